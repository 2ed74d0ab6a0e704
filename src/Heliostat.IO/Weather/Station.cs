using System.Globalization;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>What a weather file states about its place and its clock.</summary>
internal sealed class Station(string fileName)
{
    public enum Fact
    {
        Latitude,
        Longitude,
        Elevation,
        UtcOffset,

        /// <summary>PVGIS: the hours from a stamp to the satellite's reading.</summary>
        IrradianceOffset,
    }

    private readonly double?[] _facts = new double?[Enum.GetValues<Fact>().Length];

    public double? this[Fact fact] { get => _facts[(int)fact]; set => _facts[(int)fact] = value; }

    public void Set(Fact fact, RowReader row, int column) => Set(fact, row[column], row.Line, column + 1);

    /// <summary>Takes a fact from its text, at a line and a column that both count from 1.</summary>
    public void Set(Fact fact, ReadOnlySpan<char> text, int line, int? column)
    {
        var (name, min, max) = fact switch
        {
            Fact.Latitude => ("The latitude", -90, 90),
            Fact.Longitude => ("The longitude", -180, 360),
            Fact.Elevation => ("The elevation", -500, 7000),
            Fact.UtcOffset => ("The time zone, in hours ahead of UTC,", -14, 14),
            _ => ("The irradiance time offset, in hours,", -2, 2),
        };
        bool isNumber = TryParse(fact, text, out double value);

        // The elevation hardly matters with measured weather, and files often leave it out or code it as missing.
        if (fact == Fact.Elevation && (isNumber ? value is <= -999 or 9999 : !text.ContainsAnyInRange('0', '9')))
        {
            return;
        }

        this[fact] = isNumber && value >= min && value <= max
            ? (fact == Fact.Longitude && value > 180 ? value - 360 : value)
            : throw new InvalidFileException(fileName, line, column, Invariant($"{name} is {FileWording.Quote(text)}; it must be a number from {min} to {max}."));
    }

    /// <summary>Only an elevation reaches a thousand, so in the other facts any single mark is the decimal one.</summary>
    private static bool TryParse(Fact fact, ReadOnlySpan<char> text, out double value)
    {
        string number = text.Trim().TrimEnd("°m ").ToString().Replace('\u2212', '-');
        if (fact == Fact.UtcOffset && StampParser.TryParseZone(number, out int minutes))
        {
            value = minutes / 60.0;
            return true;
        }

        return (fact == Fact.Elevation && NumberFormat.Invariant.TryParse(number, out value))
            || double.TryParse(number.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
