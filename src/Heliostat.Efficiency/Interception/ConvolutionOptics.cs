using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The model of <see cref="ConvolutionInterception"/>, written plainly. It serves the reference engine, and the
/// vector kernels for interception and for flux are held to it. Thread-safe.
/// </summary>
internal sealed class ConvolutionOptics
{
    /// <summary>Keeps the division defined where two borders meet.</summary>
    public const double LeastWidth = 1e-30;

    public ConvolutionOptics(Kind kind, SunShape sunShape)
    {
        Design = kind.Mirror;
        Receiver = kind.Absorber;
        ErrorVariance = Design.RayErrorVariance;
        SunLayers = SunLayer.Split(sunShape);
        var choice = new PatchChoice(kind, SunLayers);
        (Detail, Layers) = (choice.Detail, choice.Layers);
    }

    public Mirror Design { get; }

    public Absorber Receiver { get; }

    /// <summary>Of a reflected ray in the plane of incidence, in rad².</summary>
    public double ErrorVariance { get; }

    /// <summary>What the patches need to know of a lit region.</summary>
    public LitDetail Detail { get; }

    /// <summary>Narrowest first.</summary>
    public SunLayer[] SunLayers { get; }

    /// <summary>The layers of the sun, each with the number of patches that its sharpness calls for.</summary>
    public (SunLayer Sun, PatchGrid Grid)[] Layers { get; }

    /// <summary>The share of the lit region's light that lands on the receiver.</summary>
    public double Intercept(in AimedMirror mirror, Vec3 toSun, in LitRegion lit)
    {
        Span<double> share = [0];
        Distribute(mirror, toSun, lit, Layers, [-1, 1], 1, Receiver.IsRound ? [] : share, Receiver.IsRound ? share : []);
        return Math.Clamp(share[0], 0, 1);
    }

    /// <summary>Adds the share of the lit region's light that lands in each cell of a grid.</summary>
    /// <param name="mirror">The heliostat.</param>
    /// <param name="toSun">The unit vector towards the sun.</param>
    /// <param name="lit">Its lit region.</param>
    /// <param name="layers">The sun's layers and their patches.</param>
    /// <param name="borders">The s of the columns' borders, from left to right. A column whose borders are the wrong way round gets nothing.</param>
    /// <param name="reach">The rows run from this h below the middle to as far above it.</param>
    /// <param name="shares">Column after column, each from the bottom up in rows of equal height. Empty if the one cell is a whole round plate.</param>
    /// <param name="inside">The same of the light inside a round outline alone; empty if that is not wanted.</param>
    public void Distribute(
        in AimedMirror mirror,
        Vec3 toSun,
        in LitRegion lit,
        (SunLayer Sun, PatchGrid Grid)[] layers,
        ReadOnlySpan<double> borders,
        double reach,
        Span<double> shares,
        Span<double> inside)
    {
        var view = new ReceiverView(Receiver, mirror);
        int rows = Math.Max(shares.Length, inside.Length) / (borders.Length - 1);
        Span<Vec3> passing = stackalloc Vec3[borders.Length];
        Span<double> sigmas = stackalloc double[borders.Length];
        Span<UpwardSpread> upwards = stackalloc UpwardSpread[rows + 1];
        for (int border = 0; border < borders.Length; border++)
        {
            passing[border] = view.Passing(borders[border]);
        }

        foreach (var (sun, grid) in layers)
        {
            var patches = new PatchedMirror(Design, mirror, view, toSun, lit, grid);
            var spread = new PatchSpread(patches, sun, ErrorVariance, view.Passing(-1).Z / 2 + view.Passing(1).Z / 2);
            for (int border = 0; border < borders.Length; border++)
            {
                sigmas[border] = Math.Sqrt(spread.SidewaysVariance(passing[border].Z));
            }

            for (int edge = 0; edge <= rows; edge++)
            {
                upwards[edge] = spread.Upwards(view.Point(0, reach * (2.0 * edge / rows - 1)).Z);
            }

            PatchRay[] rays = [.. Enumerable.Range(0, grid.Count).Select(patches.Reflect)];
            double totalWeight = Math.Max(rays.Sum(ray => ray.Weight), PatchedMirror.Grazing);
            foreach (PatchRay ray in rays)
            {
                for (int next = 1; next < borders.Length; next++)
                {
                    var left = new Border(borders[next - 1], sigmas[next - 1], ray.GapTo(passing[next - 1]).X / sigmas[next - 1]);
                    var right = new Border(borders[next], sigmas[next], Math.Max(ray.GapTo(passing[next]).X / sigmas[next], left.Deviations));
                    double between = spread.Sideways.UpTo(right.Deviations) - spread.Sideways.UpTo(left.Deviations);
                    double share = sun.Share * ray.Weight / totalWeight * between;
                    if (between > 0 && shares.IsEmpty)
                    {
                        inside[0] += share * RoundSlices.Landed(view, ray, spread.Sideways, left, right, upwards[0], upwards[1]);
                    }
                    else if (between > 0)
                    {
                        AddColumn(view, ray, left, right, upwards, reach, share, shares.Slice((next - 1) * rows, rows), inside.IsEmpty ? [] : inside.Slice((next - 1) * rows, rows));
                    }
                }
            }
        }
    }

    /// <summary>Shares out among the rows the light of one patch that passes between two borders.</summary>
    private static void AddColumn(
        in ReceiverView view,
        in PatchRay ray,
        in Border left,
        in Border right,
        ReadOnlySpan<UpwardSpread> upwards,
        double reach,
        double share,
        Span<double> rows,
        Span<double> inside)
    {
        Span<Slice> slices = stackalloc Slice[3];
        double totalWeight = Slice.Place(left.Deviations, right.Deviations, slices);
        foreach (Slice slice in slices)
        {
            double fromLeft = (slice.Deviations - left.Deviations) * left.Sigma, fromRight = (right.Deviations - slice.Deviations) * right.Sigma;
            double s = double.Lerp(left.S, right.S, fromLeft / (fromLeft + fromRight + LeastWidth));
            double bottom = ray.GapTo(view.Point(s, -reach)).Y, rowHeight = (ray.GapTo(view.Point(s, reach)).Y - bottom) / rows.Length;
            double sliceShare = share * slice.Weight / totalWeight, below = upwards[0].UpTo(bottom, slice);
            for (int row = 0; row < rows.Length; row++)
            {
                double above = Math.Max(below, upwards[row + 1].UpTo(bottom + (row + 1) * rowHeight, slice));
                rows[row] += sliceShare * (above - below);
                below = above;
            }

            double rim = Math.Sqrt(Math.Max(0, 1 - s * s)) / reach * rows.Length / 2;
            for (int row = 0; row < inside.Length; row++)
            {
                double from = Math.Max(row, rows.Length / 2.0 - rim), to = Math.Min(row + 1, rows.Length / 2.0 + rim);
                double within = upwards[row + 1].UpTo(bottom + to * rowHeight, slice) - upwards[row].UpTo(bottom + from * rowHeight, slice);
                inside[row] += to > from ? sliceShare * Math.Max(0, within) : 0;
            }
        }
    }
}
