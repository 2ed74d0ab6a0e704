namespace Heliostat.Optimizers;

/// <summary>A distinct optimum that <see cref="Uego"/> found, and the region that it stands for. Immutable.</summary>
public sealed class Species
{
    internal Species(Candidate center, double radius)
    {
        Center = center;
        Radius = radius;
    }

    /// <summary>The best point of the region.</summary>
    public Candidate Center { get; }

    /// <summary>The region's radius, with every variable scaled to a range of 1.</summary>
    public double Radius { get; }
}
