using MathNet.Numerics;

namespace Heliostat.Core;

/// <summary>A part of the sun's light that one rounded profile describes well.</summary>
/// <param name="Share">Of the beam.</param>
/// <param name="Variance">Along any one direction, in rad².</param>
/// <param name="FourthCumulant">Along any one direction, in rad⁴.</param>
internal readonly record struct SunLayer(double Share, double Variance, double FourthCumulant)
{
    private const double Rim = SunShape.DiscHalfAngleMrad;

    /// <summary>The sun as a stack of layers, narrowest first.</summary>
    public static SunLayer[] Split(SunShape shape) => shape switch
    {
        GaussianSunShape gaussian => [new(1, Math.Pow(gaussian.SigmaMrad / 1000, 2), 0)],
        PillboxSunShape pillbox => [OfMoments(1, Math.Pow(pillbox.HalfAngleMrad, 2) / 2, Math.Pow(pillbox.HalfAngleMrad, 4) / 3)],
        BuieSunShape buie => SplitBuie(buie.CircumsolarRatio),
        _ => [Between(0, Rim, SunRadiance.LimbDarkened, 0, 0) with { Share = 1 }],
    };

    /// <summary>
    /// No single profile has the aureole's long tail. Cut level by level, like a tiered cake, the sun is three rounded discs,
    /// each about three times as wide as the one above it.
    /// </summary>
    private static SunLayer[] SplitBuie(double circumsolarRatio)
    {
        var (scale, exponent) = SunRadiance.BuieAureole(circumsolarRatio);
        double middle = Math.Sqrt(Rim * SunRadiance.AureoleHalfAngleMrad);
        SunLayer[] layers =
        [
            Between(0, Rim, SunRadiance.BuieDisc, Aureole(Rim), 0),
            Between(Rim, middle, Aureole, Aureole(middle), Aureole(Rim)),
            Between(middle, SunRadiance.AureoleHalfAngleMrad, Aureole, 0, Aureole(middle)),
        ];
        double total = layers.Sum(layer => layer.Share);
        return [.. layers.Select(layer => layer with { Share = layer.Share / total })];

        double Aureole(double mrad) => scale * Math.Pow(mrad, exponent);
    }

    /// <summary>The light above a floor: level at the ceiling out to the inner angle, then following the radiance out to the outer one.</summary>
    private static SunLayer Between(double inner, double outer, Func<double, double> radiance, double floor, double ceiling)
    {
        return OfMoments(Moment(0), Moment(2) / Moment(0), Moment(4) / Moment(0));

        double Moment(int order) => (ceiling - floor) * Math.Pow(inner, order + 2) / (order + 2)
            + Integrate.GaussLegendre(mrad => (radiance(mrad) - floor) * Math.Pow(mrad, order + 1), inner, outer, 32);
    }

    /// <summary>From the mean second and fourth powers of the angle from the centre, in mrad.</summary>
    private static SunLayer OfMoments(double share, double second, double fourth) =>
        new(share, second / 2 * 1e-6, (3 * fourth / 8 - 3 * second * second / 4) * 1e-12);
}
