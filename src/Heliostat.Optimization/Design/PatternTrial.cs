using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>A pattern and a point of its box, as shares from 0 to 1 of each range, which carry over between scales and counts.</summary>
internal sealed record PatternTrial(ILayoutPattern Pattern, IReadOnlyList<double> Shares)
{
    private const int Halvings = 8;

    public static PatternTrial Usual(PatternGenerator generator) =>
        new(generator.Pattern, [.. generator.Parameters.Select(parameter => (parameter.Default - parameter.Min) / (parameter.Max - parameter.Min))]);

    /// <summary>The pattern's defaults; on tight land, moved towards its densest packing until the count fits.</summary>
    public static PatternTrial Start(PatternGenerator generator)
    {
        PatternTrial usual = Usual(generator);
        var (loose, dense) = Fits(0) ? (0.0, 0.0) : Fits(1) ? (0, 1) : (1, 1);
        for (int halving = 0; halving < Halvings && loose < dense; halving++)
        {
            double middle = (loose + dense) / 2;
            (loose, dense) = Fits(middle) ? (loose, middle) : (middle, dense);
        }

        return usual.Squeezed(generator, dense);

        bool Fits(double squeeze) =>
            generator.AllowedPlaces(Values(generator, usual.Squeezed(generator, squeeze).Shares)).Skip(generator.Context.Count - 1).Any();
    }

    /// <summary>Moved by a share of the way from the pattern's defaults to its densest packing; a negative share spreads it out.</summary>
    public PatternTrial Squeezed(PatternGenerator generator, double squeeze) => this with
    {
        Shares = [.. generator.Parameters.Zip(Shares, (parameter, share) =>
            Math.Clamp(share + squeeze * (parameter.Densest - parameter.Default ?? 0) / (parameter.Max - parameter.Min), 0, 1))],
    };

    public static double[] Values(PatternGenerator generator, IReadOnlyList<double> shares) =>
        [.. generator.Parameters.Zip(shares, (parameter, share) => Math.Clamp(double.Lerp(parameter.Min, parameter.Max, share), parameter.Min, parameter.Max))];
}
