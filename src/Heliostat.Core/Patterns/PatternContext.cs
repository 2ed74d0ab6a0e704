namespace Heliostat.Core;

/// <summary>What a pattern is asked to lay out. Immutable.</summary>
public sealed class PatternContext
{
    /// <summary>The share of the ground that mirrors cover in a usual field.</summary>
    private const double UsualCover = 0.25;

    internal PatternContext(LandRules rules, int count)
    {
        Rules = rules;
        Count = count;
        double area = count * Plant.Mirror.WidthMeters * Plant.Mirror.HeightMeters / UsualCover;
        double round = Math.Sqrt(rules.InnerRadius * rules.InnerRadius + area / (Math.PI * rules.Land.SectorDegrees / 360));

        // Good fields are not round: they stretch towards the pole.
        Depth = Math.Max(SpacingMeters, Math.Min(1.5 * (round - rules.InnerRadius), rules.OuterRadius - rules.InnerRadius));
    }

    /// <summary>The plant.</summary>
    public Plant Plant => Rules.Plant;

    /// <summary>The land. The library enforces it, so a pattern need not look.</summary>
    public Land Land => Rules.Land;

    /// <summary>How many heliostats the field is to have. More places may be read.</summary>
    public int Count { get; }

    /// <summary>The least distance between centres.</summary>
    public double SpacingMeters => Rules.Spacing;

    /// <summary>The land allows no centre nearer to the tower than this, so a pattern may start here.</summary>
    public double InnerRadiusMeters => Rules.InnerRadius;

    internal LandRules Rules { get; }

    /// <summary>About how far the field will reach beyond the inner radius. Profiles are spread over this distance.</summary>
    internal double Depth { get; }

    /// <summary>The receiver's height above mirrors on flat ground.</summary>
    internal double OpticalHeight => Math.Max(Plant.Tower.HeightMeters - Plant.Mirror.PivotHeightMeters, Plant.Mirror.HeightMeters);

    /// <summary>The spacing and a hair more, so that rounding never makes neighbours at this distance collide.</summary>
    internal double SafeSpacing => SpacingMeters * (1 + 1e-6);

    /// <summary>0 at the inner radius, rising to 1 at <see cref="Depth"/> beyond it.</summary>
    internal double Remoteness(double radius) => Math.Clamp((radius - InnerRadiusMeters) / Depth, 0, 1);
}
