using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// Reads weather: SAM CSV, NSRDB PSM3 and PSM4, TMY3, TMY2, EPW, PVGIS (CSV, JSON and EPW), the CSV files of Solargis, Solcast,
/// CAMS, NASA POWER, PVWatts and MIDC, SURFRAD and SOLRAD, and any table or workbook with a time and a DNI column.
/// The format is recognised by content, and each is timed by its own convention.
/// </summary>
public static class WeatherFile
{
    /// <summary>Thirty years of one-minute rows, each as wide as NSRDB's, take under 3 GB.</summary>
    private const long MaxBytes = 8L << 30;

    /// <summary>Reads a file. See <see cref="WeatherSeries.Warnings"/> for what looks wrong in it.</summary>
    /// <param name="path">The file, of at most 8 GB and 40,000,000 records.</param>
    /// <param name="options">A shift of the clock, and the place and time zone for a table that states none.</param>
    /// <param name="progress">Told the number of records read so far.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InvalidFileException">The file cannot be opened or used.</exception>
    public static WeatherSeries Read(
        string path, WeatherFileOptions? options = null, IProgress<int>? progress = null, CancellationToken cancellationToken = default)
    {
        using var file = InputFile.Open(path, MaxBytes);
        return Read(file, new WeatherImport(file.Name, options ?? new(), progress, cancellationToken));
    }

    /// <summary>Reads a stream from its position to its end, and leaves it open.</summary>
    /// <param name="stream">The content, of at most 8 GB and 40,000,000 records. It need not be able to seek.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">A shift of the clock, and the place and time zone for a table that states none.</param>
    /// <param name="progress">Told the number of records read so far.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InvalidFileException">The content cannot be used.</exception>
    public static WeatherSeries Read(
        Stream stream, string name, WeatherFileOptions? options = null, IProgress<int>? progress = null, CancellationToken cancellationToken = default)
    {
        using var file = InputFile.Open(stream, name, MaxBytes);
        return Read(file, new WeatherImport(file.Name, options ?? new(), progress, cancellationToken));
    }

    private static WeatherSeries Read(InputFile file, WeatherImport import)
    {
        Action<InputFile, WeatherImport> read =
            PvgisJsonReader.Recognises(file) ? PvgisJsonReader.Read
            : EpwReader.Recognises(file) ? EpwReader.Read
            : Tmy2Reader.Recognises(file) ? Tmy2Reader.Read
            : SurfradReader.Recognises(file) ? SurfradReader.Read
            : WeatherTableReader.Read;
        read(file, import);
        return import.Finish();
    }
}
