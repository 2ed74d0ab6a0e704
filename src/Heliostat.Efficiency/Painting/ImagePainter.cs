using System.Runtime.InteropServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A heliostat as the source of an image.</summary>
/// <param name="Mirror">The heliostat.</param>
/// <param name="Lit">Its lit region.</param>
internal readonly record struct ImageSource(AimedMirror Mirror, LitRegion Lit);

/// <summary>
/// Paints the images of a few heliostats of one kind at a time, each as the share of its light in every cell of a canvas.
/// One for each thread.
/// </summary>
internal abstract class ImagePainter(ConvolutionOptics optics, Canvas canvas)
{
    /// <summary>Patches this many standard deviations of the blur apart leave a ripple of under 1%.</summary>
    private const double PatchPitch = 2;

    /// <summary>Only a mirror without errors under a point sun could use more.</summary>
    private const int MostPatchesPerSide = 48;

    /// <summary>The counts that a faceted mirror chooses from. Sixteen, so that two choices fit a byte.</summary>
    private static readonly int[] Ladder = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24, 30, 38, MostPatchesPerSide];

    private readonly Dictionary<(FacetAxis, int, int), PatchRow> _facetRows = [];

    /// <summary>The most images in one call.</summary>
    public abstract int Lanes { get; }

    protected ConvolutionOptics Optics => optics;

    protected Canvas Canvas => canvas;

    public static ImagePainter Create(OpticalModel model, Kind kind, Canvas canvas) => (model.Options.Engine, model.Options.VectorBits) switch
    {
        (ShadowEngine.Reference, _) => new PlainImagePainter(model.Images(kind), canvas),
        (_, 512) => Aligned.Copy(new WideImagePainter<Wide512>(model.Images(kind), canvas)),
        (_, 256) => Aligned.Copy(new WideImagePainter<Wide256>(model.Images(kind), canvas)),
        _ => Aligned.Copy(new WideImagePainter<Wide128>(model.Images(kind), canvas)),
    };

    /// <summary>The patches a side that a heliostat needs, so that its image does not ripple from one patch to the next.</summary>
    /// <returns>Below 256. For a faceted mirror it is a code for two counts: of groups of facets, and of parts of one.</returns>
    public static int PatchesFor(ConvolutionOptics optics, Canvas canvas, in AimedMirror mirror, Vec3 toSun)
    {
        Mirror design = optics.Design;
        double cosine = Math.Sqrt(Math.Max(0, 1 + toSun.Dot(mirror.ToAim)) / 2), range = mirror.SlantRange;

        // A cell's mean smooths the ripple too, though a mirror may see the cell foreshortened.
        double cell = Math.Min(canvas.CellWidth, canvas.CellHeight) / 2;
        double blur = mirror.SlantRange * mirror.SlantRange * (optics.SunLayers[0].Variance + optics.ErrorVariance * cosine * cosine) + cell * cell / 12;
        int parts = Count(Math.Max(design.Across.Size, design.Up.Size), mirror.InverseFocalLength);
        if (!design.IsFaceted)
        {
            return parts;
        }

        // The canting's two principal curvatures bound its image.
        var (xx, xy, yy) = new Cant(design, mirror).Curvature;
        double side = Math.Max(design.WidthMeters, design.HeightMeters), apart = double.Hypot((xx - yy) / 2, xy);
        int groups = Math.Max(Count(side, (xx + yy) / 2 - apart), Count(side, (xx + yy) / 2 + apart));
        return RungOf(groups) * Ladder.Length + RungOf(parts);

        static int RungOf(int count) => Ladder.AsSpan().IndexOfAnyInRange(count, MostPatchesPerSide);

        // Curvature shrinks the image less across the plane of incidence than in it, where slope errors blur most.
        int Count(double length, double inverseFocalLength)
        {
            double focusing = range * inverseFocalLength, image = length * Math.Max(Math.Abs(1 - focusing * cosine), Math.Abs(cosine - focusing));
            return (int)Math.Clamp(Math.Ceiling(image / (PatchPitch * Math.Sqrt(blur))), 1, MostPatchesPerSide);
        }
    }

    /// <summary>Replaces the last images.</summary>
    /// <param name="sources">Up to <see cref="Lanes"/>.</param>
    /// <param name="toSun">The unit vector towards the sun.</param>
    /// <param name="patchesPerSide">From <see cref="PatchesFor"/>, for the sun's narrowest layer.</param>
    public abstract void Paint(ReadOnlySpan<ImageSource> sources, Vec3 toSun, int patchesPerSide);

    /// <summary>Adds the images to a map. The part of each that is on the receiver is scaled to the power that lands, and the rest to the power sent.</summary>
    /// <remarks>Within the rectangle about a round plate, only the light inside the outline is added.</remarks>
    public abstract void AddTo(FixedSums.Part cells, ReadOnlySpan<PowerChain> powers);

    /// <summary>Adds one image to the columns of an array, which start a stride apart. It is not cut at a round plate's outline.</summary>
    public abstract void CopyTo(int lane, Span<float> columns, int stride);

    /// <summary>A wider layer of the sun needs fewer patches.</summary>
    protected PatchGrid PatchesOf(in SunLayer layer, int patchesPerSide)
    {
        double widening = (layer.Variance + optics.ErrorVariance + 1e-30) / (optics.SunLayers[0].Variance + optics.ErrorVariance + 1e-30);
        Mirror design = optics.Design;
        return design.IsFaceted ? new(RowOf(design.Across), RowOf(design.Up)) : PatchGrid.Square(Fewer(patchesPerSide, 1), optics.Detail);

        int Fewer(int count, double share) => (int)Math.Clamp(Math.Ceiling(share * count / Math.Sqrt(widening)), 1, count);

        PatchRow RowOf(FacetAxis facets)
        {
            int stretches = Fewer(Ladder[patchesPerSide / Ladder.Length], facets.Length / Math.Max(design.WidthMeters, design.HeightMeters));
            int groups = facets.Count <= PatchChoice.FewFacets ? facets.Count : Math.Min(stretches, facets.Count);
            int parts = Math.Min(Fewer(Ladder[patchesPerSide % Ladder.Length], facets.Size / Math.Max(design.Across.Size, design.Up.Size)), (MostPatchesPerSide + groups - 1) / groups);
            return CollectionsMarshal.GetValueRefOrAddDefault(_facetRows, (facets, groups, parts), out _) ??= new PatchRow(facets, groups, parts, optics.Detail);
        }
    }
}
