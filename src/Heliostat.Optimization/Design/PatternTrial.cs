using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>A pattern and a point of its box, as shares from 0 to 1 of each range, which carry over between scales and counts.</summary>
internal sealed record PatternTrial(ILayoutPattern Pattern, IReadOnlyList<double> Shares)
{
    public static PatternTrial Default(PatternGenerator generator) =>
        new(generator.Pattern, [.. generator.Parameters.Select(parameter => (parameter.Default - parameter.Min) / (parameter.Max - parameter.Min))]);

    public static double[] Values(PatternGenerator generator, IReadOnlyList<double> shares) =>
        [.. generator.Parameters.Zip(shares, (parameter, share) => Math.Clamp(double.Lerp(parameter.Min, parameter.Max, share), parameter.Min, parameter.Max))];
}
