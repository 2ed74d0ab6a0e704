namespace Heliostat.Core;

/// <summary>
/// One zone of a <see cref="RadialStaggerPattern"/>: an even number of spokes from the tower, clockwise from north, and a
/// front that moves out along them ring by ring. A ring has heliostats on every other spoke.
/// </summary>
internal sealed class StaggerZone
{
    /// <summary>The bearings at which a zone's first ring is measured to share out its spokes.</summary>
    private const int Samples = 120;

    private readonly PatternContext _context;
    private readonly StaggerSpacing _spacing;

    /// <summary>Each spoke's bearing in radians, and a last entry of a full turn.</summary>
    private readonly double[] _angles;
    private readonly (double East, double North)[] _bearings;
    private double[] _front;

    private StaggerZone(PatternContext context, StaggerSpacing spacing, Func<double, double> firstRing)
    {
        _context = context;
        _spacing = spacing;
        _angles = ShareOutSpokes(firstRing);
        _bearings = [.. _angles[..^1].Select(Math.SinCos)];
        _front = [.. _angles[..^1].Select(firstRing)];
    }

    public double LeastRadius => _front.Min();

    private int Spokes => _front.Length;

    public static StaggerZone First(PatternContext context, StaggerSpacing spacing) =>
        new(context, spacing, _ => Math.Max(context.InnerRadiusMeters * (1 + 1e-6), context.SafeSpacing));

    /// <summary>The zone's places, each ring from the pole down both sides. It leaves the front on the last ring.</summary>
    public IEnumerable<(double X, double Y)> Places()
    {
        // A zone wastes ground as its gaps widen, and a seam costs about one ring; this length balances the two.
        double rings = Math.Max(1, Math.Round(_spacing.ZoneLength * Math.Sqrt(_front[0] / Step(0))));
        for (int ring = 0; ring < rings; ring++)
        {
            if (ring > 0)
            {
                _front = [.. Enumerable.Range(0, Spokes).Select(NextRadius)];
            }

            for (int spoke = ring % 2; spoke <= Spokes / 2; spoke += 2)
            {
                yield return Place(spoke);
                if (spoke > 0 && spoke < Spokes / 2)
                {
                    yield return Place(Spokes - spoke);
                }
            }
        }
    }

    /// <summary>The zone beyond the front. Its spokes do not match these, so it keeps a whole spacing from the front.</summary>
    public StaggerZone Next()
    {
        double[] start = [.. Enumerable.Range(0, Spokes + 1).Select(index => Start(index % Spokes))];
        return new StaggerZone(_context, _spacing, angle => Interpolate(_angles, start, angle));

        double Start(int spoke)
        {
            double slope = (_front[After(spoke)] - _front[Before(spoke)]) / AlongRing(spoke);
            return _front[spoke] + Math.Max(_spacing.ZoneGap * Step(spoke), _context.SafeSpacing * Math.Min(2, 1 + slope * slope));
        }
    }

    private static double Interpolate(double[] from, double[] to, double value)
    {
        int found = Array.BinarySearch(from, value);
        int below = Math.Clamp(found < 0 ? ~found - 1 : found, 0, from.Length - 2);
        return double.Lerp(to[below], to[below + 1], (value - from[below]) / (from[below + 1] - from[below]));
    }

    private double[] ShareOutSpokes(Func<double, double> radiusAt)
    {
        double[] angles = [.. Enumerable.Range(0, Samples + 1).Select(sample => Math.Tau * sample / Samples)];
        double[] places = new double[Samples + 1];
        for (int sample = 0; sample < Samples; sample++)
        {
            double angle = Math.Tau * (sample + 0.5) / Samples;
            double radius = Math.Min(radiusAt(angle), _context.Rules.OuterRadius);
            double anglePerPlace = 2 * Math.Asin(Math.Min(1, _spacing.AlongRing(radius, Math.Cos(angle)) / (2 * radius)));
            places[sample + 1] = places[sample] + Math.Tau / Samples / anglePerPlace;
        }

        int spokes = 2 * (int)Math.Clamp(places[Samples], 2, Field.MaxCount);
        return [.. Enumerable.Range(0, spokes + 1).Select(spoke => Interpolate(places, angles, places[Samples] * spoke / spokes))];
    }

    private double NextRadius(int spoke) =>
        Math.Max(_front[spoke] + Step(spoke), Math.Max(RadiusClearOf(Before(spoke), spoke), RadiusClearOf(After(spoke), spoke)));

    /// <summary>The radius on a spoke from which on a heliostat keeps the spacing from the front on another.</summary>
    private double RadiusClearOf(int other, int spoke)
    {
        var ((x, y), (east, north)) = (Place(other), _bearings[spoke]);
        double aside = x * north - y * east;
        double squared = _context.SafeSpacing * _context.SafeSpacing - aside * aside;
        return squared > 0 ? x * east + y * north + Math.Sqrt(squared) : 0;
    }

    private double Step(int spoke) =>
        _spacing.BetweenRings(Math.Min(_front[spoke], _context.Rules.OuterRadius), _bearings[spoke], AlongRing(spoke));

    private double AlongRing(int spoke) =>
        _front[spoke] * (_angles[spoke + 1] - (spoke > 0 ? _angles[spoke - 1] : _angles[^2] - Math.Tau));

    private (double X, double Y) Place(int spoke) => (_front[spoke] * _bearings[spoke].East, _front[spoke] * _bearings[spoke].North);

    private int Before(int spoke) => (spoke + Spokes - 1) % Spokes;

    private int After(int spoke) => (spoke + 1) % Spokes;
}
