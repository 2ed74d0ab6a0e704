namespace Heliostat.Core;

/// <summary>The distances that a <see cref="RadialStaggerPattern"/>'s parameters ask for at each place.</summary>
internal sealed class StaggerSpacing(PatternContext context, IReadOnlyList<double> values)
{
    private readonly double _innerRow = Check.InRange(values[0], 0, 10, "innerRowSpacing");
    private readonly double _outerRow = Check.InRange(values[1], 0, 10, "outerRowSpacing");
    private readonly double _innerRing = Check.Positive(values[2], "innerRingSpacing");
    private readonly double _outerRing = Check.Positive(values[3], "outerRingSpacing");
    private readonly double _rowBias = Check.InRange(values[4], -1, 1, "rowBias");
    private readonly double _ringBias = Check.InRange(values[5], -1, 1, "ringBias");
    private readonly double _rowSideBias = Check.InRange(values[6], -1, 1, "rowSideBias");
    private readonly double _ringSideBias = Check.InRange(values[7], -1, 1, "ringSideBias");
    private readonly double _groundCover = Check.InRange(values[8], 0.01, 1, "groundCover");
    private readonly Mirror _mirror = context.Plant.Mirror;

    public double ZoneLength { get; } = Check.InRange(values[9], 0, 100, "zoneLength");

    public double ZoneGap { get; } = Check.InRange(values[10], 0, 100, "zoneGap");

    /// <summary>The distance between neighbours on a zone's first ring.</summary>
    public double AlongRing(double radius, double north) => Math.Max(
        context.SafeSpacing,
        _mirror.WidthMeters * double.Lerp(_innerRing, _outerRing, context.Remoteness(radius)) * Bias(_ringBias, _ringSideBias, north));

    /// <summary>The distance to the next ring from one whose neighbours are <paramref name="alongRing"/> apart.</summary>
    public double BetweenRings(double radius, (double East, double North) bearing, double alongRing)
    {
        double height = HeightAboveGroundPlane(radius, bearing);
        double unblocked = _mirror.HeightMeters * Math.Sqrt(radius * radius + height * height) / height / 2;
        double wanted = unblocked * double.Lerp(_innerRow, _outerRow, context.Remoteness(radius)) * Bias(_rowBias, _rowSideBias, bearing.North);
        double unshaded = _mirror.WidthMeters * _mirror.HeightMeters / (_groundCover * alongRing);
        return Math.Max(Math.Max(wanted, unshaded), context.SafeSpacing / 2);
    }

    /// <summary>The first two harmonics of the bearing, from its cosine.</summary>
    private static double Bias(double poleward, double sideways, double north) => Math.Exp(poleward * north + sideways * (1 - 2 * north * north));

    /// <summary>The receiver's height above the local slope: ground that rises outwards hides less, as a taller tower would.</summary>
    private double HeightAboveGroundPlane(double radius, (double East, double North) bearing)
    {
        double level = context.OpticalHeight;
        if (context.Land.Terrain is null)
        {
            return level;
        }

        // The slope over the last quarter of the radius, so that bumps do not tear the rings.
        double atTower = 4 * Ground(0.75 * radius) - 3 * Ground(radius);
        return Math.Clamp(level - atTower, level / 2, level * 2);

        double Ground(double distance) =>
            context.Rules.HeightAt(context.Rules.Foot.X + distance * bearing.East, context.Rules.Foot.Y + distance * bearing.North * context.Rules.PoleSign);
    }
}
