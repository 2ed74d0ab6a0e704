using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// <see cref="ConvolutionOptics.Intercept"/> in each lane, without branches or allocation. One for each thread.
/// </summary>
/// <remarks>
/// Each step runs over all patches before the next begins, which gives the processor independent work to overlap. The loops copy what they
/// read to locals, since the compiler loads a field again after every store.
/// </remarks>
internal sealed class InterceptionKernel<T>
    where T : unmanaged, IWide<T>
{
    private readonly ConvolutionOptics _optics;
    private readonly PatchRayWide<T>[] _rays;
    private readonly Column[] _columns;
    private readonly SliceWide[] _slices;
    private ReceiverViewWide<T> _view;
    private PatchedMirrorWide<T> _mirror;
    private PatchSpreadWide<T> _spread;

    public InterceptionKernel(ConvolutionOptics optics)
    {
        (_optics, _mirror) = (optics, new(optics.Design));
        int patches = optics.Layers.Max(layer => layer.Grid.Count);
        _rays = Aligned.Array<PatchRayWide<T>>(patches);
        _columns = Aligned.Array<Column>(patches);
        _slices = Aligned.Array<SliceWide>(3 * patches);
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
        T leftX = _view.Center.X - _view.Width.X, rightX = _view.Center.X + _view.Width.X, leftDepth = _view.LeftDepth, rightDepth = _view.RightDepth;
        BeamProfileWide<T> sideways = _spread.Sideways;
        for (int patch = 0; patch < patches; patch++)
        {
            ref readonly PatchRayWide<T> ray = ref _rays[patch];
            ref Column column = ref _columns[patch];
            T left = (leftX - ray.Line.XAt(leftDepth)) * inverseLeft;
            T right = T.Max((rightX - ray.Line.XAt(rightDepth)) * inverseRight, left);
            T between = sideways.UpTo(right * sideways.InverseReach) - sideways.UpTo(left * sideways.InverseReach);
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
        const double Densest = Slice.Reach * Slice.Reach - 1 + Slice.LeastDensity;
        T leftSigma = _spread.LeftSigma, rightSigma = _spread.RightSigma, bothSigmas = leftSigma + rightSigma, moreOnLeft = leftSigma - rightSigma;
        for (int patch = 0; patch < patches; patch++)
        {
            // How far above the patch's ray each part of the receiver's outline reaches.
            ref readonly LineWide<T> ray = ref _rays[patch].Line;
            T center = _view.Center.Y - ray.YAt(_view.Center.Z);
            T width = T.MultiplySubtract(ray.SlopeY, _view.Width.Z, _view.Width.Y), bulge = T.MultiplySubtract(ray.SlopeY, _view.Bulge.Z, _view.Bulge.Y);

            // Each slice meets the receiver at an s that is the difference of its distances from the sides over their sum.
            ref readonly Column column = ref _columns[patch];
            T middle = column.Middle, step = column.Step, fromLeft = (middle - column.Left) * leftSigma, fromRight = (column.Right - middle) * rightSigma;
            T difference = fromLeft - fromRight, sum = fromLeft + fromRight + ConvolutionOptics.LeastWidth;
            T differenceStep = step * bothSigmas, sumStep = step * moreOnLeft;
            Span<SliceWide> slices = _slices.AsSpan(3 * patch, 3);
            T leftSum = sum - sumStep, rightSum = sum + sumStep, outerSums = leftSum * rightSum, inverse = 1.0 / (outerSums * sum), inverseOuter = inverse * sum;
            slices[0].Level = T.MultiplyAdd(Level(difference - differenceStep, leftSum, width, bulge), inverseOuter * rightSum, center);
            slices[1].Level = T.MultiplyAdd(Level(difference, sum, width, bulge), inverse * outerSums, center);
            slices[2].Level = T.MultiplyAdd(Level(difference + differenceStep, rightSum, width, bulge), inverseOuter * leftSum, center);
            slices[0].Height = slices[1].Height = slices[2].Height = T.MultiplySubtract(ray.SlopeY, _view.Height.Z, _view.Height.Y);

            T left = Densest - (slices[0].Outwardness = Outwardness(slices[0].Deviations = middle - step));
            T inner = (Densest - (slices[1].Outwardness = Outwardness(slices[1].Deviations = middle))) * (1 / Slice.OuterWeight);
            T right = Densest - (slices[2].Outwardness = Outwardness(slices[2].Deviations = middle + step));
            T power = column.Power / (left + inner + right);
            (slices[0].Power, slices[1].Power, slices[2].Power) = (power * left, power * inner, power * right);
        }

        [MethodImpl(AggressiveInlining)]
        static T Level(T difference, T sum, T width, T bulge) =>
            T.MultiplyAdd(T.Sqrt(T.Max(T.MultiplySubtract(difference, difference, sum * sum), T.Zero)), bulge, difference * width);
    }

    /// <summary>The weighted sum over all patches of the light that also passes between the receiver's bottom and top.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T CutAtBottomAndTop(int patches)
    {
        Span<SliceWide> slices = _slices.AsSpan(0, 3 * patches);
        UpwardSpreadWide<T> below = _spread.Bottom, above = _spread.Top;
        foreach (ref SliceWide slice in slices)
        {
            T level = slice.Level, height = slice.Height, deviations = slice.Deviations, outwardness = slice.Outwardness;
            slice.Level = Wide.Clamp(above.Reaches(level + height, deviations, outwardness), -1.0, 1.0);
            slice.Height = Wide.Clamp(below.Reaches(level - height, deviations, outwardness), -1.0, 1.0);
        }

        T total = T.Zero;
        foreach (ref readonly SliceWide slice in slices)
        {
            total = T.MultiplyAdd(slice.Power, T.Max(BeamProfileWide<T>.Between(_spread.Bottom.Profile, slice.Height, _spread.Top.Profile, slice.Level), T.Zero), total);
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

    /// <summary>A <see cref="Slice"/> with its light, how far above the patch's ray the receiver's middle lies on it, and half the receiver's height.</summary>
    private struct SliceWide
    {
        public T Deviations;
        public T Outwardness;
        public T Power;
        public T Level;
        public T Height;
    }
}
