using System.Numerics;

namespace Heliostat.Core;

/// <summary>
/// A zone of the Universal Transverse Mercator grid. Krüger's series to the fourth order (Karney 2011, equations 35 and 36)
/// is right to micrometres, far beyond the zone too.
/// </summary>
/// <param name="Number">From 1 to 60, eastwards from 180°.</param>
/// <param name="IsSouth">Whether northings count from 10,000 km south of the equator.</param>
internal readonly record struct UtmZone(int Number, bool IsSouth)
{
    private const double ScaleOnMeridian = 0.9996;
    private const double FalseEasting = 500_000;
    private const double SouthernFalseNorthing = 10_000_000;

    private const double N = Ellipsoid.Flattening / (2 - Ellipsoid.Flattening), N2 = N * N, N3 = N2 * N, N4 = N2 * N2;
    private const double MetersPerRadian = ScaleOnMeridian * Ellipsoid.EquatorRadiusMeters / (1 + N) * (1 + N2 / 4 + N4 / 64);

    private static readonly double Eccentricity = Math.Sqrt(Ellipsoid.EccentricitySquared);

    private static readonly double[] SphereToGrid =
        [N / 2 - 2 * N2 / 3 + 5 * N3 / 16 + 41 * N4 / 180, 13 * N2 / 48 - 3 * N3 / 5 + 557 * N4 / 1440, 61 * N3 / 240 - 103 * N4 / 140, 49561 * N4 / 161280];

    private static readonly double[] GridToSphere =
        [-N / 2 + 2 * N2 / 3 - 37 * N3 / 96 + N4 / 360, -N2 / 48 - N3 / 15 + 437 * N4 / 1440, -17 * N3 / 480 + 37 * N4 / 840, -4397 * N4 / 161280];

    private static readonly double[] ConformalToGeodetic =
        [2 * N - 2 * N2 / 3 - 2 * N3 + 116 * N4 / 45, 7 * N2 / 3 - 8 * N3 / 5 - 227 * N4 / 45, 56 * N3 / 15 - 136 * N4 / 35, 4279 * N4 / 630];

    private double Meridian => 6 * Number - 183;

    private double FalseNorthing => IsSouth ? SouthernFalseNorthing : 0;

    public static UtmZone At(double longitude, double latitude) => new(Math.Min(60, (int)((longitude + 180) / 6) + 1), latitude < 0);

    /// <summary>The zone that a transverse Mercator projection in metres is, or null.</summary>
    public static UtmZone? WithParameters(double meridian, double originLatitude, double scale, double falseEasting, double falseNorthing) =>
        (meridian + 183) / 6 is >= 1 and <= 60 and var number && Math.Abs(number - Math.Round(number)) < 1e-9 && Math.Abs(scale - ScaleOnMeridian) < 1e-9
        && originLatitude == 0 && falseEasting == FalseEasting && falseNorthing is 0 or SouthernFalseNorthing
            ? new UtmZone((int)Math.Round(number), falseNorthing > 0)
            : null;

    public (double Easting, double Northing) FromDegrees(double longitude, double latitude)
    {
        var (sinLongitude, cosLongitude) = double.SinCosPi((longitude - Meridian) / 180);
        double sin = double.SinPi(latitude / 180);
        double conformalTan = Math.Sinh(Math.Atanh(sin) - Eccentricity * Math.Atanh(Eccentricity * sin));
        var (north, east) = AddSeries(SphereToGrid, Math.Atan2(conformalTan, cosLongitude), Math.Asinh(sinLongitude / double.Hypot(conformalTan, cosLongitude)));
        return (FalseEasting + MetersPerRadian * east, FalseNorthing + MetersPerRadian * north);
    }

    public (double Longitude, double Latitude) ToDegrees(double easting, double northing)
    {
        var (north, east) = AddSeries(GridToSphere, (northing - FalseNorthing) / MetersPerRadian, (easting - FalseEasting) / MetersPerRadian);
        double latitude = AddSeries(ConformalToGeodetic, Math.Asin(Math.Sin(north) / Math.Cosh(east)), 0).Real;
        return (Meridian + double.RadiansToDegrees(Math.Atan2(Math.Sinh(east), Math.Cos(north))), double.RadiansToDegrees(latitude));
    }

    public override string ToString() => FormattableString.Invariant($"UTM zone {Number}{(IsSouth ? 'S' : 'N')}");

    /// <summary>z + Σ c sin 2kz for a complex z, by Clenshaw's recurrence.</summary>
    private static (double Real, double Imaginary) AddSeries(double[] coefficients, double real, double imaginary)
    {
        var z = new Complex(real, imaginary);
        Complex twiceCos = 2 * Complex.Cos(2 * z), sum = 0, previous = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            (sum, previous) = (coefficients[k] + twiceCos * sum - previous, sum);
        }

        z += sum * Complex.Sin(2 * z);
        return (z.Real, z.Imaginary);
    }
}
