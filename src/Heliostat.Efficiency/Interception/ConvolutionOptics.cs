using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The model of <see cref="ConvolutionInterception"/>, written plainly. It serves the reference engine and flux maps, and
/// <see cref="InterceptionKernel{T}"/> is held to it. Thread-safe.
/// </summary>
internal sealed class ConvolutionOptics
{
    /// <summary>Keeps the division defined where two borders meet.</summary>
    public const double LeastWidth = 1e-30;

    private const int MostFacetsPerSide = 5;
    private const double NearRangeInTowerHeights = 1.5;

    /// <summary>Against the mirror's own size, at 45° incidence: 1 − cos 45°.</summary>
    private const double FocusedImageSize = 0.3;

    public ConvolutionOptics(Plant plant)
    {
        Design = plant.Mirror;
        Receiver = new ReceiverShape(plant);
        ErrorVariance = ErrorVarianceOf(Design);
        Layers = [.. SunLayer.Split(plant.SunShape).Select(layer => (layer, FacetsPerSide(plant, layer)))];
    }

    public Mirror Design { get; }

    public ReceiverShape Receiver { get; }

    /// <summary>Of a reflected ray in the plane of incidence, in rad².</summary>
    public double ErrorVariance { get; }

    /// <summary>The layers of the sun, each with the number of facets that its sharpness calls for.</summary>
    public (SunLayer Sun, int FacetsPerSide)[] Layers { get; }

    /// <summary>A tilt of the normal turns the reflected ray twice as far.</summary>
    public static double ErrorVarianceOf(Mirror design) => Math.Pow(2 * double.Hypot(design.SlopeErrorMrad, design.TrackingErrorMrad) / 1000, 2);

    /// <summary>The share of the lit region's light that lands on the receiver.</summary>
    public double Intercept(in AimedMirror mirror, Vec3 toSun, in LitRegion lit)
    {
        Span<double> share = [0];
        Distribute(mirror, new ReceiverView(Receiver, mirror), toSun, lit, [-1, 1], 0, share);
        return Math.Clamp(share[0], 0, 1);
    }

    /// <summary>Adds the share of the lit region's light that lands in each cell of a grid.</summary>
    /// <param name="mirror">The heliostat.</param>
    /// <param name="view">Its view of the receiver.</param>
    /// <param name="toSun">The unit vector towards the sun.</param>
    /// <param name="lit">Its lit region.</param>
    /// <param name="borders">The s of the columns' borders, from left to right.</param>
    /// <param name="extraFacets">How many more facets a side to use than the total needs.</param>
    /// <param name="shares">Column after column, each from the bottom up in rows of equal height.</param>
    public void Distribute(
        in AimedMirror mirror, in ReceiverView view, Vec3 toSun, in LitRegion lit, ReadOnlySpan<double> borders, int extraFacets, Span<double> shares)
    {
        int rows = shares.Length / (borders.Length - 1);
        Span<Vec3> passing = stackalloc Vec3[borders.Length];
        Span<double> sigmas = stackalloc double[borders.Length];
        Span<UpwardSpread> upwards = stackalloc UpwardSpread[rows + 1];
        Span<FacetRay> rays = stackalloc FacetRay[(MostFacetsPerSide + extraFacets) * (MostFacetsPerSide + extraFacets)];
        double sideDepth = 0;
        for (int border = 0; border < borders.Length; border++)
        {
            passing[border] = view.Passing(borders[border]);
            sideDepth += passing[border].Z / borders.Length;
        }

        foreach (var (sun, facetsPerSide) in Layers)
        {
            var facets = new FacetedMirror(Design, mirror, view, toSun, lit, facetsPerSide + extraFacets);
            var spread = new FacetSpread(facets, sun, ErrorVariance, sideDepth);
            for (int border = 0; border < borders.Length; border++)
            {
                sigmas[border] = Math.Sqrt(spread.SidewaysVariance(passing[border].Z));
            }

            for (int edge = 0; edge <= rows; edge++)
            {
                upwards[edge] = spread.Upwards(view.Point(0, 2.0 * edge / rows - 1).Z);
            }

            double totalWeight = 0;
            for (int facet = 0; facet < facets.FacetCount; facet++)
            {
                rays[facet] = facets.Ray(facet);
                totalWeight += rays[facet].Weight;
            }

            foreach (ref readonly FacetRay ray in rays[..facets.FacetCount])
            {
                double facetShare = sun.Share * ray.Weight / Math.Max(totalWeight, FacetedMirror.Grazing);
                var left = new Border(borders[0], sigmas[0], ray.GapTo(passing[0]).X / sigmas[0]);
                for (int next = 1; next < borders.Length; next++)
                {
                    var right = new Border(borders[next], sigmas[next], Math.Max(ray.GapTo(passing[next]).X / sigmas[next], left.Deviations));
                    double between = spread.Sideways.UpTo(right.Deviations) - spread.Sideways.UpTo(left.Deviations);
                    if (between > 0)
                    {
                        AddColumn(view, ray, left, right, upwards, facetShare * between, shares.Slice((next - 1) * rows, rows));
                    }

                    left = right;
                }
            }
        }
    }

    /// <summary>Shares out among the rows the light of one facet that passes between two borders.</summary>
    private static void AddColumn(
        in ReceiverView view, in FacetRay ray, in Border left, in Border right, ReadOnlySpan<UpwardSpread> upwards, double share, Span<double> rows)
    {
        Span<Slice> slices = stackalloc Slice[3];
        double totalWeight = Slice.Place(left.Deviations, right.Deviations, slices);
        foreach (Slice slice in slices)
        {
            double fromLeft = (slice.Deviations - left.Deviations) * left.Sigma, fromRight = (right.Deviations - slice.Deviations) * right.Sigma;
            double s = double.Lerp(left.S, right.S, fromLeft / (fromLeft + fromRight + LeastWidth));
            double bottom = ray.GapTo(view.Point(s, -1)).Y, rowHeight = (ray.GapTo(view.Point(s, 1)).Y - bottom) / rows.Length;
            double sliceShare = share * slice.Weight / totalWeight, below = upwards[0].UpTo(bottom, slice);
            for (int row = 0; row < rows.Length; row++)
            {
                double above = Math.Max(below, upwards[row + 1].UpTo(bottom + (row + 1) * rowHeight, slice));
                rows[row] += sliceShare * (above - below);
                below = above;
            }
        }
    }

    /// <summary>
    /// More facets where the image is large against the blur that rounds it, judged for a near heliostat, where it is worst.
    /// The count is one for the whole plant, so that efficiency stays smooth in a heliostat's position.
    /// </summary>
    private int FacetsPerSide(Plant plant, in SunLayer sun)
    {
        double image = Math.Max(Design.WidthMeters, Design.HeightMeters) / 2 * (Design.Focus == MirrorFocus.Slant ? FocusedImageSize : 1);
        double blur = NearRangeInTowerHeights * plant.Tower.HeightMeters * Math.Sqrt(sun.Variance + ErrorVariance);
        return (int)Math.Clamp(Math.Ceiling(Math.Sqrt(sun.Share * image / blur)), 1, MostFacetsPerSide);
    }

    /// <summary>An upright line of the receiver as one facet sees it.</summary>
    /// <param name="S">Where it is on the receiver.</param>
    /// <param name="Sigma">The facet's sideways standard deviation at its depth.</param>
    /// <param name="Deviations">How many of those it lies to the right of the facet's central ray.</param>
    private readonly record struct Border(double S, double Sigma, double Deviations);
}
