using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Draws the point of the sun from which a ray comes.</summary>
internal sealed class SunDiscSampler(SunShape shape)
{
    private const double Rim = SunShape.DiscHalfAngleMrad;

    private readonly double _aureoleExponent = shape is BuieSunShape buie ? SunRadiance.BuieAureole(buie.CircumsolarRatio).Exponent : 0;

    /// <summary>Two angles from the sun's centre, at right angles to each other, in mrad.</summary>
    public (double X, double Y) Draw(ref RandomStream random) => shape switch
    {
        GaussianSunShape gaussian => random.Normal(gaussian.SigmaMrad),
        PillboxSunShape pillbox => FromDisc(pillbox.HalfAngleMrad, static _ => 1, ref random),
        BuieSunShape buie when random.Uniform() < buie.CircumsolarRatio => FromAureole(ref random),
        BuieSunShape => FromDisc(Rim, static mrad => SunRadiance.BuieDisc(mrad), ref random),
        _ => FromDisc(Rim, static mrad => SunRadiance.LimbDarkened(mrad), ref random),
    };

    private static (double X, double Y) FromDisc(double radius, Func<double, double> radiance, ref RandomStream random)
    {
        while (true)
        {
            var (x, y, radiusSquared) = random.InDisc();
            if (random.Uniform() < radiance(radius * Math.Sqrt(radiusSquared)))
            {
                return (radius * x, radius * y);
            }
        }
    }

    /// <summary>The power within an angle grows as angle ^ (exponent + 2), which can be inverted.</summary>
    private (double X, double Y) FromAureole(ref RandomStream random)
    {
        double power = _aureoleExponent + 2;
        double outer = Math.Pow(SunRadiance.AureoleHalfAngleMrad / Rim, power);
        double angle = Rim * Math.Pow(1 + random.Uniform() * (outer - 1), 1 / power);
        var (x, y) = double.SinCosPi(2 * random.Uniform());
        return (angle * x, angle * y);
    }
}
