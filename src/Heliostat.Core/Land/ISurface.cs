namespace Heliostat.Core;

/// <summary>How a <see cref="Terrain"/> finds its heights. Immutable.</summary>
internal interface ISurface
{
    IReadOnlyList<Position> Points { get; }

    /// <summary>Beyond what is known, the height of the nearest edge.</summary>
    double HeightAt(double x, double y);

    /// <summary>Whether the height of a place is no guess.</summary>
    bool Covers(double x, double y);

    /// <summary>Shows a sightline the ground along its bearing.</summary>
    void Follow(ref Sightline line);

    /// <summary>The same ground with all heights less by some metres.</summary>
    ISurface Lowered(double meters);
}
