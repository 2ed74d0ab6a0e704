using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Counts the rays that land in each cell of a flux map. The sums are in fixed point, so threads may add in any order.</summary>
internal sealed class HitMap(Scene scene, InstantResult model, FluxOptions options, long rays)
{
    /// <summary>Leaves room for a hundred billion rays.</summary>
    private const double Scale = 1 << 22;

    private readonly long[] _sums = new long[options.Columns * options.Rows];
    private readonly long[] _squares = new long[options.Columns * options.Rows];

    private double KWPerMeanRay => scene.MirrorAreaM2 * options.DniWPerM2 / 1000;

    public void Add(in RayFate ray)
    {
        if (ray.Intercepted > 0 && ray.Receiver == options.ReceiverIndex)
        {
            int cell = scene.Towers.Receivers[ray.Receiver].CellOf(ray.Point, options.Columns, options.Rows);
            Interlocked.Add(ref _sums[cell], (long)Math.Round(Scale * ray.Intercepted));
            Interlocked.Add(ref _squares[cell], (long)Math.Round(Scale * ray.Intercepted * ray.Intercepted));
        }
    }

    public FluxMap Map() => new(model, options, Array.ConvertAll(_sums, sum => sum / Scale / rays * KWPerMeanRay)) { Warnings = scene.Warnings };

    public double PeakStandardErrorKWPerM2()
    {
        int peak = Array.IndexOf(_sums, _sums.Max());
        return RayTally.ErrorOfMean(_sums[peak] / Scale, _squares[peak] / Scale, rays) * KWPerMeanRay / Map().CellAreaM2;
    }
}
