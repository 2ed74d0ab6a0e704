using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A design of heliostat with a receiver. The lanes of a kernel share a kind, so its sizes are constants there.</summary>
/// <param name="Index">Its place among the plant's kinds.</param>
/// <param name="Mirror">The design.</param>
/// <param name="Absorber">The receiver.</param>
internal sealed record Kind(int Index, Mirror Mirror, Absorber Absorber)
{
    public double HalfWidth { get; } = Mirror.WidthMeters / 2;

    public double HalfHeight { get; } = Mirror.HeightMeters / 2;

    /// <summary>Of the sphere that holds the mirror however it turns.</summary>
    public double Radius { get; } = Mirror.DiagonalMeters / 2;

    public bool IsFaceted { get; } = Mirror.IsFaceted;
}
