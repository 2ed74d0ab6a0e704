using System.Globalization;
using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>The clock of a weather file, as a header or a heading states it.</summary>
internal sealed partial class Zone
{
    /// <summary>For use in other patterns. It matches the names in <see cref="Named"/>.</summary>
    public const string Abbreviations = "[ecmp][sd]t|akst|hst|ast|[wce]es?t|mes?z|ist|jst|kst|gst|sast|a[ecw]st|nzst|brt|clt";

    /// <summary>No clock is farther than this from the sun.</summary>
    private const double FarthestHours = 3.5;

    /// <summary>Hours ahead of UTC. Where countries share an abbreviation, the longitude decides.</summary>
    private static readonly (string Name, double Hours)[] Named =
    [
        ("EST", -5), ("CST", -6), ("MST", -7), ("PST", -8), ("EDT", -4), ("CDT", -5), ("MDT", -6), ("PDT", -7), ("AKST", -9), ("HST", -10), ("AST", -4), ("BRT", -3), ("CLT", -4),
        ("WET", 0), ("WEST", 1), ("CET", 1), ("CEST", 2), ("MEZ", 1), ("MESZ", 2), ("EET", 2), ("EEST", 3), ("SAST", 2), ("IST", 2), ("AST", 3), ("GST", 4),
        ("IST", 5.5), ("CST", 8), ("PST", 8), ("JST", 9), ("KST", 9), ("AWST", 8), ("ACST", 9.5), ("CST", 9.5), ("AEST", 10), ("EST", 10), ("NZST", 12),
    ];

    private readonly Func<double, double> _hoursAt;

    private Zone(Func<double, double> hoursAt) => _hoursAt = hoursAt;

    public static Zone Utc { get; } = Of(0);

    /// <summary>The whole hours nearest to the longitude, which NASA POWER calls local solar time.</summary>
    public static Zone OfLongitude { get; } = new(longitude => Math.Round(longitude / 15));

    /// <summary>The time of a sundial. Its offset is that of mean solar time; the equation of time comes on top.</summary>
    public static Zone TrueSolar { get; } = new(longitude => longitude / 15);

    public static Zone Of(double hours) => new(_ => hours);

    /// <summary>The first zone that a text names, such as UTC+5:30, Etc/GMT+7 or MST; else null.</summary>
    public static Zone? Find(string text)
    {
        Match match = Mention().Match(text);
        if (!match.Success || match.Groups["solar"].Success)
        {
            return match.Success ? TrueSolar : null;
        }

        if (match.Groups["name"].Success)
        {
            double[] choices = [.. Named.Where(zone => zone.Name.Equals(match.Groups["name"].Value, StringComparison.OrdinalIgnoreCase)).Select(zone => zone.Hours)];
            return new Zone(longitude => choices.MinBy(hours => HoursFromSun(hours, longitude)));
        }

        double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

        // The time zone database counts its Etc zones westwards.
        bool isBehind = match.Groups["sign"].Value is "-" or "\u2212" or "\u2013" != match.Groups["etc"].Success;
        return Of((isBehind ? -1 : 1) * (Part("hours") + Part("minutes") / 60) + 0.0);
    }

    public static bool Suits(double hours, double longitudeDegrees) => HoursFromSun(hours, longitudeDegrees) <= FarthestHours;

    /// <summary>Ahead of UTC.</summary>
    public double HoursAt(double longitudeDegrees) => _hoursAt(longitudeDegrees);

    private static double HoursFromSun(double hours, double longitudeDegrees) => Math.Abs(Math.IEEERemainder(hours - longitudeDegrees / 15, 24));

    [GeneratedRegex(
        @"(?<![a-z])(?:(?<solar>(?:true|apparent) solar time|tst)(?![a-z])|(?<name>" + Abbreviations + @")(?![a-z])(?!.{0,3}(?:utc|gmt) ?[-+])"
        + @"|(?<etc>etc/)?(?:utc|gmt|ut|universal time)(?![a-z]) ?(?:(?<sign>[-+\u2212\u2013]) ?(?:(?<hours>[0-9]{1,2}):?(?<minutes>[0-5][0-9])|(?<hours>[0-9]{1,2}(?:\.[0-9]+|,7?5)?))(?![0-9]))?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Mention();
}
