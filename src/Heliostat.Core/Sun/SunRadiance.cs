using MathNet.Numerics;

namespace Heliostat.Core;

/// <summary>The radiance laws that define the sun shapes. Angles are in mrad from the sun's centre, where radiance is 1.</summary>
internal static class SunRadiance
{
    public const double AureoleHalfAngleMrad = 43.6;

    private const double Rim = SunShape.DiscHalfAngleMrad;

    /// <summary>Within the disc.</summary>
    public static double LimbDarkened(double mrad) => 1 - 0.5138 * Math.Pow(mrad / Rim, 4);

    /// <summary>Within the disc.</summary>
    public static double BuieDisc(double mrad) => Math.Cos(0.326 * mrad) / Math.Cos(0.308 * mrad);

    /// <summary>
    /// The aureole's radiance, scale × angle ^ exponent. The published law's parameter is only roughly the aureole's share
    /// of the beam (0.02 gives 0.01), so this finds the parameter that gives the share asked for.
    /// </summary>
    public static (double Scale, double Exponent) BuieAureole(double circumsolarRatio)
    {
        double disc = Integrate.GaussLegendre(mrad => mrad * BuieDisc(mrad), 0, Rim);
        return Law(FindRoots.OfFunction(chi => Share(Law(chi)) - circumsolarRatio, 0.002, 0.8, 1e-12));

        static (double, double) Law(double chi) =>
            (Math.Exp(0.9 * Math.Log(13.5 * chi) * Math.Pow(chi, -0.3)), 2.2 * Math.Log(0.52 * chi) * Math.Pow(chi, 0.43) - 0.1);

        double Share((double Scale, double Exponent) law)
        {
            double aureole = Integrate.GaussLegendre(mrad => law.Scale * Math.Pow(mrad, law.Exponent + 1), Rim, AureoleHalfAngleMrad);
            return aureole / (disc + aureole);
        }
    }
}
