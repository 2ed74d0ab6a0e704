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

    /// <summary>The most images in one call.</summary>
    public abstract int Lanes { get; }

    protected ConvolutionOptics Optics => optics;

    protected Canvas Canvas => canvas;

    public static ImagePainter Create(OpticalModel model, Kind kind, Canvas canvas) => (model.Options.Engine, model.Options.VectorBits) switch
    {
        (ShadowEngine.Reference, _) => new PlainImagePainter(model.Images(kind), canvas),
        (_, 512) => new WideImagePainter<Wide512>(model.Images(kind), canvas),
        (_, 256) => new WideImagePainter<Wide256>(model.Images(kind), canvas),
        _ => new WideImagePainter<Wide128>(model.Images(kind), canvas),
    };

    /// <summary>The patches a side that a heliostat needs, so that its image does not ripple from one patch to the next.</summary>
    public static int PatchesFor(ConvolutionOptics optics, Canvas canvas, in AimedMirror mirror, Vec3 toSun)
    {
        // Curvature shrinks the image less across the plane of incidence than in it, where slope errors blur most.
        double cosine = Math.Sqrt(Math.Max(0, 1 + toSun.Dot(mirror.ToAim)) / 2), focusing = mirror.SlantRange * mirror.InverseFocalLength;
        double image = Math.Max(optics.Design.WidthMeters, optics.Design.HeightMeters) * Math.Max(Math.Abs(1 - focusing * cosine), Math.Abs(cosine - focusing));

        // A cell's mean smooths the ripple too, though a mirror may see the cell foreshortened.
        double cell = Math.Min(canvas.CellWidth, canvas.CellHeight) / 2;
        double blur = mirror.SlantRange * mirror.SlantRange * (optics.SunLayers[0].Variance + optics.ErrorVariance * cosine * cosine) + cell * cell / 12;
        return (int)Math.Clamp(Math.Ceiling(image / (PatchPitch * Math.Sqrt(blur))), 1, MostPatchesPerSide);
    }

    /// <summary>Replaces the last images.</summary>
    /// <param name="sources">Up to <see cref="Lanes"/>.</param>
    /// <param name="toSun">The unit vector towards the sun.</param>
    /// <param name="patchesPerSide">For the sun's narrowest layer.</param>
    public abstract void Paint(ReadOnlySpan<ImageSource> sources, Vec3 toSun, int patchesPerSide);

    /// <summary>Adds the images to a map. The part of each that is on the receiver is scaled to the power that lands, and the rest to the power sent.</summary>
    /// <remarks>Within the rectangle about a round plate, only the light inside the outline is added.</remarks>
    public abstract void AddTo(FixedSums.Part cells, ReadOnlySpan<PowerChain> powers);

    /// <summary>Adds one image to the columns of an array, which start a stride apart. It is not cut at a round plate's outline.</summary>
    public abstract void CopyTo(int lane, Span<float> columns, int stride);

    /// <summary>A wider layer of the sun needs fewer patches.</summary>
    protected PatchRow PatchesOf(in SunLayer layer, int patchesPerSide)
    {
        double widening = (layer.Variance + optics.ErrorVariance + 1e-30) / (optics.SunLayers[0].Variance + optics.ErrorVariance + 1e-30);
        return PatchRow.Of((int)Math.Clamp(Math.Ceiling(patchesPerSide / Math.Sqrt(widening)), 1, patchesPerSide), optics.Detail);
    }
}
