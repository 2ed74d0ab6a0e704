using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>One ray's power after each loss, in units of the beam on a mean mirror, and where it landed if it did.</summary>
internal readonly record struct RayFate(double Incident, double Lit = 0, double Reflected = 0, double Transmitted = 0, double Intercepted = 0, int Receiver = 0, Vec3 Point = default);

/// <summary>What a number of rays add up to.</summary>
internal sealed class RayTally(int receivers)
{
    private readonly double[] _onReceiver = new double[receivers];
    private double _incident, _lit, _reflected, _transmitted, _interceptedSquares;

    public long Rays { get; private set; }

    /// <summary>Of the efficiency.</summary>
    public double StandardError => ErrorOfMean(_onReceiver.Sum(), _interceptedSquares, Rays);

    public IReadOnlyList<double> ReceiverEfficiencies => [.. _onReceiver.Select(sum => Rays > 0 ? sum / Rays : 0)];

    public static double ErrorOfMean(double sum, double sumOfSquares, long count) =>
        count > 1 ? Math.Sqrt(Math.Max(0, sumOfSquares - sum * sum / count) / (count - 1) / count) : 0;

    public void Add(in RayFate ray)
    {
        (_incident, _lit, _reflected, _transmitted) = (_incident + ray.Incident, _lit + ray.Lit, _reflected + ray.Reflected, _transmitted + ray.Transmitted);
        _onReceiver[ray.Receiver] += ray.Intercepted;
        _interceptedSquares += ray.Intercepted * ray.Intercepted;
        Rays++;
    }

    public void Add(RayTally other)
    {
        (_incident, _lit, _reflected, _transmitted) = (_incident + other._incident, _lit + other._lit, _reflected + other._reflected, _transmitted + other._transmitted);
        (_interceptedSquares, Rays) = (_interceptedSquares + other._interceptedSquares, Rays + other.Rays);
        for (int receiver = 0; receiver < receivers; receiver++)
        {
            _onReceiver[receiver] += other._onReceiver[receiver];
        }
    }

    public EfficiencyFactors Factors(Plant plant) =>
        new PowerChain(0, _reflected, _transmitted, _onReceiver.Sum()).Factors(plant.OtherMirrors.Count > 0 && _lit > 0 ? _reflected / _lit : plant.Mirror.Reflectivity) with
        {
            Cosine = Rays > 0 ? _incident / Rays : 0,
            ShadowBlock = new PowerChain(_incident, _lit, 0, 0).Factors(1).ShadowBlock,
        };
}
