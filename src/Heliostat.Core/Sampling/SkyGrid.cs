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
    private const double LowSine = 0.12;

    private readonly double _stretch;
    private readonly Vec3[] _points;

    /// <summary>The inverse of the spline's equations, which is symmetric.</summary>
    private readonly double[][] _inverse;

    /// <summary>A grid of positions that <see cref="FarthestApart"/> gave with the same stretch.</summary>
    public SkyGrid(Vec3[] suns, double lowSunStretch)
    {
        (Suns, _stretch) = (suns, lowSunStretch);
        _points = Array.ConvertAll(suns, sun => Place(sun, lowSunStretch));
        var equations = Matrix<double>.Build.Dense(suns.Length + LinearTerms, suns.Length + LinearTerms);
        double[] terms = new double[equations.RowCount];
        for (int i = 0; i < suns.Length; i++)
        {
            TermsAt(suns[i], terms);
            equations.SetRow(i, terms);
            equations.SetColumn(i, terms);
        }

        _inverse = [.. equations.Inverse().EnumerateRows().Select(row => row.ToArray())];
    }

    /// <summary>Unit vectors above the horizon. The highest comes first.</summary>
    public Vec3[] Suns { get; }

    /// <param name="latitudeDegrees">From −90 to 90.</param>
    /// <param name="count">How many positions, from 8 to 1,000.</param>
    /// <param name="lowSunStretch">0 spreads them evenly. Above it they crowd towards the horizon, where shading changes fast.</param>
    public static SkyGrid Over(double latitudeDegrees, int count, double lowSunStretch = 0) =>
        new([.. FarthestApart(VisitedSky(latitudeDegrees), lowSunStretch).Take(Check.InRange(count, 8, 1000, nameof(count)))], lowSunStretch);

    /// <summary>The highest candidate, and then always the one farthest from those before it, until none is left.</summary>
    public static IEnumerable<Vec3> FarthestApart(Vec3[] candidates, double lowSunStretch)
    {
        Vec3[] points = Array.ConvertAll(candidates, sun => Place(sun, lowSunStretch));
        double[] squaredGaps = Array.ConvertAll(points, _ => double.PositiveInfinity);
        for (int next = candidates.Index().MaxBy(candidate => Math.Round(candidate.Item.Z, 9)).Index; next >= 0; next = Farthest(points, squaredGaps, points[next]))
        {
            yield return candidates[next];
        }
    }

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

    private static Vec3 Place(Vec3 sun, double stretch) => sun with { Z = sun.Z + stretch * Math.Log(Math.Max(0, sun.Z) + LowSine) };

    /// <summary>Days from solstice to solstice, each from sunrise to sunset with finer steps at both ends.</summary>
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

    /// <summary>Narrows each point's gap by the latest one taken, and finds the widest; −1 if all are closed.</summary>
    private static int Farthest(Vec3[] points, double[] squaredGaps, Vec3 latest)
    {
        (int farthest, double widest) = (-1, 1e-12);
        for (int i = 0; i < points.Length; i++)
        {
            Vec3 offset = points[i] - latest;
            squaredGaps[i] = double.MinNative(squaredGaps[i], offset.Dot(offset));

            // The margin keeps rounding from choosing between morning and afternoon.
            if (squaredGaps[i] > widest * (1 + 1e-9))
            {
                (farthest, widest) = (i, squaredGaps[i]);
            }
        }

        return farthest;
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
