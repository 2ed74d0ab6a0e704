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
        var (first, second) = mirror.HalfEdgesAt(sideDepth);
        double cumulant = EvenFourthCumulant * (Square(Square(first.X)) + Square(Square(second.X))) + _sunCumulant * Square(Square(sideDepth));
        Sideways = new BeamProfile(cumulant / Square(_sideVariance));
    }

    public BeamProfile Sideways { get; }

    public double SidewaysVariance(double depth)
    {
        var (first, second) = _mirror.HalfEdgesAt(depth);
        return EvenVariance * (Square(first.X) + Square(second.X))
            + Square(depth) * (_roundVariance + _errorVariance * Square(_mirror.Normal.X)) + LeastVariance;
    }

    /// <summary>The spread in y at this depth, of the light at one sideways position.</summary>
    public UpwardSpread Upwards(double depth)
    {
        var (firstAtSide, secondAtSide) = _mirror.HalfEdgesAt(_sideDepth);
        var (first, second) = _mirror.HalfEdgesAt(depth);
        double errorX = _sideDepth * _mirror.Normal.X, errorY = depth * _mirror.Normal.Y;
        double lean = (EvenVariance * (firstAtSide.X * first.Y + secondAtSide.X * second.Y) + _errorVariance * errorX * errorY) / _sideVariance;

        // What is left of y once the part that follows x is taken out.
        double firstLeft = Square(first.Y - lean * firstAtSide.X), secondLeft = Square(second.Y - lean * secondAtSide.X);
        double leaning = Square(lean * _sideDepth), round = Square(depth) + leaning;
        double variance = EvenVariance * (firstLeft + secondLeft) + _roundVariance * round + _errorVariance * Square(errorY - lean * errorX) + LeastVariance;
        double cumulant = EvenFourthCumulant * (Square(firstLeft) + Square(secondLeft)) + _sunCumulant * Square(round);
        double crossCumulant = EvenFourthCumulant * (Square(firstAtSide.X) * firstLeft + Square(secondAtSide.X) * secondLeft)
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
