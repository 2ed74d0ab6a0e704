using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A plant's shafts and receivers as rays meet them.</summary>
internal sealed class TracedTowers
{
    private readonly TracedCylinder[] _shafts;
    private readonly TracedReceiver[] _shading;

    public TracedTowers(Plant plant, Absorber[] absorbers)
    {
        Receivers = Array.ConvertAll(absorbers, absorber => new TracedReceiver(absorber));
        _shading = [.. Receivers.Where((_, index) => absorbers[index].Tower.DiameterMeters > 0)];
        _shafts = [.. plant.Towers.Select(ShaftOf).Where(shaft => shaft.Radius > 0)];

        TracedCylinder ShaftOf(Tower tower, int index) => new(tower.XMeters, tower.YMeters, tower.DiameterMeters / 2, double.MinValue, absorbers
            .Where(absorber => absorber.TowerIndex == index).Max(absorber => (double?)(absorber.Center.Z - absorber.HalfRise)) ?? tower.HeightMeters);
    }

    public TracedReceiver[] Receivers { get; }

    /// <summary>Whether a shaft, or a receiver on one, lies on a ray towards the sun.</summary>
    public bool Shade(in Ray ray)
    {
        double nearest = double.PositiveInfinity;
        foreach (TracedCylinder shaft in _shafts)
        {
            nearest = Math.Min(nearest, shaft.ToBody(ray));
        }

        foreach (TracedReceiver receiver in _shading)
        {
            nearest = Math.Min(nearest, receiver.ToBody(ray));
        }

        return double.IsFinite(nearest);
    }

    /// <summary>How far a ray goes until it lands on the receiver that it is meant for; infinite if it misses, or meets another first.</summary>
    public double ToAbsorber(in Ray ray, int meant)
    {
        double distance = Receivers[meant].ToAbsorber(ray);
        for (int other = 0; other < Receivers.Length; other++)
        {
            distance = other != meant && Receivers[other].ToBody(ray) < distance ? double.PositiveInfinity : distance;
        }

        return distance;
    }
}
