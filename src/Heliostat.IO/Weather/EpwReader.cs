using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>EnergyPlus weather files, and the kind that PVGIS writes, whose hours are UTC whatever the header says.</summary>
internal static partial class EpwReader
{
    private const int MaxHeaderRows = 200;
    private const int LatitudeColumn = 6;
    private const int AirColumn = 6;
    private const int GhiColumn = 13;
    private const int DniColumn = 14;
    private const int DhiColumn = 15;
    private const int WindColumn = 21;

    public static bool Recognises(InputFile file) => file.HeadLines.Take(MaxHeaderRows).Any(LocationLine().IsMatch) && LaterHeaderLine().IsMatch(file.Head);

    public static void Read(InputFile file, WeatherImport import)
    {
        using RowReader row = file.Rows();
        ReadHeader(row, import);
        int width = row.Count;
        var uneven = new Tally(file.Name);
        for (bool hasRow = width > 0; hasRow; hasRow = row.Read())
        {
            if (row.Count <= DhiColumn)
            {
                throw row.Error(Invariant($"The row ends after {row.Count} cells, where an EPW record has 35. The file may be cut short."), row.Count);
            }

            if (row.Count != width)
            {
                uneven.Add(row.Line);
            }

            var stamp = Stamp.Of(row.Year(0), row.WholeNumber(1, "The month", 1, 12), row.WholeNumber(2, "The day", 1, 31), 3600 * row.WholeNumber(3, "The hour", 1, 24));
            import.Add(new WeatherRow(row.Line, stamp, 3, DniScreen.ReadCell(row, DniColumn), DniColumn + 1, row.NumberOrNaN(GhiColumn), row.NumberOrNaN(DhiColumn))
            {
                Air = import.Air.ReadCell(row, AirColumn),
                Wind = import.Wind.ReadCell(row, WindColumn),
            });
        }

        import.Warn(uneven.Warning(_ => Invariant($"The row does not have {width} cells, as the first has"), "Check that their DNI is still in column 15."));
    }

    /// <summary>Leaves the reader on the first record.</summary>
    private static void ReadHeader(RowReader row, WeatherImport import)
    {
        Station station = import.Station;
        station.Numbers = row.Numbers;
        bool isPvgis = false;
        for (int count = 0; row.Read() && !(station[Station.Fact.Latitude] is not null && row.TryNumber(0, out _)); count++)
        {
            if (count == MaxHeaderRows || (row.Count > DniColumn && row.TryNumber(1, out _) && row.TryNumber(2, out _) && row.TryNumber(3, out _)))
            {
                throw row.Error("A record must begin with its year, below the LOCATION line and the rest of the EPW header.", 0);
            }

            if (row[0].Equals("LOCATION", StringComparison.OrdinalIgnoreCase))
            {
                int latitude = FindLatitude(row);
                station.Set(Station.Fact.Latitude, row, latitude);
                station.Set(Station.Fact.Longitude, row, latitude + 1);
                station.Set(Station.Fact.UtcOffset, row, latitude + 2);
                station.Set(Station.Fact.Elevation, row, latitude + 3);
                isPvgis = row[1].Equals("unknown", StringComparison.OrdinalIgnoreCase) && row[4].Equals("ECMWF/ERA", StringComparison.OrdinalIgnoreCase);
            }
            else if (IrradianceOffset().Match(string.Join(' ', row.ToArray())) is { Success: true } offset)
            {
                station.Set(Station.Fact.IrradianceOffset, offset.Groups[1].Value, row.Line, row.Count);
            }
        }

        import.Meaning = StampMeaning.HourEnding;
        if (isPvgis || station[Station.Fact.IrradianceOffset] is not null)
        {
            // Older PVGIS files state no offset. Their hour 1 is the reading that the CSV stamps 00:00.
            station[Station.Fact.IrradianceOffset] ??= -1;
            station.Zone = Zone.Utc;
            import.Meaning = StampMeaning.Instant;
        }
    }

    /// <summary>A city's name may hold the delimiter, and notes may follow the elevation. So the place is where its four values make sense.</summary>
    private static int FindLatitude(RowReader row)
    {
        int fromEnd = Math.Max(row.Count - 4, LatitudeColumn);
        int Sense(int at)
        {
            double? Value(Station.Fact fact, int after) => Station.Parse(fact, row.Text(at + after));
            return Value(Station.Fact.Latitude, 0) is not null && Value(Station.Fact.Longitude, 1) is { } longitude && Value(Station.Fact.UtcOffset, 2) is { } zone
                ? 1 + (Zone.Suits(zone, longitude) ? 1 : 0) + (Value(Station.Fact.Elevation, 3) is null ? 0 : 1)
                : 0;
        }

        return Enumerable.Range(LatitudeColumn, Math.Min(fromEnd - LatitudeColumn + 1, MaxHeaderRows)).MaxBy(at => (Sense(at), at));
    }

    [GeneratedRegex("^[ \"]*LOCATION[\"]?[,;| \t]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LocationLine();

    [GeneratedRegex("DESIGN CONDITIONS|DATA PERIODS", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LaterHeaderLine();

    [GeneratedRegex(@"Irradiance Time Offset \(h\): *(\S*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IrradianceOffset();
}
