using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Heliostat.Efficiency.PatchSpread;

namespace Heliostat.Efficiency;

// The same sums over four edges in place of two. They stand apart so that a plain mirror pays nothing for them.
internal partial struct PatchSpreadWide<T>
{
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void SetForFacets(in PatchedMirrorWide<T> mirror, in ReceiverViewWide<T> view)
    {
        T sideVariance = SidewaysOfFacets(mirror, _sideDepth), fourth = T.Zero;
        _inverseSideVariance = 1.0 / sideVariance;
        _sideSigma = T.Sqrt(sideVariance);
        LeftSigma = T.Sqrt(SidewaysOfFacets(mirror, view.LeftDepth));
        RightSigma = T.Sqrt(SidewaysOfFacets(mirror, view.RightDepth));
        foreach (ref readonly var edge in mirror.FacetEdges.AsSpan())
        {
            fourth = T.MultiplyAdd(edge.Lumpiness, Square(Square(edge.Half.XAt(_sideDepth))), fourth);
        }

        UpwardsOfFacets(mirror, view.BottomDepth, ref Bottom, out T bottomKurtosis);
        UpwardsOfFacets(mirror, view.TopDepth, ref Top, out T topKurtosis);
        Sideways.Set(T.MultiplyAdd(EvenFourthCumulant, fourth, _sunCumulant * Square(Square(_sideDepth))) * Square(_inverseSideVariance));
        Bottom.SetProfile(bottomKurtosis);
        Top.SetProfile(topKurtosis);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly T SidewaysOfFacets(in PatchedMirrorWide<T> mirror, in T depth)
    {
        T squares = T.Zero;
        foreach (ref readonly var edge in mirror.FacetEdges.AsSpan())
        {
            squares += Square(edge.Half.XAt(depth));
        }

        return T.MultiplyAdd(EvenVariance, squares, T.MultiplyAdd(Square(depth), T.MultiplyAdd(_errorVariance, Square(mirror.Normal.X), _roundVariance), LeastVariance));
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly void UpwardsOfFacets(in PatchedMirrorWide<T> mirror, in T depth, ref UpwardSpreadWide<T> spread, out T kurtosis)
    {
        T errorX = _sideDepth * mirror.Normal.X, errorY = depth * mirror.Normal.Y, together = T.Zero, second = T.Zero, fourth = T.Zero, cross = T.Zero;
        foreach (ref readonly var edge in mirror.FacetEdges.AsSpan())
        {
            together = T.MultiplyAdd(edge.Half.XAt(_sideDepth), edge.Half.YAt(depth), together);
        }

        T lean = T.MultiplyAdd(EvenVariance, together, _errorVariance * errorX * errorY) * _inverseSideVariance;
        foreach (ref readonly var edge in mirror.FacetEdges.AsSpan())
        {
            T x = edge.Half.XAt(_sideDepth), left = Square(edge.Half.YAt(depth) - lean * x), lumpy = edge.Lumpiness * left;
            (second, fourth, cross) = (second + left, T.MultiplyAdd(lumpy, left, fourth), T.MultiplyAdd(lumpy, x * x, cross));
        }

        T leaning = Square(lean * _sideDepth), round = T.MultiplyAdd(depth, depth, leaning);
        T variance = T.MultiplyAdd(EvenVariance, second, _roundVariance * round) + T.MultiplyAdd(_errorVariance, Square(errorY - lean * errorX), LeastVariance);
        T cumulant = T.MultiplyAdd(EvenFourthCumulant, fourth, _sunCumulant * Square(round));
        T crossCumulant = T.MultiplyAdd(EvenFourthCumulant, cross, _sunCumulant * Square(_sideDepth) * T.MultiplyAdd(Square(depth), 1.0 / 3, leaning));
        Describe(lean, variance, cumulant, crossCumulant, ref spread, out kurtosis);
    }
}
