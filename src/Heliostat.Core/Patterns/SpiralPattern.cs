namespace Heliostat.Core;

/// <summary>
/// The sunflower spiral of Noone et al. 2012, as Cruz et al. 2018 use it: place k = 1, 2, … lies a·k^b metres from the
/// tower at the bearing 2πk/φ², with φ the golden ratio. For a spacing of √200 m the search box is theirs, <c>a</c> from
/// 2 to 8 and <c>b</c> from 0.45 to 0.70; for other mirrors <c>a</c> scales with the spacing.
/// </summary>
public sealed class SpiralPattern : ILayoutPattern
{
    /// <summary><c>spiral</c>.</summary>
    public string Name => "spiral";

    /// <inheritdoc />
    public IReadOnlyList<PatternParameter> GetParameters(PatternContext context)
    {
        double scale = Check.NotNull(context, nameof(context)).SpacingMeters / Math.Sqrt(200);
        return
        [
            new("a", 2 * scale, 8 * scale) { GridStep = 0.05 * scale, MutationWidth = scale, Default = 8 * scale },
            new("b", 0.45, 0.70) { GridStep = 0.005, MutationWidth = 0.15, Default = 0.6 },
        ];
    }

    /// <inheritdoc />
    public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(values);
        double a = Check.Size(values[0], "The spiral's a");
        double b = Check.InRange(values[1], 0.1, 2, "The spiral's b");

        // Places inside the inner radius would only be refused.
        return Places(a, b, (long)Math.Clamp(Math.Pow(context.InnerRadiusMeters / a, 1 / b) - 1, 1, 1e15));
    }

    /// <summary>The place that lies k golden angles clockwise from north.</summary>
    internal static (double X, double Y) Place(long k, double radius)
    {
        const double goldenTurn = 0.38196601125010515; // 1/φ²
        double turns = k * goldenTurn;
        var (east, north) = Math.SinCos(Math.Tau * (turns - Math.Round(turns)));
        return (radius * east, radius * north);
    }

    private static IEnumerable<(double X, double Y)> Places(double a, double b, long first)
    {
        for (long k = first; ; k++)
        {
            yield return Place(k, a * Math.Pow(k, b));
        }
    }
}
