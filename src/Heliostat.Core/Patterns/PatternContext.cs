namespace Heliostat.Core;

/// <summary>What a pattern is asked to lay out. Immutable.</summary>
public sealed class PatternContext
{
    internal PatternContext(LandRules rules, int count)
    {
        Rules = rules;
        Count = count;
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
}
