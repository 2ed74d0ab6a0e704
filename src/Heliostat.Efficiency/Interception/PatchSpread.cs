using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// How a patch's light lies about its central ray: its own image, convolved with one layer of the sun and with the mirror's
/// errors. Convolution adds cumulants, so the second and fourth are known exactly in any direction and at any depth.
/// </summary>
internal readonly struct PatchSpread
{
    /// <summary>Of an even spread from −1 to 1.</summary>
    public const double EvenVariance = 1.0 / 3, EvenFourthCumulant = -2.0 / 15;

    /// <summary>In m². Even a perfect focus of a point sun is given this blur, so that nothing divides by zero.</summary>
    public const double LeastVariance = 1e-10;

    private readonly PatchedMirror _mirror;
    private readonly PatchEdge[] _edgesAtSide;
    private readonly double _sunCumulant;
    private readonly double _errorVariance;
    private readonly double _roundVariance;
    private readonly double _sideDepth;
    private readonly double _sideVariance;

    /// <param name="mirror">The patches.</param>
    /// <param name="sun">The layer of the sun.</param>
    /// <param name="errorVariance">Of a reflected ray in the plane of incidence. Across that plane it shrinks by the cosine squared.</param>
    /// <param name="sideDepth">The depth at which sideways position is reckoned.</param>
    public PatchSpread(in PatchedMirror mirror, in SunLayer sun, double errorVariance, double sideDepth)
    {
        (_mirror, _sunCumulant, _errorVariance, _sideDepth) = (mirror, sun.FourthCumulant, errorVariance, sideDepth);
        _roundVariance = sun.Variance + errorVariance * Square(mirror.Normal.Z);
        _sideVariance = SidewaysVariance(sideDepth);
        _edgesAtSide = mirror.EdgesAt(sideDepth);
        double cumulant = EvenFourthCumulant * _edgesAtSide.Sum(edge => edge.Lumpiness * Square(Square(edge.Half.X))) + _sunCumulant * Square(Square(sideDepth));
        Sideways = new BeamProfile(cumulant / Square(_sideVariance));
    }

    public BeamProfile Sideways { get; }

    public double SidewaysVariance(double depth) => EvenVariance * _mirror.EdgesAt(depth).Sum(edge => Square(edge.Half.X))
        + Square(depth) * (_roundVariance + _errorVariance * Square(_mirror.Normal.X)) + LeastVariance;

    /// <summary>The spread in y at this depth, of the light at one sideways position.</summary>
    public UpwardSpread Upwards(double depth)
    {
        (double X, double Y, double Lumpiness)[] edges = [.. _edgesAtSide.Zip(_mirror.EdgesAt(depth), (atSide, edge) => (atSide.Half.X, edge.Half.Y, edge.Lumpiness))];
        double errorX = _sideDepth * _mirror.Normal.X, errorY = depth * _mirror.Normal.Y;
        double lean = (EvenVariance * edges.Sum(edge => edge.X * edge.Y) + _errorVariance * errorX * errorY) / _sideVariance;

        // What is left of y once the part that follows x is taken out.
        edges = Array.ConvertAll(edges, edge => edge with { Y = edge.Y - lean * edge.X });
        double leaning = Square(lean * _sideDepth), round = Square(depth) + leaning;
        double variance = EvenVariance * edges.Sum(edge => Square(edge.Y)) + _roundVariance * round + _errorVariance * Square(errorY - lean * errorX) + LeastVariance;
        double cumulant = EvenFourthCumulant * edges.Sum(edge => edge.Lumpiness * Square(Square(edge.Y))) + _sunCumulant * Square(round);
        double crossCumulant = EvenFourthCumulant * edges.Sum(edge => edge.Lumpiness * Square(edge.X) * Square(edge.Y))
            + _sunCumulant * Square(_sideDepth) * (Square(depth) / 3 + leaning);
        return new UpwardSpread(
            lean * Math.Sqrt(_sideVariance),
            1 / Math.Sqrt(variance),
            -crossCumulant / (4 * _sideVariance * variance),
            new BeamProfile(cumulant / Square(variance)));
    }

    private static double Square(double value) => value * value;
}

/// <summary>The spread in y of the light that lies a given number of standard deviations to the side.</summary>
/// <param name="Drift">How far its middle rises for each deviation to the side.</param>
/// <param name="InverseSigma">One over its mean standard deviation.</param>
/// <param name="Taper">How fast it narrows away from the middle, as a disc does and a Gaussian does not.</param>
/// <param name="Profile">Its shape.</param>
internal readonly record struct UpwardSpread(double Drift, double InverseSigma, double Taper, BeamProfile Profile)
{
    /// <summary>The share between that light's middle and an edge this far above the central ray.</summary>
    public double UpTo(double gap, in Slice slice) =>
        Profile.UpTo((gap - Drift * slice.Deviations) * InverseSigma * (1 + Taper * slice.Outwardness));
}
