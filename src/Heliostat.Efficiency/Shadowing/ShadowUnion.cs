using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// The exact region of a mirror, the square from −1 to 1, that a set of convex shadows leaves lit: one mirror in each lane.
/// By Green's theorem it is a sum over the region's boundary, which is those stretches of the shadows' edges and of the
/// mirror's top that no other shadow covers. No polygon is ever built.
/// </summary>
internal sealed class ShadowUnion<T>(LitDetail detail)
    where T : unmanaged, IWide<T>
{
    /// <summary>Of identical lines the later lies higher, by this much. The mirror's own come first.</summary>
    private const double Hair = 1e-200;

    private ShadowEdge<T>[] _edges = new ShadowEdge<T>[64];
    private int[] _shadowStarts = new int[65];
    private T[] _holeStarts = new T[64];
    private T[] _holeEnds = new T[64];
    private int _edgeCount;
    private LitRegionWide<T> _lit = new(detail);

    public int ShadowCount { get; private set; }

    public ReadOnlySpan<ShadowEdge<T>> EdgesOf(int shadow) => _edges.AsSpan(_shadowStarts[shadow].._shadowStarts[shadow + 1]);

    [MethodImpl(AggressiveInlining)]
    public void Clear() => (ShadowCount, _edgeCount) = (0, 0);

    /// <summary>The lanes in which the half-plane x·perX + y·perY + constant ≥ 0 holds some of the mirror.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Touches(T perX, T perY, T constant) => constant + T.Abs(perX) + T.Abs(perY) > T.Zero;

    /// <summary>Bounds the shadow being built by a half-plane. One that holds the whole mirror is not needed, and most do.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddEdge(T present, T perX, T perY, T constant)
    {
        if (Wide.Any(present & (constant < T.Abs(perX) + T.Abs(perY))))
        {
            _edges[_edgeCount++].Set(perX & present, perY & present, T.Select(present, constant, -1.0));
        }
    }

    /// <summary>Ends the shadow, which exists in the lanes of the mask that its edges were given.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void EndShadow(T present)
    {
        if (_edgeCount == _shadowStarts[ShadowCount])
        {
            _edges[_edgeCount++] = new ShadowEdge<T> { Intercept = T.Select(present, -2.0, 2.0), Side = double.PositiveInfinity };
        }

        _shadowStarts[++ShadowCount] = _edgeCount;
        if (_edgeCount + TowerShadow.MaxPlanes > _edges.Length)
        {
            Grow();
        }
    }

    /// <summary>The lit region; in the detail that was asked for.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref LitRegionWide<T> Integrate()
    {
        if (ShadowCount > 0)
        {
            IntegrateBoundary();
        }
        else
        {
            _lit.Fraction = 1.0;
            _lit.X = _lit.Y = _lit.XY = T.Zero;
            _lit.XX = _lit.YY = 1.0 / 3;
            ResetShape(1.0);
        }

        return ref _lit;
    }

    [MethodImpl(AggressiveInlining)]
    private static ShadowEdge<T> Level(double y, double side) => new() { Intercept = y, Side = side };

    [MethodImpl(NoInlining)]
    private void Grow()
    {
        Array.Resize(ref _edges, 2 * _edges.Length);
        Array.Resize(ref _shadowStarts, _edges.Length + 1);
        (_holeStarts, _holeEnds) = (new T[_edges.Length], new T[_edges.Length]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void IntegrateBoundary()
    {
        _lit.Fraction = _lit.X = _lit.Y = _lit.XX = _lit.XY = _lit.YY = T.Zero;
        ResetShape(T.Zero);
        ShadowEdge<T> top = Level(1, double.PositiveInfinity);
        AddUncovered(ref top, -1, -1.0, 1.0);

        ShadowEdge<T>[] edges = _edges;
        for (int shadow = 0; shadow < ShadowCount; shadow++)
        {
            int first = _shadowStarts[shadow], end = _shadowStarts[shadow + 1];
            for (int index = first; index < end; index++)
            {
                ref ShadowEdge<T> edge = ref edges[index];
                T from = -1.0, to = 1.0, slope = edge.Slope, intercept = edge.Intercept;
                Level(1, double.NegativeInfinity).Clip(slope, intercept, -Hair, ref from, ref to);
                Level(-1, double.PositiveInfinity).Clip(slope, intercept, -Hair, ref from, ref to);
                for (int other = first; other < index; other++)
                {
                    edges[other].Clip(slope, intercept, -Hair, ref from, ref to);
                }

                for (int other = index + 1; other < end; other++)
                {
                    edges[other].Clip(slope, intercept, Hair, ref from, ref to);
                }

                edge.VisibleRun = T.Zero;
                if (Wide.Any(from < to))
                {
                    AddUncovered(ref edge, shadow, T.Min(from, 1.0), T.Max(to, -1.0));
                }
            }
        }

        _lit.Fraction = T.Max(_lit.Fraction, T.Zero);
    }

    /// <summary>Adds the stretches of an edge, within a range of x, that no shadow but its own covers.</summary>
    [MethodImpl(AggressiveInlining)]
    private void AddUncovered(ref ShadowEdge<T> edge, int ownShadow, T from, T to)
    {
        ShadowEdge<T>[] edges = _edges;
        int[] starts = _shadowStarts;
        T slope = edge.Slope, intercept = edge.Intercept, tieBreak = ownShadow < 0 ? Hair : -Hair;
        int holes = 0;
        for (int shadow = 0, index = 0; shadow < ShadowCount; shadow++)
        {
            if (shadow == ownShadow)
            {
                index = starts[shadow + 1];
                tieBreak = Hair;
                continue;
            }

            T coverFrom = from, coverTo = to;
            do
            {
                edges[index].Clip(slope, intercept, tieBreak, ref coverFrom, ref coverTo);
            }
            while (++index < starts[shadow + 1]);

            // A cover nearly always takes an end off the range, which needs no bookkeeping.
            T covered = coverFrom < coverTo, atStart = coverFrom <= from, atEnd = coverTo >= to;
            from = T.Select(covered & atStart, coverTo, from);
            to = T.Select(covered & atEnd, coverFrom, to);
            if (!Wide.Any(from < to))
            {
                return;
            }

            T inMiddle = T.AndNot(covered, atStart | atEnd);
            if (Wide.Any(inMiddle))
            {
                InsertHole(holes++, T.Select(inMiddle, coverFrom, 1.0), T.Select(inMiddle, coverTo, 1.0));
            }
        }

        for (int hole = 0; hole <= holes; hole++)
        {
            AddStretch(ref edge, hole > 0 ? T.Max(from, _holeEnds[hole - 1]) : from, hole < holes ? T.Min(to, _holeStarts[hole]) : to);
        }
    }

    /// <summary>Sorting starts and ends apart pairs them differently but keeps their union, and needs only min and max.</summary>
    [MethodImpl(AggressiveInlining)]
    private void InsertHole(int count, T start, T end)
    {
        for (int hole = 0; hole < count; hole++)
        {
            (_holeStarts[hole], start) = (T.Min(_holeStarts[hole], start), T.Max(_holeStarts[hole], start));
            (_holeEnds[hole], end) = (T.Min(_holeEnds[hole], end), T.Max(_holeEnds[hole], end));
        }

        (_holeStarts[count], _holeEnds[count]) = (start, end);
    }

    /// <summary>Adds the strip between a stretch of boundary and the mirror's bottom if the light is below it; else takes it away.</summary>
    [MethodImpl(AggressiveInlining)]
    private void AddStretch(ref ShadowEdge<T> edge, T from, T to)
    {
        T run = T.Max(to - from, T.Zero);
        T x = (from + to) * 0.5, y = T.MultiplyAdd(edge.Slope, x, edge.Intercept), height = y + 1.0;
        T share = (run * 0.25) ^ Wide.SignBit(edge.Side);
        edge.VisibleRun += run;
        _lit.Fraction = T.MultiplyAdd(share, height, _lit.Fraction);
        if (detail != LitDetail.Area)
        {
            // Along the stretch x and y vary evenly about their means, with these variances and this covariance.
            T xx = run * run * (1.0 / 12), xy = xx * edge.Slope, yy = xy * edge.Slope;
            T columnY = (T.MultiplyAdd(y, y, yy) - 1.0) * 0.5;
            _lit.X = T.MultiplyAdd(share, T.MultiplyAdd(x, height, xy), _lit.X);
            _lit.Y = T.MultiplyAdd(share, columnY, _lit.Y);
            _lit.XX = T.MultiplyAdd(share, T.MultiplyAdd(T.MultiplyAdd(x, x, xx), height, (x + x) * xy), _lit.XX);
            _lit.XY = T.MultiplyAdd(share, T.MultiplyAdd(x, columnY, y * xy), _lit.XY);
            _lit.YY = T.MultiplyAdd(share, T.MultiplyAdd(y, T.MultiplyAdd(y * y, 1.0 / 3, yy), 1.0 / 3), _lit.YY);
            if (_lit.Shape is not null)
            {
                AddToShape(x, y, run * 0.5, edge.Slope, share);
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void AddToShape(T x, T y, T halfRun, T slope, T share)
    {
        for (int point = 0; point < Legendre.Terms && Wide.Any(halfRun > T.Zero); point++)
        {
            T step = halfRun * Legendre.Rule.Nodes[point];
            Legendre.AddPoint(_lit.Shape!, x + step, Wide.Clamp(T.MultiplyAdd(slope, step, y), -1.0, 1.0), share * Legendre.Rule.Weights[point]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void ResetShape(T fraction)
    {
        if (_lit.Shape is { } shape)
        {
            Array.Clear(shape);
            shape[0] = fraction;
        }
    }
}
