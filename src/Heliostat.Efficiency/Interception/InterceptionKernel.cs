using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// <see cref="ConvolutionOptics.Intercept"/> in each lane, without branches or allocation. One for each thread.
/// </summary>
/// <remarks>Each step runs over all patches before the next begins, which gives the processor independent work to overlap.</remarks>
internal sealed class InterceptionKernel<T>
    where T : unmanaged, IWide<T>
{
    private readonly ConvolutionOptics _optics;
    private readonly PatchRayWide<T>[] _rays;
    private readonly Column[] _columns;
    private readonly Slices[] _slices;
    private ReceiverViewWide<T> _view;
    private PatchedMirrorWide<T> _mirror;
    private PatchSpreadWide<T> _spread;

    public InterceptionKernel(ConvolutionOptics optics)
    {
        (_optics, _mirror) = (optics, new(optics.Design));
        int patches = optics.Layers.Max(layer => layer.Grid.Count);
        _rays = new PatchRayWide<T>[patches];
        _columns = new Column[patches];
        _slices = new Slices[patches];
    }

    /// <summary>Takes the mirror of each lane.</summary>
    public void Aim(in AimedMirrorWide<T> mirror)
    {
        _view.Set(_optics.Receiver, mirror);
        _mirror.Aim(mirror);
    }

    /// <summary>The share of the lit region's light that lands on the receiver.</summary>
    [MethodImpl(AggressiveOptimization)]
    public T Intercept(in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in LitRegionWide<T> lit)
    {
        _mirror.Turn(_view, toSun, pose);
        T share = T.Zero;
        foreach (ref readonly var layer in _optics.Layers.AsSpan())
        {
            int patches = layer.Grid.Count;
            _mirror.Cut(lit, layer.Grid);
            _spread.Set(_mirror, layer.Sun, _optics.ErrorVariance, _view);
            T scale = layer.Sun.Share / T.Max(_mirror.Reflect(layer.Grid, _rays), PatchedMirror.Grazing);
            CutAtSides(patches);
            if (_optics.Receiver.IsRound)
            {
                share = T.MultiplyAdd(scale, CutAtRim(patches), share);
                continue;
            }

            PlaceSlices(patches);
            share = T.MultiplyAdd(scale, CutAtBottomAndTop(patches), share);
        }

        return Wide.Clamp(share, T.Zero, 1.0);
    }

    /// <summary>Finds how much of each patch's light passes between the receiver's sides, and where.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void CutAtSides(int patches)
    {
        T inverseBoth = 1.0 / (_spread.LeftSigma * _spread.RightSigma);
        T inverseLeft = inverseBoth * _spread.RightSigma, inverseRight = inverseBoth * _spread.LeftSigma;
        T leftX = _view.Center.X - _view.Width.X, rightX = _view.Center.X + _view.Width.X;
        for (int patch = 0; patch < patches; patch++)
        {
            ref readonly PatchRayWide<T> ray = ref _rays[patch];
            ref Column column = ref _columns[patch];
            T left = (leftX - ray.Line.XAt(_view.LeftDepth)) * inverseLeft;
            T right = T.Max((rightX - ray.Line.XAt(_view.RightDepth)) * inverseRight, left);
            T between = _spread.Sideways.UpTo(right * _spread.Sideways.InverseReach) - _spread.Sideways.UpTo(left * _spread.Sideways.InverseReach);
            column.Left = left;
            column.Right = right;
            column.Power = ray.Weight * T.Max(between, T.Zero);

            T from = Wide.Clamp(-Slice.Reach, left, right), to = Wide.Clamp(Slice.Reach, left, right);
            column.Middle = (from + to) * 0.5;
            column.Step = (to - from) * (Slice.OuterPoint / 2);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void PlaceSlices(int patches)
    {
        T leftSigma = _spread.LeftSigma, rightSigma = _spread.RightSigma;
        for (int patch = 0; patch < patches; patch++)
        {
            // How far above the patch's ray each part of the receiver's outline reaches.
            ref readonly LineWide<T> ray = ref _rays[patch].Line;
            T center = _view.Center.Y - ray.YAt(_view.Center.Z), width = _view.Width.Y - ray.SlopeY * _view.Width.Z, bulge = _view.Bulge.Y - ray.SlopeY * _view.Bulge.Z;

            // Each slice meets the receiver at an s that is the difference of its distances from the sides over their sum.
            ref readonly Column column = ref _columns[patch];
            T middle = column.Middle, step = column.Step, fromLeft = (middle - column.Left) * leftSigma, fromRight = (column.Right - middle) * rightSigma;
            T difference = fromLeft - fromRight, sum = fromLeft + fromRight + ConvolutionOptics.LeastWidth;
            T differenceStep = step * (leftSigma + rightSigma), sumStep = step * (leftSigma - rightSigma);
            ref Slices slices = ref _slices[patch];
            slices.Left = Level((difference - differenceStep) / (sum - sumStep), center, width, bulge);
            slices.Middle = Level(difference / sum, center, width, bulge);
            slices.Right = Level((difference + differenceStep) / (sum + sumStep), center, width, bulge);
            slices.Height = _view.Height.Y - ray.SlopeY * _view.Height.Z;
        }

        [MethodImpl(AggressiveInlining)]
        static T Level(T s, T center, T width, T bulge) => T.MultiplyAdd(s, width, T.MultiplyAdd(T.Sqrt(T.Max(1.0 - s * s, T.Zero)), bulge, center));
    }

    /// <summary>The weighted sum over all patches of the light that also passes between the receiver's bottom and top.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T CutAtBottomAndTop(int patches)
    {
        const double Densest = Slice.Reach * Slice.Reach - 1 + Slice.LeastDensity;
        T total = T.Zero;
        for (int patch = 0; patch < patches; patch++)
        {
            ref readonly Column column = ref _columns[patch];
            ref readonly Slices slices = ref _slices[patch];
            var deviations = new Vec3Wide<T>(column.Middle - column.Step, column.Middle, column.Middle + column.Step);
            var outwardness = new Vec3Wide<T>(Outwardness(deviations.X), Outwardness(deviations.Y), Outwardness(deviations.Z));
            T height = slices.Height;
            Vec3Wide<T> between = _spread.Top.UpTo(new Vec3Wide<T>(slices.Left + height, slices.Middle + height, slices.Right + height), deviations, outwardness)
                - _spread.Bottom.UpTo(new Vec3Wide<T>(slices.Left - height, slices.Middle - height, slices.Right - height), deviations, outwardness);
            var weights = new Vec3Wide<T>(Densest - outwardness.X, (Densest - outwardness.Y) * (1 / Slice.OuterWeight), Densest - outwardness.Z);
            T landed = weights.Dot(new(T.Max(between.X, T.Zero), T.Max(between.Y, T.Zero), T.Max(between.Z, T.Zero)));
            total = T.MultiplyAdd(column.Power / (weights.X + weights.Y + weights.Z), landed, total);
        }

        return total;
    }

    [MethodImpl(AggressiveInlining)]
    private static T Outwardness(T deviations) => T.Min(T.MultiplyAdd(deviations, deviations, -1.0), Slice.Reach * Slice.Reach - 1);

    /// <summary>The same for a round plate, by <see cref="RoundSlices"/>.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private T CutAtRim(int patches)
    {
        T total = T.Zero, reach = 1.0 / _spread.Sideways.InverseReach;
        for (int patch = 0; patch < patches; patch++)
        {
            ref readonly Column column = ref _columns[patch];
            T middle = (column.Left + column.Right) * 0.5, half = (column.Right - column.Left) * 0.5, inverseHalf = 1.0 / (half + ConvolutionOptics.LeastWidth / 2);
            T from = Wide.Clamp((-reach - middle) * inverseHalf, -1.0, 1.0), to = Wide.Clamp((reach - middle) * inverseHalf, -1.0, 1.0);
            (from, to) = (from / (1.0 + T.Sqrt(1.0 - from * from)), to / (1.0 + T.Sqrt(1.0 - to * to)));
            total = T.MultiplyAdd(column.Power, LandedWithinRim(_rays[patch].Line, middle, half, from, to), total);
        }

        return total;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private T LandedWithinRim(in LineWide<T> ray, in T middle, in T half, in T from, in T to)
    {
        T center = _view.Center.Y - ray.YAt(_view.Center.Z), width = _view.Width.Y - ray.SlopeY * _view.Width.Z, height = _view.Height.Y - ray.SlopeY * _view.Height.Z;
        T landed = T.Zero, weights = T.Zero;
        var (nodes, nodeWeights) = RoundSlices.Rule;
        for (int index = 0; index < nodes.Length; index++)
        {
            T t = T.MultiplyAdd(to - from, (1 + nodes[index]) / 2, from), inverse = 1.0 / T.MultiplyAdd(t, t, 1.0);
            T s = (t + t) * inverse, rim = (1.0 - t * t) * inverse, deviations = T.MultiplyAdd(half, s, middle);
            T outwardness = Outwardness(deviations), level = T.MultiplyAdd(s, width, center);
            T weight = T.MultiplyAdd(_spread.Sideways.Density(deviations * _spread.Sideways.InverseReach), rim * inverse, RoundSlices.LeastWeight) * nodeWeights[index];
            T between = _spread.Top.UpTo(T.MultiplyAdd(rim, height, level), deviations, outwardness) - _spread.Bottom.UpTo(level - rim * height, deviations, outwardness);
            landed = T.MultiplyAdd(weight, T.Max(between, T.Zero), landed);
            weights += weight;
        }

        return landed / weights;
    }

    /// <summary>The light of one patch between the receiver's sides. Positions are in standard deviations from its central ray.</summary>
    private struct Column
    {
        public T Power;
        public T Left;
        public T Right;
        public T Middle;
        public T Step;
    }

    /// <summary>How far above a patch's ray the receiver's middle lies on each of its <see cref="Slice"/>s, and half the receiver's height.</summary>
    private struct Slices
    {
        public T Left;
        public T Middle;
        public T Right;
        public T Height;
    }
}
