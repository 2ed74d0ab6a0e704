using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// How many patches interception takes: more where the image is large against the blur that rounds it, judged for a near heliostat,
/// where it is worst. The counts are the same for the whole kind, so that efficiency is smooth in a heliostat's position. Between
/// two counts a layer of the sun is split between them, so that it is smooth in the plant's sizes and errors too.
/// </summary>
internal sealed class PatchChoice
{
    /// <summary>Up to this many facets in a row are never merged, since a shadow's edge then lies in the same one on most heliostats.</summary>
    public const int FewFacets = 3;

    private const int MostPatchesPerSide = 5;
    private const double NearRangeInTowerHeights = 1.5;

    /// <summary>Against the mirror's own size, at 45° incidence: 1 − cos 45°.</summary>
    private const double FocusedImageSize = 0.3;

    /// <summary>The same of facets canted for a sun that stood far to the other side.</summary>
    private const double OffAxisImageSize = 0.5;

    /// <summary>A further patch fades in over this much of the count that the plant calls for.</summary>
    private const double FadeIn = 0.1;

    /// <summary>Half the image of a part of a facet is at most this many standard deviations of the blur, as for a mirror of two or three patches.</summary>
    private const double PartInSigmas = 2.5;

    private readonly Mirror _design;
    private readonly double _range;

    public PatchChoice(Kind kind, SunLayer[] sunLayers)
    {
        (_design, _range) = (kind.Mirror, NearRangeInTowerHeights * kind.Absorber.Tower.HeightMeters);
        if (kind.IsFaceted)
        {
            Detail = IsBlurred(_design.Across) || IsBlurred(_design.Up) ? LitDetail.Shape : LitDetail.Moments;
            Layers =
            [
                .. from sun in sunLayers
                   from across in Rows(_design.Across, sun)
                   from up in Rows(_design.Up, sun)
                   select (sun with { Share = across.Share * up.Share * sun.Share }, new PatchGrid(across.Row, up.Row)),
            ];
            return;
        }

        double image = Math.Max(_design.WidthMeters, _design.HeightMeters) / 2 * ImageSize(_design.Focus);
        Detail = _design.Focus != MirrorFocus.Slant && sunLayers.Any(sun => Wanted(sun, image, Blur(sun)) > 2) ? LitDetail.Shape : LitDetail.Moments;
        Layers =
        [
            .. from sun in sunLayers
               from choice in Counts(Wanted(sun, image, Blur(sun)), Detail == LitDetail.Shape)
               select (sun with { Share = choice.Share * sun.Share }, PatchGrid.Square(choice.Count, Detail)),
        ];
    }

    /// <summary>A mirror out of focus has an image with sharp edges, so it matters just which part of it is lit.</summary>
    public LitDetail Detail { get; }

    public (SunLayer Sun, PatchGrid Grid)[] Layers { get; }

    private static double Wanted(in SunLayer sun, double halfImage, double blur) => Math.Clamp(Math.Sqrt(sun.Share * halfImage / blur), 1, MostPatchesPerSide);

    /// <summary>One count, or two with their shares. It takes the most patches to follow the lit region's shape.</summary>
    private static (int Count, double Share)[] Counts(double wanted, bool followsShape)
    {
        var (fewer, more) = followsShape && wanted > 2 ? (2, MostPatchesPerSide) : ((int)Math.Ceiling(wanted) - 1, (int)Math.Ceiling(wanted));
        double faded = Math.Min(1, (wanted - fewer) / FadeIn), share = faded * faded * (3 - 2 * faded);
        return share == 1 ? [(more, 1)] : [(fewer, 1 - share), (more, share)];
    }

    /// <summary>Whether the place of a point along this axis moves its ray by more than astigmatism does.</summary>
    private bool IsBlurred(FacetAxis facets) =>
        (facets.Count > 1 && _design.Canting.Length != MirrorFocus.Slant) || (facets.Count <= FewFacets && _design.Focus != MirrorFocus.Slant);

    private double ImageSize(MirrorFocus focus) => Math.Max(FocusedImageSize, focus.WorstDefocus(_range));

    private double Blur(in SunLayer sun) => _range * Math.Sqrt(sun.Variance + _design.RayErrorVariance);

    /// <summary>A facet's own image blurs the pattern of their centres.</summary>
    private IEnumerable<(PatchRow Row, double Share)> Rows(FacetAxis facets, SunLayer sun)
    {
        double canted = _design.Canting.Sun is null ? ImageSize(_design.Canting.Length) : OffAxisImageSize, curved = ImageSize(_design.Focus);
        double halfFacet = facets.Size / 2 * curved, halfMirror = facets.Length / 2 * double.Lerp(canted, curved, facets.Inner);
        double blur = facets.Count <= FewFacets ? Blur(sun) : double.Hypot(Blur(sun), halfFacet / Math.Sqrt(3));
        return
            from stretches in Counts(Wanted(sun, halfMirror, blur), IsBlurred(facets))
            from parts in Counts(Math.Clamp(Math.Sqrt(sun.Share) * halfFacet / (PartInSigmas * Blur(sun)), 1, MostPatchesPerSide), followsShape: false)
            let groups = facets.Count <= FewFacets ? facets.Count : Math.Min(stretches.Count, facets.Count)
            group stretches.Share * parts.Share by (groups, parts: Math.Max(parts.Count, (stretches.Count + groups - 1) / groups)) into same
            select (new PatchRow(facets, same.Key.groups, same.Key.parts, Detail), same.Sum());
    }
}
