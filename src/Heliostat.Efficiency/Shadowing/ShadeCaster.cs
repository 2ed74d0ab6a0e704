using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Adds the shadows that neighbours throw in sunlight on the mirror in each lane to a <see cref="ShadowUnion{T}"/>.</summary>
internal sealed class ShadeCaster<T>(Kind kind, ShadowUnion<T> union)
    where T : unmanaged, IWide<T>
{
    /// <summary>Under a higher sun few shadows lie wholly within others.</summary>
    private const double LowRise = 0.2;

    private readonly double _halfWidth = kind.HalfWidth, _halfHeight = kind.HalfHeight;
    private Shade[] _shades = Aligned.Array<Shade>(16);
    private Staircase<T> _dark;
    private MirrorFrame<T> _frame;

    /// <summary>Returns how many of their shadows reach the mirror in some lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Find<TShaders>(scoped in TShaders shaders, in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose)
        where TShaders : IShaders<T>, allows ref struct
    {
        if (shaders.Keys.Length > _shades.Length)
        {
            _shades = Aligned.Array<Shade>(2 * shaders.Keys.Length);
        }

        return shaders.Keys.IsEmpty ? 0 : Project(shaders, toSun, pose);
    }

    /// <summary>Adds those that were found, but for any that nearer ones hide.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Cast(int count, in Vec3Wide<T> toSun)
    {
        bool hideEachOther = count > 2 && Wide.Read(toSun.Z, 0) < LowRise;
        _dark.Clear();
        foreach (ref Shade shade in _shades.AsSpan(0, count))
        {
            if (_dark.IsEmpty || Wide.Any(shade.Present &= _dark.Shows(shade.Rise, shade.Side)))
            {
                Add(shade, hideEachOther);
            }
        }
    }

    /// <summary>Which shadows reach the mirror in some lane is too irregular to branch on, so all are projected, and those are kept by counting.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int Project<TShaders>(scoped in TShaders list, in Vec3Wide<T> ray, in MirrorPoseWide<T> pose)
        where TShaders : IShaders<T>, allows ref struct
    {
        TShaders shaders = list;
        _frame = new MirrorFrame<T>(pose, _halfWidth, _halfHeight);
        ref Shade shades = ref _shades[0];
        int count = 0;
        foreach (int key in shaders.Keys)
        {
            ref Shade shade = ref Unsafe.Add(ref shades, count);
            Vec3Wide<T> normal = NeighborAxes.Normal(ray, shaders.ToAim(key)), offset = shaders.Offset(key);
            shade.Caster = shaders.Slot(key);
            if (shade.Overlaps = T.AnyLess(shaders.Clearance(key), T.Zero))
            {
                shade.Ahead = _frame.Along(new(-normal.X, -normal.Y, -normal.Z), normal.Dot(offset));
            }

            // The normal halves the angle between two unit vectors, so its product with either is half its square.
            T levelSquared = T.MultiplyAdd(normal.X, normal.X, normal.Y * normal.Y), facing = 0.5 * T.MultiplyAdd(normal.Z, normal.Z, levelSquared);
            T gap = shade.Side.Set(_frame, NeighborAxes.Sideways(ray, normal, facing), offset, shaders.HalfWidth(key) * facing * T.Sqrt(levelSquared));
            gap = T.Max(gap, shade.Rise.Set(_frame, NeighborAxes.Upwards(ray, normal), offset, shaders.HalfHeight(key) * T.Sqrt(0.5 * levelSquared * facing)));
            T along = T.Max(offset.Dot(ray), T.Zero);
            gap = T.Max(gap, T.MultiplySubtract(along, along, shaders.Clearance(key)));
            count += Wide.OneIfAny(shade.Present = gap < T.Zero);
        }

        return count;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Add(in Shade shade, bool hidesOthers)
    {
        T present = shade.Present, hasFarEdges = shade.Rise.FarCuts | shade.Side.FarCuts;
        HalfPlaneWide<T> top = shade.Rise.Near, side = shade.Side.Near;
        union.AddEdge(present, top);
        union.AddEdge(present, side);
        if (hidesOthers && !shade.Overlaps)
        {
            _dark.Add(T.AndNot(present, hasFarEdges), top, side);
        }

        if (shade.Overlaps || Wide.Any(present & hasFarEdges))
        {
            AddOtherEdges(shade);
        }

        union.EndNeighbor(shade.Present, shade.Caster);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AddOtherEdges(in Shade shade)
    {
        if (Wide.Any(shade.Present & shade.Rise.FarCuts))
        {
            union.AddEdge(shade.Present, shade.Rise.Far);
        }

        if (Wide.Any(shade.Present & shade.Side.FarCuts))
        {
            union.AddEdge(shade.Present, shade.Side.Far);
        }

        if (shade.Overlaps)
        {
            union.AddEdgeIfItCuts(shade.Present, shade.Ahead);
        }
    }

    /// <summary>A neighbour's shadow in each lane.</summary>
    private struct Shade
    {
        /// <summary>Between its bottom and top, and between its sides.</summary>
        public StripWide<T> Rise, Side;

        public T Present, Caster;

        /// <summary>Whether the two bounding spheres do in some lane. Only then can a neighbour be in front of one part of the mirror and behind another.</summary>
        public bool Overlaps;

        /// <summary>If they overlap, the part that it is in front of.</summary>
        public HalfPlaneWide<T> Ahead;
    }
}
