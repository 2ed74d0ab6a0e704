namespace Heliostat.Core;

/// <summary>
/// The sunflower spiral with a free density profile. <c>spacing1</c> to <c>spacing5</c> are the side of the square of
/// ground that one heliostat has, in least spacings, at five even steps from the field's inner edge to its far edge,
/// which is estimated from the count: a dense, round field ends before the last step.
/// <c>stretch</c> draws the spiral out towards the pole, and in on the other side.
/// </summary>
public sealed class FreeSpiralPattern : IScaleFreePattern
{
    private const int Knots = 5;

    /// <summary>The golden angle keeps neighbours 0.945 of the side apart, so a smaller side collides.</summary>
    private const double DensestSide = 1.07;

    /// <summary><c>freeSpiral</c>.</summary>
    public string Name => "freeSpiral";

    /// <inheritdoc />
    public IReadOnlyList<PatternParameter> GetParameters(PatternContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return [.. Enumerable.Range(0, Knots).Select(Knot), new("stretch", -0.3, 0.3)];

        PatternParameter Knot(int knot)
        {
            // The ground that a mirror hides from the receiver grows with the slant range.
            Mirror mirror = context.Plant.Mirror;
            double radius = context.InnerRadiusMeters + context.Depth * knot / (Knots - 1);
            double hidden = mirror.WidthMeters * mirror.HeightMeters * double.Hypot(1, radius / context.OpticalHeight);
            double usual = Math.Max(1.25, Math.Sqrt(1.25 * hidden) / context.SpacingMeters);
            return new(KnotName(knot), 1, 1.75 * usual) { Default = usual, Densest = DensestSide };
        }
    }

    /// <inheritdoc />
    public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(values);
        double[] sides = [.. Enumerable.Range(0, Knots).Select(knot => context.SpacingMeters * Check.InRange(values[knot], 0.1, 1e6, KnotName(knot)))];
        return Places(context, sides, Check.InRange(values[Knots], -0.5, 0.5, "stretch"));
    }

    private static string KnotName(int knot) => FormattableString.Invariant($"spacing{knot + 1}");

    private static IEnumerable<(double X, double Y)> Places(PatternContext context, double[] sides, double stretch)
    {
        double radius = context.InnerRadiusMeters;
        for (long k = 1; ; k++)
        {
            double remoteness = context.Remoteness(radius);
            int knot = Math.Min((int)(remoteness * (Knots - 1)), Knots - 2);
            double side = double.Lerp(sides[knot], sides[knot + 1], remoteness * (Knots - 1) - knot);
            radius = Math.Sqrt(radius * radius + side * side / Math.PI);

            // The stretch starts gently, because the inner heliostats have no room to give.
            var (east, north) = SpiralPattern.Place(k, 1);
            double stretched = radius + stretch * north * remoteness * (radius - context.InnerRadiusMeters);
            yield return (stretched * east, stretched * north);
        }
    }
}
