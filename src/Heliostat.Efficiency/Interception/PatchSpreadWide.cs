using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Heliostat.Efficiency.PatchSpread;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="PatchSpread"/> in each lane, at the receiver's four edges.</summary>
internal partial struct PatchSpreadWide<T>
    where T : unmanaged, IWide<T>
{
    public BeamProfileWide<T> Sideways;
    public T LeftSigma;
    public T RightSigma;
    public UpwardSpreadWide<T> Bottom;
    public UpwardSpreadWide<T> Top;

    private T _sunCumulant;
    private T _errorVariance;
    private T _roundVariance;
    private T _sideDepth;
    private T _sideSigma;
    private T _inverseSideVariance;
    private T _firstAtSide;
    private T _secondAtSide;

    [MethodImpl(AggressiveOptimization)]
    public void Set(in PatchedMirrorWide<T> mirror, in SunLayer sun, double errorVariance, in ReceiverViewWide<T> view)
    {
        _sunCumulant = sun.FourthCumulant;
        _errorVariance = errorVariance;
        _roundVariance = T.MultiplyAdd(_errorVariance, Square(mirror.Normal.Z), sun.Variance);
        _sideDepth = (view.LeftDepth + view.RightDepth) * 0.5;
        if (mirror.IsFaceted)
        {
            SetForFacets(mirror, view);
            return;
        }

        T blur = T.MultiplyAdd(_errorVariance, Square(mirror.Normal.X), _roundVariance);
        T sideVariance = SidewaysVariance(mirror, blur, _sideDepth);
        _inverseSideVariance = 1.0 / sideVariance;
        _sideSigma = T.Sqrt(sideVariance);
        LeftSigma = T.Sqrt(SidewaysVariance(mirror, blur, view.LeftDepth));
        RightSigma = T.Sqrt(SidewaysVariance(mirror, blur, view.RightDepth));
        _firstAtSide = mirror.First.XAt(_sideDepth);
        _secondAtSide = mirror.Second.XAt(_sideDepth);
        T cumulant = EvenFourthCumulant * SumOfSquares(Square(_firstAtSide), Square(_secondAtSide)) + _sunCumulant * Square(Square(_sideDepth));
        T kurtosis = cumulant * Square(_inverseSideVariance);

        // The steps of the three profiles alternate, so that each runs while another waits on its square roots.
        Upwards(mirror, view.BottomDepth, ref Bottom, out T bottomKurtosis);
        Upwards(mirror, view.TopDepth, ref Top, out T topKurtosis);
        Sideways.Set(kurtosis);
        Bottom.SetProfile(bottomKurtosis);
        Top.SetProfile(topKurtosis);
    }

    /// <summary>The sideways standard deviation at any depth. Follows <see cref="Set"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T SigmaAt(in PatchedMirrorWide<T> mirror, T depth) => T.Sqrt(mirror.IsFaceted
        ? SidewaysOfFacets(mirror, depth)
        : SidewaysVariance(mirror, T.MultiplyAdd(_errorVariance, Square(mirror.Normal.X), _roundVariance), depth));

    /// <summary>The upward spread at any depth. Follows <see cref="Set"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void UpwardsAt(in PatchedMirrorWide<T> mirror, in T depth, ref UpwardSpreadWide<T> spread)
    {
        T kurtosis;
        if (mirror.IsFaceted)
        {
            UpwardsOfFacets(mirror, depth, ref spread, out kurtosis);
        }
        else
        {
            Upwards(mirror, depth, ref spread, out kurtosis);
        }

        spread.SetProfile(kurtosis);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Square(T value) => value * value;

    [MethodImpl(AggressiveInlining)]
    private static T SumOfSquares(T a, T b) => T.MultiplyAdd(a, a, b * b);

    [MethodImpl(AggressiveInlining)]
    private static T SidewaysVariance(in PatchedMirrorWide<T> mirror, T blur, T depth) => T.MultiplyAdd(
        EvenVariance, SumOfSquares(mirror.First.XAt(depth), mirror.Second.XAt(depth)), T.MultiplyAdd(Square(depth), blur, LeastVariance));

    [MethodImpl(AggressiveOptimization)]
    private readonly void Upwards(in PatchedMirrorWide<T> mirror, in T depth, ref UpwardSpreadWide<T> spread, out T kurtosis)
    {
        T first = mirror.First.YAt(depth), second = mirror.Second.YAt(depth);
        T errorX = _sideDepth * mirror.Normal.X, errorY = depth * mirror.Normal.Y;
        T lean = T.MultiplyAdd(EvenVariance, T.MultiplyAdd(_firstAtSide, first, _secondAtSide * second), _errorVariance * errorX * errorY) * _inverseSideVariance;

        T firstLeft = Square(first - lean * _firstAtSide), secondLeft = Square(second - lean * _secondAtSide);
        T leaning = Square(lean * _sideDepth), round = T.MultiplyAdd(depth, depth, leaning);
        T variance = T.MultiplyAdd(EvenVariance, firstLeft + secondLeft, _roundVariance * round)
            + T.MultiplyAdd(_errorVariance, Square(errorY - lean * errorX), LeastVariance);
        T cumulant = T.MultiplyAdd(EvenFourthCumulant, SumOfSquares(firstLeft, secondLeft), _sunCumulant * Square(round));
        T crossCumulant = T.MultiplyAdd(
            EvenFourthCumulant,
            T.MultiplyAdd(Square(_firstAtSide), firstLeft, Square(_secondAtSide) * secondLeft),
            _sunCumulant * Square(_sideDepth) * T.MultiplyAdd(Square(depth), 1.0 / 3, leaning));
        Describe(lean, variance, cumulant, crossCumulant, ref spread, out kurtosis);
    }

    [MethodImpl(AggressiveInlining)]
    private readonly void Describe(T lean, T variance, T cumulant, T crossCumulant, ref UpwardSpreadWide<T> spread, out T kurtosis)
    {
        T inverseVariance = 1.0 / variance;
        spread.Drift = lean * _sideSigma;
        spread.InverseSigma = T.Sqrt(variance) * inverseVariance;
        spread.Taper = crossCumulant * _inverseSideVariance * -0.25 * inverseVariance;
        kurtosis = cumulant * Square(inverseVariance);
    }
}

/// <summary>An <see cref="UpwardSpread"/> in each lane.</summary>
internal struct UpwardSpreadWide<T>
    where T : unmanaged, IWide<T>
{
    public T Drift;
    public T InverseSigma;
    public T Taper;
    public BeamProfileWide<T> Profile;

    private T _inverseReach;
    private T _taperedInverseReach;

    /// <summary>Follows the setting of the other three.</summary>
    [MethodImpl(AggressiveInlining)]
    public void SetProfile(in T excessKurtosis)
    {
        Profile.Set(excessKurtosis);
        _inverseReach = InverseSigma * Profile.InverseReach;
        _taperedInverseReach = Taper * _inverseReach;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly T UpTo(T gap, T deviations, T outwardness) => UpTo(Reaches(gap, deviations, outwardness));

    /// <summary>A gap in units of the profile's reach: no light lies below −1 or above 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Reaches(T gap, T deviations, T outwardness) => T.MultiplySubtract(Drift, deviations, gap) * T.MultiplyAdd(_taperedInverseReach, outwardness, _inverseReach);

    [MethodImpl(AggressiveInlining)]
    public readonly T UpTo(T reaches) => Profile.UpTo(reaches);
}
