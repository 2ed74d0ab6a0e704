namespace Heliostat.Core;

/// <summary>A unit that users type in place of the right one, and how to convert from it.</summary>
/// <param name="LooksLike">Completes "That looks like".</param>
/// <param name="Convert">Gives the value that was meant.</param>
internal sealed record Slip(string LooksLike, Func<double, double> Convert)
{
    public static Slip Percent { get; } = new("percent, not a share", value => value / 100);

    public static Slip Kelvins { get; } = new("kelvins, not degrees Celsius", value => value - 273.15);

    public static Slip Watts { get; } = new("watts, not kilowatts", value => value / 1000);

    public static Slip Kilowatts { get; } = new("kilowatts, not megawatts", value => value / 1000);

    public static Slip Minutes { get; } = new("minutes, not hours", value => value / 60);

    /// <summary>A space and a sentence, for a value that is clearly too large and would be in range if converted; else empty.</summary>
    public string HintFor(double value, NumberRange range) => value > (range.Max == 1 ? 1.5 : 1.01) * range.Max && range.Contains(Convert(value))
        ? FormattableString.Invariant($" That looks like {LooksLike}: write {Convert(value):G6}.")
        : "";
}
