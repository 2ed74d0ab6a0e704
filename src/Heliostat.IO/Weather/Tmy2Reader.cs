using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>TMY2: a station line, then hour-ending records in fixed columns.</summary>
internal static partial class Tmy2Reader
{
    private const int MaxTitleLines = 50;

    // Where fields begin, in characters from 1, as the format's manual counts them. The first character is blank.
    private const int YearAt = 2;
    private const int GhiAt = 18;
    private const int DniAt = 24;
    private const int DhiAt = 30;
    private const int AirAt = 68;
    private const int WindAt = 96;

    public static bool Recognises(InputFile file) => file.HeadLines.Take(MaxTitleLines).Any(StationLine().IsMatch);

    public static void Read(InputFile file, WeatherImport import)
    {
        using LineReader lines = file.Lines();
        while (lines.Read() && !StationLine().IsMatch(lines.Text))
        {
        }

        ReadStation(lines, import.Station);
        import.Meaning = StampMeaning.HourEnding;
        int? length = null;
        while (lines.Read())
        {
            ReadOnlySpan<char> text = lines.Text.TrimEnd().TrimEnd('\x1A');
            if (text.IsEmpty)
            {
                continue;
            }

            // An editor may have stripped the blank first column.
            int indent = text[0] == ' ' ? 0 : 1;
            length ??= Math.Max(text.Length + indent, DhiAt + 3);
            if (text.Length + indent != length)
            {
                throw lines.Error(Invariant($"The line has {text.Length + indent} characters where a record has {length}, so its columns cannot be trusted."), Math.Min(text.Length, length.Value) + 1);
            }

            int Field(int at, int width, string name, int min, int max) => ReadField(lines, at - indent, width, name, min, max);
            var stamp = Stamp.Of(
                Field(YearAt, 2, "The year", 0, 99), Field(YearAt + 2, 2, "The month", 1, 12), Field(YearAt + 4, 2, "The day", 1, 31),
                3600 * Field(YearAt + 6, 2, "The hour", 1, 24));
            import.Add(new WeatherRow(
                lines.Line, stamp, YearAt - indent, Field(DniAt, 4, "The DNI", -999, 9999), DniAt - indent,
                Field(GhiAt, 4, "The GHI", -999, 9999), Field(DhiAt, 4, "The DHI", -999, 9999))
            {
                Air = Tenths(text, AirAt - indent, 4),
                Wind = Tenths(text, WindAt - indent, 3),
            });
        }
    }

    /// <summary>NaN if the line ends before the field, or the field is no number or is all nines, which means missing.</summary>
    private static double Tenths(ReadOnlySpan<char> line, int at, int width) =>
        line.Length >= at - 1 + width && line.Slice(at - 1, width) is var text && text.ContainsAnyExcept('9')
            && int.TryParse(text, NumberStyles.AllowLeadingWhite | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int tenths)
            ? tenths / 10.0
            : double.NaN;

    private static int ReadField(LineReader lines, int at, int width, string name, int min, int max)
    {
        ReadOnlySpan<char> text = lines.Text.Slice(at - 1, width);
        return int.TryParse(text, NumberStyles.AllowLeadingWhite | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
            ? value
            : throw lines.Error(Invariant($"{name} is {FileWording.Quote(text)}; it must be a whole number from {min} to {max}."), at);
    }

    private static void ReadStation(LineReader lines, Station station)
    {
        GroupCollection groups = StationLine().Match(lines.Text.ToString()).Groups;
        void SetAngle(Station.Fact fact, int group)
        {
            int Part(int after) => int.Parse(groups[group + after].ValueSpan, CultureInfo.InvariantCulture);
            double degrees = (Part(1) + Part(2) / 60.0) * (groups[group].Value is "S" or "s" or "W" or "w" ? -1 : 1);
            station.Set(fact, Invariant($"{degrees}"), lines.Line, groups[group].Index + 1);
        }

        station.Set(Station.Fact.UtcOffset, groups[1].Value, lines.Line, groups[1].Index + 1);
        SetAngle(Station.Fact.Latitude, 2);
        SetAngle(Station.Fact.Longitude, 5);
        station.Set(Station.Fact.Elevation, groups[8].Value, lines.Line, groups[8].Index + 1);
    }

    [GeneratedRegex(
        @"^[^#].{3,60}?([-+]?[0-9]{1,2}(?:\.[0-9]{1,2})?)\s{1,9}([NSns])\s{0,9}([0-9]{1,2})\s{1,9}([0-9]{1,2})\s{1,9}([EWew])\s{0,9}([0-9]{1,3})\s{1,9}([0-9]{1,2})\s{1,9}(-?[0-9]{1,4})\s*$")]
    private static partial Regex StationLine();
}
