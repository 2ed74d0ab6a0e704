using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Core;

/// <summary>
/// Sun positions spread evenly over the part of the sky that a site's sun visits, and a spline through values at them.
/// The spline is polyharmonic (r³ and a linear part), which needs no rows or columns: polar days are no special case.
/// Immutable, and safe to share between threads.
/// </summary>
internal sealed class SkyGrid
{
    /// <summary>The constant and the three slopes.</summary>
    private const int LinearTerms = 4;

    /// <summary>The tilt of the Earth's axis, and the most that refraction adds.</summary>
    private const double MaxDeclinationRadians = 0.41 + 0.005;

    /// <summary>The sine of the elevation up to which a stretched sky is stretched most.</summary>
    private const double LowSine = 0.02;

    private readonly double _stretch;
    private readonly Vec3[] _points;

    /// <summary>The inverse of the spline's equations, which is symmetric.</summary>
    private readonly double[][] _inverse;

    private SkyGrid(Vec3[] suns, double stretch)
    {
        (Suns, _stretch) = (suns, stretch);
        _points = Array.ConvertAll(suns, sun => Place(sun, stretch));
        var equations = Matrix<double>.Build.Dense(suns.Length + LinearTerms, suns.Length + LinearTerms);
        double[] terms = new double[equations.RowCount];
        for (int i = 0; i < suns.Length; i++)
        {
            TermsAt(suns[i], terms);
            equations.SetRow(i, terms);
            equations.SetColumn(i, terms);
        }

        _inverse = equations.Inverse().ToRowArrays();
    }

    /// <summary>Unit vectors above the horizon. They include the corners of the visited sky.</summary>
    public Vec3[] Suns { get; }

    /// <param name="latitudeDegrees">From −90 to 90.</param>
    /// <param name="count">How many positions, from 8 to 1,000.</param>
    /// <param name="lowSunStretch">0 spreads them evenly. Above it they crowd towards the horizon, where shading changes fast.</param>
    public static SkyGrid Over(double latitudeDegrees, int count, double lowSunStretch = 0) =>
        new(FarthestApart(VisitedSky(latitudeDegrees), Check.InRange(count, 8, 1000, nameof(count)), lowSunStretch), lowSunStretch);

    /// <summary>Each position's share in the value at a sun. The shares add up to 1, and some are negative. It takes the square of the count in steps.</summary>
    public void SharesAt(Vec3 sun, Span<double> shares)
    {
        Span<double> terms = stackalloc double[_inverse.Length];
        TermsAt(sun, terms);
        for (int i = 0; i < Suns.Length; i++)
        {
            shares[i] = Dot(_inverse[i], terms);
        }
    }

    /// <summary>The spline through one value for each position. A call of it takes the count in steps.</summary>
    public Func<Vec3, double> Through(ReadOnlySpan<double> values)
    {
        double[] coefficients = new double[_inverse.Length];
        for (int i = 0; i < coefficients.Length; i++)
        {
            coefficients[i] = Dot(values[..Suns.Length], _inverse[i]);
        }

        return sun =>
        {
            Span<double> terms = stackalloc double[coefficients.Length];
            TermsAt(sun, terms);
            return Dot(coefficients, terms);
        };
    }

    private static double Dot(ReadOnlySpan<double> shorter, ReadOnlySpan<double> other)
    {
        double sum = 0;
        for (int i = 0; i < shorter.Length; i++)
        {
            sum += shorter[i] * other[i];
        }

        return sum;
    }

    private static Vec3 Place(Vec3 sun, double stretch) => sun with { Z = sun.Z + stretch * Math.Sqrt(Math.Max(0, sun.Z) + LowSine) };

    /// <summary>Days from solstice to solstice, each from sunrise to sunset with finer steps at both ends. Noon of the longest day comes first.</summary>
    private static Vec3[] VisitedSky(double latitudeDegrees)
    {
        const int Days = 24, HalfSteps = 40;
        var chart = new SkyChart(latitudeDegrees);
        double summer = double.CopySign(MaxDeclinationRadians, latitudeDegrees);
        double winter = -double.CopySign(Math.Min(MaxDeclinationRadians, double.DegreesToRadians(90 - Math.Abs(latitudeDegrees))), latitudeDegrees);
        var suns = new List<Vec3>();
        for (int day = 0; day <= Days; day++)
        {
            double declination = double.Lerp(summer, winter, (double)day / Days), sunset = chart.SunsetAngle(declination);
            for (int step = 0; step <= 2 * HalfSteps; step++)
            {
                double share = (double)((step + 1) / 2) / HalfSteps * (step % 2 == 0 ? 1 : -1);
                suns.Add(SolarYear.AboveHorizon(chart.Direction(declination, sunset * (sunset < Math.PI ? double.SinPi(share / 2) : share))));
            }
        }

        return [.. suns];
    }

    /// <summary>Takes the first candidate, and then always the one farthest from those taken.</summary>
    private static Vec3[] FarthestApart(Vec3[] candidates, int count, double stretch)
    {
        Vec3[] points = Array.ConvertAll(candidates, sun => Place(sun, stretch)), taken = new Vec3[count];
        double[] squaredGaps = Array.ConvertAll(points, _ => double.PositiveInfinity);
        for (int turn = 0, next = 0; turn < count; turn++)
        {
            (taken[turn], Vec3 latest, double widest) = (candidates[next], points[next], 0);
            for (int i = 0; i < points.Length; i++)
            {
                Vec3 offset = points[i] - latest;
                squaredGaps[i] = Math.Min(squaredGaps[i], offset.Dot(offset));

                // The margin keeps rounding from choosing between morning and afternoon.
                (next, widest) = squaredGaps[i] > widest * (1 + 1e-9) ? (i, squaredGaps[i]) : (next, widest);
            }
        }

        return taken;
    }

    private void TermsAt(Vec3 sun, Span<double> terms)
    {
        Vec3 point = Place(sun, _stretch);
        for (int i = 0; i < _points.Length; i++)
        {
            Vec3 offset = _points[i] - point;
            double squared = offset.Dot(offset);
            terms[i] = squared * Math.Sqrt(squared);
        }

        (terms[^4], terms[^3], terms[^2], terms[^1]) = (1, point.X, point.Y, point.Z);
    }
}
