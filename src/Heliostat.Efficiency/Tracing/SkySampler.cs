using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Draws sun positions in proportion to their weights.</summary>
internal sealed class SkySampler
{
    private readonly Vec3[] _suns;
    private readonly double[] _weights;
    private readonly double[] _runningSizes;
    private readonly double _rayWeight;

    public SkySampler(Vec3[] suns, double[] weights)
    {
        _suns = suns;
        _weights = weights;

        // An interpolating rule can have negative weights. They are drawn by size, and their rays count against the sum.
        double size = 0, total = weights.Sum();
        _runningSizes = [.. weights.Select(weight => size += Math.Abs(weight))];
        IsDark = total <= 0;
        _rayWeight = IsDark ? 0 : size / total;
    }

    public bool IsDark { get; }

    public static SkySampler Of(SunPosition sun) => sun.IsUp ? new([sun.Direction], [1]) : new([], []);

    public (Vec3 ToSun, double Weight) Draw(ref RandomStream random)
    {
        int found = Array.BinarySearch(_runningSizes, random.Uniform() * _runningSizes[^1]);
        int index = found < 0 ? ~found : found;
        return (_suns[index], Math.CopySign(_rayWeight, _weights[index]));
    }
}
