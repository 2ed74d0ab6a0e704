using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// <see cref="PlainImagePainter"/> with a heliostat in each lane. A patch's light ends at a known distance, so it skips the
/// strips and rows that no lane reaches; that changes no result.
/// </summary>
internal sealed class WideImagePainter<T>(ConvolutionOptics optics, Canvas canvas) : ImagePainter(optics, canvas)
    where T : unmanaged, IWide<T>
{
    /// <summary>Strip after strip. All is zero outside <see cref="_painted"/>.</summary>
    private readonly T[] _shares = Aligned.Array<T>(canvas.Strips * canvas.Rows);

    /// <summary>For a round plate: the rows of each strip that its rim runs through, and the light inside the outline in those cells.</summary>
    private readonly int[][] _rimRows = canvas.Absorber.IsRound ? RimRowsOf(canvas) : [];
    private readonly T[] _inside = Aligned.Array<T>(canvas.Absorber.IsRound ? canvas.Cells : 0);

    /// <summary>The cells that the outline takes light from, strip after strip.</summary>
    private readonly bool[] _isCut = canvas.Absorber.IsRound ? CutCellsOf(canvas) : [];
    private readonly (int From, int To)[] _painted = new (int, int)[canvas.Strips];
    private readonly Border[] _borders = Aligned.Array<Border>(canvas.Strips + 1);
    private readonly bool[] _isSeen = new bool[canvas.Strips];
    private readonly UpwardSpreadWide<T>[] _upwards = Aligned.Array<UpwardSpreadWide<T>>(canvas.Rows + 1);
    private readonly SliceWide[] _slices = Aligned.Array<SliceWide>(3);
    private PatchRayWide<T>[] _rays = [];
    private AimedMirrorWide<T> _mirrors;
    private LitRegionWide<T> _lit = new(optics.Detail);
    private ReceiverViewWide<T> _view;
    private PatchedMirrorWide<T> _patches = new(optics.Design);
    private PatchSpreadWide<T> _spread;

    /// <summary>Takes the light that passes under the first row. Nothing reads it.</summary>
    private T _belowCanvas;

    public override int Lanes => T.Lanes;

    [MethodImpl(AggressiveOptimization)]
    public override void Paint(ReadOnlySpan<ImageSource> sources, Vec3 toSun, int patchesPerSide)
    {
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            ref readonly ImageSource source = ref sources[Math.Min(lane, sources.Length - 1)];
            _mirrors.SetLane(lane, source.Mirror);
            _lit.SetLane(lane, source.Lit);
        }

        for (int strip = 0; strip < _painted.Length; strip++)
        {
            PaintedOf(strip).Clear();
            _painted[strip] = default;
        }

        for (int strip = 0; strip < _rimRows.Length; strip++)
        {
            foreach (int row in _rimRows[strip])
            {
                _inside[strip * Canvas.Rows + row] = T.Zero;
            }
        }

        Turn(Vec3Wide<T>.Broadcast(toSun));
        PlaceBorders();
        foreach (ref readonly SunLayer layer in Optics.SunLayers.AsSpan())
        {
            PaintLayer(layer, PatchesOf(layer, patchesPerSide));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void AddTo(FixedSums.Part cells, ReadOnlySpan<PowerChain> powers)
    {
        T sent = T.Zero, landed = T.Zero, landedShare = T.Zero;
        for (int lane = 0; lane < powers.Length; lane++)
        {
            (Wide.Lane(ref sent, lane), Wide.Lane(ref landed, lane)) = (powers[lane].Transmitted, powers[lane].Intercepted);
        }

        CutAtRim();
        for (int strip = 0; strip < _painted.Length; strip++)
        {
            var (first, count) = OnReceiver(strip);
            Span<T> shares = PaintedOf(strip);
            for (int index = 0; index < shares.Length; index++)
            {
                // The weights of a partly lit mirror can dip below zero in its shade.
                T share = shares[index] = T.Max(shares[index], T.Zero);
                landedShare = (uint)(index - first) < count ? landedShare + share : landedShare;
            }
        }

        landed = (landedShare > T.Zero) & (landed / landedShare);
        for (int strip = 0; strip < _painted.Length; strip++)
        {
            var (first, count) = OnReceiver(strip);
            Span<T> shares = PaintedOf(strip);
            for (int index = 0, cell = Canvas.ColumnOf(strip) * Canvas.Rows + _painted[strip].From; index < shares.Length; index++)
            {
                cells.Add(cell + index, T.Sum(shares[index] * ((uint)(index - first) < count ? landed : sent)));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void CopyTo(int lane, Span<float> columns, int stride)
    {
        for (int strip = 0; strip < _painted.Length; strip++)
        {
            Span<T> shares = PaintedOf(strip);
            for (int row = 0, first = Canvas.ColumnOf(strip) * stride + _painted[strip].From; row < shares.Length; row++)
            {
                columns[first + row] += (float)double.MaxNative(0, Wide.Lane(ref shares[row], lane));
            }
        }
    }

    private static int[][] RimRowsOf(Canvas canvas) =>
        [.. Enumerable.Range(0, canvas.Strips).Select(strip => Enumerable.Range(0, canvas.Rows).Where(row => canvas.Coverage(canvas.ColumnOf(strip), row) is > 0 and < 1).ToArray())];

    private static bool[] CutCellsOf(Canvas canvas) =>
    [
        .. from strip in Enumerable.Range(0, canvas.Strips)
           from row in Enumerable.Range(0, canvas.Rows)
           select canvas.IsOnReceiver(canvas.ColumnOf(strip), row) && canvas.Coverage(canvas.ColumnOf(strip), row) < 1,
    ];

    /// <summary>Leaves only the light inside a round plate's outline.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void CutAtRim()
    {
        for (int strip = 0; _isCut.Length > 0 && strip < _painted.Length; strip++)
        {
            for (int cell = strip * Canvas.Rows + _painted[strip].From; cell < strip * Canvas.Rows + _painted[strip].To; cell++)
            {
                _shares[cell] = _isCut[cell] ? _inside[cell] : _shares[cell];
            }
        }
    }

    /// <summary>The rows of a strip that lie on the receiver, counted from its first painted one.</summary>
    [MethodImpl(AggressiveInlining)]
    private (int First, uint Count) OnReceiver(int strip) =>
        (Canvas.MarginRows - _painted[strip].From, Canvas.IsOnReceiver(Canvas.ColumnOf(strip), Canvas.MarginRows) ? (uint)(Canvas.Rows - 2 * Canvas.MarginRows) : 0);

    [MethodImpl(AggressiveInlining)]
    private Span<T> PaintedOf(int strip) => _shares.AsSpan(strip * Canvas.Rows + _painted[strip].From, _painted[strip].To - _painted[strip].From);

    [MethodImpl(AggressiveOptimization)]
    private void Turn(in Vec3Wide<T> toSun)
    {
        MirrorPoseWide<T> pose = default;
        pose.Track(toSun, _mirrors.ToAim);
        _view.Set(Canvas.Absorber, _mirrors);
        _patches.Aim(_mirrors);
        _patches.Turn(_view, toSun, pose);
    }

    /// <summary>Finds where the beam passes each border, and which strips some lane can see.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void PlaceBorders()
    {
        Vec3Wide<T> east = _view.LevelToFrame(new(1.0, T.Zero, T.Zero)), north = _view.LevelToFrame(new(T.Zero, 1.0, T.Zero));
        T eastFacing = east.Dot(_view.Bulge), northFacing = north.Dot(_view.Bulge), inverseRise = 1.0 / T.Max(_view.Height.Y, ReceiverView.Nudge);
        for (int index = 0; index < _borders.Length; index++)
        {
            var (first, second) = Canvas.Borders[index];
            T s = first;
            if (Canvas.Absorber.IsCylinder)
            {
                // A line on the far side of a cylinder is seen at its outline.
                s = T.MultiplyAdd(first, east.X, second * north.X);
                s = T.Select(T.MultiplyAdd(first, eastFacing, second * northFacing) > T.Zero, s, Wide.SignBit(s) | 1.0);
            }

            T bulge = T.Sqrt(T.Max(1.0 - s * s, T.Zero)), y = T.MultiplyAdd(s, _view.Width.Y, T.MultiplyAdd(bulge, _view.Bulge.Y, _view.Center.Y));
            ref Border border = ref _borders[index];
            border.S = s;
            border.X = T.MultiplyAdd(s, _view.Width.X, _view.Center.X);
            border.Depth = T.MultiplyAdd(s, _view.Width.Z, T.MultiplyAdd(bulge, _view.Bulge.Z, _view.Center.Z)) - _view.Height.Z * Wide.Clamp(y * inverseRise, -1.0, 1.0);
            if (index > 0)
            {
                _isSeen[index - 1] = Wide.Any(s > _borders[index - 1].S);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void PaintLayer(in SunLayer layer, PatchGrid grid)
    {
        int patches = grid.Count;
        _rays = _rays.Length < patches ? Aligned.Array<PatchRayWide<T>>(patches) : _rays;
        _patches.Cut(_lit, grid);
        _spread.Set(_patches, layer, Optics.ErrorVariance, _view);
        T scale = layer.Share / T.Max(_patches.Reflect(grid, _rays), PatchedMirror.Grazing);
        foreach (ref Border border in _borders.AsSpan())
        {
            border.Sigma = _spread.SigmaAt(_patches, border.Depth);
            border.InverseSigma = 1.0 / border.Sigma;
        }

        for (int edge = 0; edge < _upwards.Length; edge++)
        {
            T depth = T.MultiplyAdd(Canvas.Reach * (2.0 * edge / Canvas.Rows - 1), _view.Height.Z, _view.Center.Z + _view.Bulge.Z);
            _spread.UpwardsAt(_patches, depth, ref _upwards[edge]);
        }

        foreach (ref readonly PatchRayWide<T> ray in _rays.AsSpan(0, patches))
        {
            PaintPatch(ray.Line, scale * ray.Weight);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void PaintPatch(in LineWide<T> ray, T share)
    {
        T inverseReach = _spread.Sideways.InverseReach;
        for (int strip = 0; strip < _isSeen.Length; strip++)
        {
            if (!_isSeen[strip])
            {
                continue;
            }

            ref readonly Border leftBorder = ref _borders[strip], rightBorder = ref _borders[strip + 1];
            T left = (leftBorder.X - ray.XAt(leftBorder.Depth)) * leftBorder.InverseSigma;
            T right = T.Max((rightBorder.X - ray.XAt(rightBorder.Depth)) * rightBorder.InverseSigma, left);
            T isReached = (left * inverseReach < 1.0) & (right * inverseReach > -1.0) & (right > left);
            if (Wide.Any(isReached))
            {
                T between = T.Max(_spread.Sideways.UpTo(right * inverseReach) - _spread.Sideways.UpTo(left * inverseReach), T.Zero);
                PlaceSlices(ray, strip, left, right, isReached & (share * between));
                T rowHeight = Canvas.Reach * 2 / Canvas.Rows * (_view.Height.Y - ray.SlopeY * _view.Height.Z);
                PaintRows(strip, rowHeight, isReached);
                if (_rimRows.Length > 0)
                {
                    PaintRim(strip, rowHeight);
                }
            }
        }
    }

    /// <summary>The three <see cref="Slice"/>s of a patch's light in a strip, with the gap from its ray up to the canvas's bottom.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void PlaceSlices(in LineWide<T> ray, int strip, T left, T right, T share)
    {
        ref readonly Border leftBorder = ref _borders[strip], rightBorder = ref _borders[strip + 1];
        T from = Wide.Clamp(-Slice.Reach, left, right), to = Wide.Clamp(Slice.Reach, left, right), weights = T.Zero;
        T bottom = _view.Center.Y - ray.YAt(_view.Center.Z) - Canvas.Reach * (_view.Height.Y - ray.SlopeY * _view.Height.Z);
        T width = _view.Width.Y - ray.SlopeY * _view.Width.Z, bulge = _view.Bulge.Y - ray.SlopeY * _view.Bulge.Z;
        for (int index = 0; index < 3; index++)
        {
            ref SliceWide slice = ref _slices[index];
            T deviations = T.MultiplyAdd(to - from, 0.5 + (index - 1) * Slice.OuterPoint / 2, from);
            T fromLeft = (deviations - left) * leftBorder.Sigma, fromRight = (right - deviations) * rightBorder.Sigma;
            T s = T.MultiplyAdd(rightBorder.S - leftBorder.S, fromLeft / (fromLeft + fromRight + ConvolutionOptics.LeastWidth), leftBorder.S);
            slice.Deviations = deviations;
            slice.Outwardness = T.Min(deviations * deviations, Slice.Reach * Slice.Reach) - 1.0;
            slice.Bulge = T.Sqrt(T.Max(1.0 - s * s, T.Zero));
            slice.Bottom = T.MultiplyAdd(s, width, T.MultiplyAdd(slice.Bulge, bulge, bottom));
            slice.Share = (Slice.Reach * Slice.Reach - 1 + Slice.LeastDensity - slice.Outwardness) * (index == 1 ? 1 : Slice.OuterWeight);
            weights += slice.Share;
        }

        share /= weights;
        foreach (ref SliceWide slice in _slices.AsSpan())
        {
            slice.Share *= share;
        }
    }

    /// <summary>
    /// Each slice stores its cell before the next begins. Otherwise the compiler keeps the profile's coefficients for all three, which
    /// spills them to the stack: half the speed on a thread whose stack is not aligned.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PaintRows(int strip, in T rowHeight, in T isReached)
    {
        Span<T> rows = _shares.AsSpan(strip * Canvas.Rows, Canvas.Rows);
        ref readonly SliceWide c = ref _slices[2], b = ref _slices[1], a = ref _slices[0];
        ref UpwardSpreadWide<T> spread = ref _upwards[0];
        T rise = T.Zero;
        int edge = 0;
        for (; !Wide.Any(isReached & (T.Max(a.At(spread, rise), T.Max(b.At(spread, rise), c.At(spread, rise))) > -1.0)); rise += rowHeight)
        {
            if (++edge > rows.Length)
            {
                return;
            }

            spread = ref Unsafe.Add(ref spread, 1);
        }

        int first = Math.Max(0, edge - 1);
        T belowA = -0.5, belowB = -0.5, belowC = -0.5;
        for (; ; edge++, rise += rowHeight)
        {
            ref T cell = ref edge > 0 ? ref rows[edge - 1] : ref _belowCanvas;
            T atA = a.At(spread, rise), atB = b.At(spread, rise), atC = c.At(spread, rise);
            bool goesOn = Wide.Any(isReached & (T.Min(atA, T.Min(atB, atC)) < 1.0));
            belowC = c.AddTo(ref cell, spread.UpTo(atC), belowC);
            belowB = b.AddTo(ref cell, spread.UpTo(atB), belowB);
            belowA = a.AddTo(ref cell, spread.UpTo(atA), belowA);
            if (!goesOn || edge == rows.Length)
            {
                break;
            }

            spread = ref Unsafe.Add(ref spread, 1);
        }

        if (edge > 0)
        {
            var (from, to) = _painted[strip];
            _painted[strip] = (from < to ? Math.Min(from, first) : first, Math.Max(to, edge));
        }
    }

    /// <summary>Cuts each slice where it crosses a round plate's rim.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void PaintRim(int strip, in T rowHeight)
    {
        foreach (int row in _rimRows[strip])
        {
            ref T cell = ref _inside[strip * Canvas.Rows + row];
            foreach (ref readonly SliceWide slice in _slices.AsSpan())
            {
                T rim = slice.Bulge * (Canvas.Rows / Canvas.Reach / 2), from = T.Max(row, Canvas.Rows / 2.0 - rim), to = T.Min(row + 1, Canvas.Rows / 2.0 + rim);
                T within = _upwards[row + 1].UpTo(T.MultiplyAdd(to, rowHeight, slice.Bottom), slice.Deviations, slice.Outwardness)
                    - _upwards[row].UpTo(T.MultiplyAdd(from, rowHeight, slice.Bottom), slice.Deviations, slice.Outwardness);
                cell = T.MultiplyAdd(slice.Share, (to > from) & T.Max(within, T.Zero), cell);
            }
        }
    }

    /// <summary>An upright line of the canvas, where the beam passes it.</summary>
    private struct Border
    {
        public T S;
        public T X;
        public T Depth;
        public T Sigma;
        public T InverseSigma;
    }

    private struct SliceWide
    {
        public T Deviations;
        public T Outwardness;
        public T Bulge;
        public T Bottom;
        public T Share;

        /// <summary>How far into the profile a line reaches that lies so far above the canvas's bottom.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly T At(in UpwardSpreadWide<T> spread, T rise) => spread.Reaches(Bottom + rise, Deviations, Outwardness);

        /// <summary>Adds the light between two values of the profile to a cell, and returns the upper.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly T AddTo(ref T cell, T above, T below)
        {
            above = T.Max(above, below);
            cell = T.MultiplyAdd(Share, above - below, cell);
            return above;
        }
    }
}
