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

    /// <summary>Among fewer shadows nearly every edge shows in some lane, so it does not pay to ask.</summary>
    private const int ManyShadows = 3;

    private readonly T[] _shapeScratch = Aligned.Array<T>(detail == LitDetail.Shape ? 2 * Legendre.Terms * Legendre.Terms : 0);

    /// <summary>The first is the mirror's top.</summary>
    private ShadowEdge<T>[] _edges = Aligned.Longer([Level(1, double.PositiveInfinity)], 64);
    private int[] _shadowStarts = [1, .. new int[64]];

    /// <summary>For each neighbours' shadow, the lanes that cannot take another, and who casts it.</summary>
    private (T IsTaken, T Caster)[] _lanes = Aligned.Array<(T, T)>(32);
    private T _mayHaveRoom;
    private T[] _holeStarts = Aligned.Array<T>(64);
    private T[] _holeEnds = Aligned.Array<T>(64);
    private (T From, T To, int Edge)[] _stretches = Aligned.Array<(T, T, int)>(64);
    private int _edgeCount;
    private int _stretchCount;
    private LitRegionWide<T> _lit = new(detail);

    public int ShadowCount { get; private set; }

    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<ShadowEdge<T>> EdgesOf(int shadow) => _edges.AsSpan(_shadowStarts[shadow].._shadowStarts[shadow + 1]);

    /// <summary>The <see cref="NeighborWide{T}.Slot"/> of whoever casts a neighbours' shadow in each lane.</summary>
    public ref readonly T CasterOf(int shadow) => ref _lanes[shadow].Caster;

    [MethodImpl(AggressiveInlining)]
    public void Clear() => (ShadowCount, _edgeCount, _mayHaveRoom) = (0, 1, T.Zero);

    /// <summary>Bounds the shadow being built by a half-plane.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddEdge(T present, in HalfPlaneWide<T> plane) => _edges[_edgeCount++].Set(plane.PerX & present, plane.PerY & present, T.Select(present, plane.Constant, -1.0));

    /// <summary>The same, unless the half-plane holds the whole mirror, as most do.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void AddEdgeIfItCuts(in T present, in HalfPlaneWide<T> plane)
    {
        if (Wide.Any(present & plane.Cuts))
        {
            AddEdge(present, plane);
        }
    }

    /// <summary>Ends the shadow, which exists in the lanes of the mask that its edges were given.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void EndShadow(in T present)
    {
        // The integral counts on two edges.
        while (_edgeCount < _shadowStarts[ShadowCount] + 2)
        {
            _edges[_edgeCount++] = new ShadowEdge<T> { Intercept = T.Select(present, -2.0, 2.0), Side = double.PositiveInfinity };
        }

        Close();
    }

    /// <summary>
    /// Ends a neighbour's shadow, of two edges or more. These come before all others. The work grows as the square of the
    /// shadows, and each misses many lanes, so one of two edges moves into the lanes that earlier ones left empty.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void EndNeighbor(in T present, in T caster)
    {
        int first = _shadowStarts[ShadowCount];
        T left = present, all = T.Zero <= T.Zero;
        bool canMove = _edgeCount == first + 2;
        if (canMove && Wide.Any(present & _mayHaveRoom))
        {
            ref ShadowEdge<T> one = ref _edges[first], other = ref _edges[first + 1];
            var (moved, movedToo, mover) = (one, other, caster);
            ref ShadowEdge<T> edges = ref _edges[0];
            ref int start = ref _shadowStarts[0];
            foreach (ref var lanes in _lanes.AsSpan(0, ShadowCount))
            {
                T taken = lanes.IsTaken, moving = T.AndNot(left, taken);
                (lanes.IsTaken, left) = (taken | left, taken & left);
                lanes.Caster = T.Select(moving, mover, lanes.Caster);
                Unsafe.Add(ref edges, start).Take(moving, moved);
                Unsafe.Add(ref edges, start + 1).Take(moving, movedToo);
                start = ref Unsafe.Add(ref start, 1);
            }

            if (!Wide.Any(left))
            {
                _edgeCount = first;
                return;
            }

            one.Take(T.AndNot(present, left), Level(2, double.PositiveInfinity));
        }

        T isTaken = canMove ? left : all;
        _mayHaveRoom |= T.AndNot(all, isTaken);
        (_lanes[ShadowCount].IsTaken, _lanes[ShadowCount].Caster) = (isTaken, caster);
        Close();
    }

    /// <summary>The lit region; in the detail that was asked for.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref LitRegionWide<T> Integrate()
    {
        if (ShadowCount == 0)
        {
            return ref Whole();
        }

        _stretchCount = 0;
        if (_edgeCount == 3)
        {
            FindBoundaryOfCorner();
        }
        else
        {
            FindBoundary();
        }

        IntegrateBoundary();
        if (_lit.Shape is not null)
        {
            IntegrateShape();
        }

        return ref _lit;
    }

    [MethodImpl(AggressiveInlining)]
    private static ShadowEdge<T> Level(double y, double side) => new() { Intercept = y, Side = side };

    [MethodImpl(AggressiveInlining)]
    private ref LitRegionWide<T> Whole()
    {
        _lit.Fraction = 1.0;
        if (detail != LitDetail.Area)
        {
            _lit.X = _lit.Y = _lit.XY = T.Zero;
            _lit.XX = _lit.YY = 1.0 / 3;
        }

        if (_lit.Shape is { } shape)
        {
            Array.Clear(shape);
            shape[0] = 1.0;
        }

        return ref _lit;
    }

    [MethodImpl(AggressiveInlining)]
    private void Close()
    {
        _shadowStarts[++ShadowCount] = _edgeCount;
        if (_edgeCount + TowerShadow.MaxPlanes > _edges.Length)
        {
            Grow();
        }
    }

    [MethodImpl(NoInlining)]
    private void Grow()
    {
        _edges = Aligned.Longer(_edges, 2 * _edges.Length);
        Array.Resize(ref _shadowStarts, _edges.Length + 1);
        _lanes = Aligned.Longer(_lanes, _edges.Length / 2);
        (_holeStarts, _holeEnds) = (Aligned.Array<T>(_edges.Length), Aligned.Array<T>(_edges.Length));
    }

    /// <summary>The commonest case, one shadow of two edges, without a loop or a branch.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FindBoundaryOfCorner()
    {
        ref ShadowEdge<T> other = ref _edges[2], one = ref _edges[1];
        ref var stretches = ref _stretches[0];
        var (from, to) = one.Inside(T.Zero, 1.0, Hair);
        other.Clip(T.Zero, 1.0, Hair, ref from, ref to);
        Set(ref stretches, -1.0, T.SelectIfLess(from, to, T.Min(from, 1.0), 1.0), 0);
        Set(ref Unsafe.Add(ref stretches, 1), T.SelectIfLess(from, to, T.Max(to, -1.0), 1.0), 1.0, 0);
        Bound(ref one, other, Hair, ref Unsafe.Add(ref stretches, 2), 1);
        Bound(ref other, one, -Hair, ref Unsafe.Add(ref stretches, 3), 2);
        _stretchCount = 4;

        [MethodImpl(AggressiveInlining)]
        static void Bound(ref ShadowEdge<T> own, in ShadowEdge<T> by, T tieBreak, ref (T, T, int) stretch, int edge)
        {
            T from = -1.0, to = 1.0;
            own.VisibleRun = T.Zero;
            own.ClipToMirror(Hair, ref from, ref to);
            by.Clip(own.Slope, own.Intercept, tieBreak, ref from, ref to);
            Set(ref stretch, from, to, edge);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FindBoundary()
    {
        for (int shadow = -1, index = 0; shadow < ShadowCount; shadow++)
        {
            for (int first = index, end = _shadowStarts[shadow + 1]; index < end; index++)
            {
                // Every other shadow can cut a hole in an edge.
                if (_stretchCount + ShadowCount >= _stretches.Length)
                {
                    _stretches = Aligned.Longer(_stretches, 2 * (_stretchCount + ShadowCount));
                }

                AddUncovered(index, shadow, first, end);
            }
        }
    }

    /// <summary>Lists the stretches of an edge that lie on the mirror and on its own shadow, and that no other shadow covers.</summary>
    [MethodImpl(AggressiveInlining)]
    private void AddUncovered(int edge, int ownShadow, int first, int end)
    {
        ref ShadowEdge<T> edges = ref _edges[0], own = ref Unsafe.Add(ref edges, edge);
        T from = -1.0, to = 1.0, slope = own.Slope, intercept = own.Intercept, tieBreak = Hair;
        own.VisibleRun = T.Zero;
        if (ownShadow >= 0)
        {
            tieBreak = -Hair;
            own.ClipToMirror(Hair, ref from, ref to);
            for (int other = first; other < edge; other++)
            {
                Unsafe.Add(ref edges, other).Clip(slope, intercept, tieBreak, ref from, ref to);
            }

            for (int other = edge + 1; other < end; other++)
            {
                Unsafe.Add(ref edges, other).Clip(slope, intercept, Hair, ref from, ref to);
            }

            if (end - first > 2 && !T.AnyLess(from, to))
            {
                return;
            }
        }

        int holes = 0, shadows = ShadowCount;
        ref int starts = ref _shadowStarts[0];
        for (int shadow = 0; shadow < shadows; shadow++)
        {
            if (shadow == ownShadow)
            {
                tieBreak = Hair;
                continue;
            }

            int index = Unsafe.Add(ref starts, shadow);
            ref ShadowEdge<T> other = ref Unsafe.Add(ref edges, index);
            if (ownShadow < 0 && other.StaysBelowTheTop)
            {
                continue;
            }

            var (coverFrom, coverTo) = other.Inside(slope, intercept, tieBreak);
            Unsafe.Add(ref other, 1).Clip(slope, intercept, tieBreak, ref coverFrom, ref coverTo);
            for (index += 2; index < Unsafe.Add(ref starts, shadow + 1); index++)
            {
                Unsafe.Add(ref edges, index).Clip(slope, intercept, tieBreak, ref coverFrom, ref coverTo);
            }

            // A cover nearly always takes an end off the range, which needs no bookkeeping.
            T holeFrom = T.SelectIfLess(from, coverFrom, coverFrom, 1.0), holeTo = T.SelectIfLess(coverTo, to, coverTo, -1.0);
            (from, to) = (T.SelectIfLess(from, coverFrom, from, T.Max(from, coverTo)), T.SelectIfLess(coverTo, to, to, T.Min(to, coverFrom)));
            if (shadows > ManyShadows && !T.AnyLess(from, to))
            {
                return;
            }

            if (T.AnyLess(holeFrom, holeTo))
            {
                // Sorting starts and ends apart pairs them differently but keeps their union.
                _holeStarts[holes] = Wide.Insert(_holeStarts.AsSpan(0, holes), T.SelectIfLess(holeFrom, holeTo, holeFrom, 1.0));
                _holeEnds[holes] = Wide.Insert(_holeEnds.AsSpan(0, holes++), T.SelectIfLess(holeFrom, holeTo, holeTo, 1.0));
            }
        }

        T start = from;
        for (int hole = 0; hole < holes; hole++)
        {
            AddStretch(start, T.Min(to, _holeStarts[hole]), edge);
            start = T.Max(from, _holeEnds[hole]);
        }

        AddStretch(start, to, edge);
    }

    [MethodImpl(AggressiveInlining)]
    private void AddStretch(T from, T to, int edge) => Set(ref _stretches[_stretchCount++], from, to, edge);

    [MethodImpl(AggressiveInlining)]
    private static void Set(ref (T From, T To, int Edge) stretch, T from, T to, int edge) => (stretch.From, stretch.To, stretch.Edge) = (T.Min(from, 1.0), T.Max(to, -1.0), edge);

    /// <summary>Adds the strip between each stretch and the mirror's bottom if the light is below it; else takes it away.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void IntegrateBoundary()
    {
        T area = T.Zero, sumX = T.Zero, sumY = T.Zero, sumXX = T.Zero, sumXY = T.Zero, sumYY = T.Zero;
        foreach (ref readonly var stretch in _stretches.AsSpan(0, _stretchCount))
        {
            ref ShadowEdge<T> edge = ref _edges[stretch.Edge];
            T run = T.Max(stretch.To - stretch.From, T.Zero);
            T x = (stretch.From + stretch.To) * 0.5, y = T.MultiplyAdd(edge.Slope, x, edge.Intercept), height = y + 1.0;
            T share = (run * 0.25) ^ Wide.SignBit(edge.Side);
            edge.VisibleRun += run;
            area = T.MultiplyAdd(share, height, area);
            if (detail != LitDetail.Area)
            {
                // Along the stretch x and y vary evenly about their means, with these variances and this covariance.
                T xx = run * run * (1.0 / 12), xy = xx * edge.Slope, yy = xy * edge.Slope;
                T columnY = (T.MultiplyAdd(y, y, yy) - 1.0) * 0.5;
                sumX = T.MultiplyAdd(share, T.MultiplyAdd(x, height, xy), sumX);
                sumY = T.MultiplyAdd(share, columnY, sumY);
                sumXX = T.MultiplyAdd(share, T.MultiplyAdd(T.MultiplyAdd(x, x, xx), height, (x + x) * xy), sumXX);
                sumXY = T.MultiplyAdd(share, T.MultiplyAdd(x, columnY, y * xy), sumXY);
                sumYY = T.MultiplyAdd(share, T.MultiplyAdd(y, T.MultiplyAdd(y * y, 1.0 / 3, yy), 1.0 / 3), sumYY);
            }
        }

        (_lit.Fraction, _lit.X, _lit.Y, _lit.XX, _lit.XY, _lit.YY) = (T.Max(area, T.Zero), sumX, sumY, sumXX, sumXY, sumYY);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void IntegrateShape()
    {
        T[] shape = _lit.Shape!;
        Array.Clear(shape);
        foreach (ref readonly var stretch in _stretches.AsSpan(0, _stretchCount))
        {
            if (T.AnyLess(stretch.From, stretch.To))
            {
                ref ShadowEdge<T> edge = ref _edges[stretch.Edge];
                T halfRun = T.Max(stretch.To - stretch.From, T.Zero) * 0.5;
                Legendre.AddStretch(shape, _shapeScratch, (stretch.From + stretch.To) * 0.5, halfRun, edge.Slope, edge.Intercept, (halfRun * 0.5) ^ Wide.SignBit(edge.Side));
            }
        }
    }
}
