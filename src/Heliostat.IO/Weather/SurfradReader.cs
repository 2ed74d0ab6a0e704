using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The daily files of NOAA's SURFRAD and SOLRAD networks, alone or joined: a name, a place, then means that end at their UTC stamps.</summary>
internal static partial class SurfradReader
{
    /// <summary>SOLRAD's rows have 22 or 31 cells, and SURFRAD's 48.</summary>
    private const int NarrowestSurfrad = 44;

    private const int GhiColumn = 8;
    private const int AirColumn = 38;
    private const int WindColumn = 42;

    public static bool Recognises(InputFile file) => FirstLines().IsMatch(file.Head.AsSpan(0, Math.Min(file.Head.Length, 2000)));

    public static void Read(InputFile file, WeatherImport import)
    {
        using RowReader row = file.Rows(new Dialect(' ', NumberFormat.Invariant));
        (import.Station.Zone, import.Meaning) = (Zone.Utc, StampMeaning.IntervalEnd);
        row.Read();
        string[] name = row.ToArray();
        row.Read();
        string[] place = row.ToArray();

        // Every station is in the United States, and some files give the longitude without its sign.
        import.Station.Set(Station.Fact.Latitude, row, 0);
        import.Station.Set(Station.Fact.Longitude, row.Text(1), row.Line, 2, "W");
        import.Station.Set(Station.Fact.Elevation, row, 2);
        for (int? width = null; row.Read();)
        {
            import.ThrowIfCancelled();
            if (row.Count == (width ??= row.Count))
            {
                import.Add(ReadRecord(row));
            }
            else if (!row.ToArray().SequenceEqual(name) && !row.ToArray().Take(2).SequenceEqual(place.Take(2)))
            {
                throw row.Error(Invariant($"The row has {row.Count} cells where a record has {width}. It is cut short, or begins the file of another station."));
            }
        }
    }

    private static WeatherRow ReadRecord(RowReader row)
    {
        // Each value is followed by its flag: 0 for good, 1 for bad or missing, and 2 for questionable.
        double Unless(int column, double value) => row[column + 1] is "1" ? double.NaN : value;
        double Optional(int column) => Unless(column, row.NumberOrNaN(column));

        int dni = row.Count >= NarrowestSurfrad ? 12 : 10;
        var stamp = Stamp.Of(
            row.Year(0), row.WholeNumber(2, "The month", 1, 12), row.WholeNumber(3, "The day", 1, 31),
            3600 * row.WholeNumber(4, "The hour", 0, 23) + 60 * row.WholeNumber(5, "The minute", 0, 59));
        return new WeatherRow(row.Line, stamp, 4, Unless(dni, DniScreen.ReadCell(row, dni)), dni + 1, Optional(GhiColumn), Optional(dni + 2))
        {
            Air = Optional(AirColumn),
            Wind = Optional(WindColumn),
        };
    }

    [GeneratedRegex(
        @"\A\s*\p{L}[^\r\n]{0,80}[\r\n]\s*[0-9]{1,2}\.[0-9]+[ \t]+-?[0-9]{1,3}\.[0-9]+[ \t]+-?[0-9]+[^\r\n]{0,40}[\r\n]\s*[12][0-9]{3}([ \t]+[0-9]{1,3}){5}([ \t]+-?[0-9.]+){12}")]
    private static partial Regex FirstLines();
}
