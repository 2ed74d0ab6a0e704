namespace Heliostat.Core;

/// <summary>
/// Rings around the tower in which each heliostat looks through the gap between the two in front (after Lipps and
/// Vant-Hull 1978). The gaps widen outwards, so the rings come in zones, each with more heliostats to a ring than the
/// last. Near the tower the rings close up as far as the spacing lets them. It never collides.
/// </summary>
/// <remarks>
/// <list type="bullet">
/// <item><c>innerRowSpacing</c>, <c>outerRowSpacing</c>: the distance between rings at the field's inner and far edge. At 1,
/// a mirror that faces the receiver just sees it over the one two rings ahead, on level or sloping ground.</item>
/// <item><c>innerRingSpacing</c>, <c>outerRingSpacing</c>: the distance along a zone's first ring, in mirror widths.</item>
/// <item><c>rowBias</c>, <c>ringBias</c>: widen those distances towards the pole and narrow them opposite, which makes the rings oval.</item>
/// <item><c>rowSideBias</c>, <c>ringSideBias</c>: widen them to the east and west, and narrow them to the north and south.</item>
/// <item><c>groundCover</c>: the greatest share of the ground that mirrors cover, which limits shading near the tower.</item>
/// <item><c>zoneLength</c>: the rings in a zone, over the root of its radius in ring distances.</item>
/// <item><c>zoneGap</c>: the distance between zones, in ring distances.</item>
/// </list>
/// </remarks>
public sealed class RadialStaggerPattern : IScaleFreePattern
{
    /// <summary><c>radialStagger</c>.</summary>
    public string Name => "radialStagger";

    /// <inheritdoc />
    public IReadOnlyList<PatternParameter> GetParameters(PatternContext context)
    {
        // The defaults are the classic rule: no blocking, and gaps about as wide as a mirror. A zone's gaps
        // start narrower than that, the more so near the tower, where they widen fast.
        double tightest = Check.NotNull(context, nameof(context)).SpacingMeters / context.Plant.Mirror.WidthMeters;
        return
        [
            new("innerRowSpacing", 0.2, 2.2) { Default = 1, Densest = 0.2 },
            new("outerRowSpacing", 0.2, 2.2) { Default = 1, Densest = 0.2 },
            new("innerRingSpacing", tightest, tightest + 2) { Default = Math.Clamp(1.75, tightest, tightest + 2), Densest = tightest },
            new("outerRingSpacing", tightest, tightest + 2) { Default = Math.Clamp(2, tightest, tightest + 2), Densest = tightest },
            new("rowBias", -0.4, 0.4),
            new("ringBias", -0.4, 0.4),
            new("rowSideBias", -0.4, 0.4),
            new("ringSideBias", -0.4, 0.4),
            new("groundCover", 0.2, 0.8) { Default = 0.6, Densest = 0.8 },
            new("zoneLength", 0.5, 4) { Default = 2 },
            new("zoneGap", 0.5, 2.5) { Default = 1.25, Densest = 0.5 },
        ];
    }

    /// <inheritdoc />
    public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(values);
        return Places(context, new StaggerSpacing(context, values));
    }

    private static IEnumerable<(double X, double Y)> Places(PatternContext context, StaggerSpacing spacing)
    {
        // The zones keep their distances by construction; only on broken ground can a few places come too close.
        var placed = new SpacingGrid(context.SpacingMeters);
        for (var zone = StaggerZone.First(context, spacing); zone.LeastRadius <= context.Rules.OuterRadius; zone = zone.Next())
        {
            foreach (var (x, y) in zone.Places())
            {
                var (east, north) = context.Rules.FromPattern(x, y);
                if (!context.Rules.Allows(east, north))
                {
                    // It takes no room, and tells the generator how far the pattern has come.
                    yield return (x, y);
                }
                else if (placed.Nearest(x, y).Index < 0)
                {
                    placed.Add(x, y);
                    yield return (x, y);
                }
            }
        }
    }
}
