using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>heliostat</c>.</summary>
internal static class HeliostatSection
{
    private static readonly Mirror Blank = new() { WidthMeters = 1, HeightMeters = 1 };
    private static readonly ChoiceRule<MirrorFocus> Focuses = new(("flat", MirrorFocus.Flat), ("slant", MirrorFocus.Slant));

    private static readonly ChoiceRule<Canting> Cantings = new(("none", Canting.None), ("slant", Canting.Slant));
    private static readonly FacetGrid OneFacet = new() { Columns = 1, Rows = 1 };

    private static readonly Section<SunPosition> CantingSun = new(
        SunPosition.FromDegrees(180, 45),
        new("azimuthDegrees", "Of the sun that the facets are canted for, clockwise from north.",
            (sun, value) => SunPosition.FromDegrees(value, sun.ElevationDegrees))
        { IsRequired = true },
        new("elevationDegrees", "Of that sun, above the horizon.",
            (sun, value) => SunPosition.FromDegrees(sun.AzimuthDegrees, Canting.CheckElevation(value)))
        { IsRequired = true });

    private static readonly Section<FacetGrid> Facets = new(
        OneFacet,
        new("across", "The number of facets along the level edge.",
            (facets, value) => facets with { Columns = (int)value })
        { IsRequired = true, IsWhole = true },
        new("up", "The number along the other edge.",
            (facets, value) => facets with { Rows = (int)value })
        { IsRequired = true, IsWhole = true },
        new("gap", "Metres between neighbours.",
            (facets, value) => facets with { GapMeters = value })
        { Default = OneFacet.GapMeters },
        new("canting", "None; on axis, at each heliostat's distance to its aim point or at one length in metres; or for one position of the sun.",
            new AnyOfRule(Cantings, new NumberRule(meters => Canting.Fixed(meters)), CantingSun),
            (facets, item, reading) => facets with
            {
                Canting = Cantings.Accepts(item) ? Cantings.MeaningOf(item)
                    : CantingSun.Accepts(item) ? Canting.OffAxis(CantingSun.Read(item, reading))
                    : Canting.Fixed(item.Number),
            })
        { Default = Cantings.WordFor(OneFacet.Canting) });

    public static Section<Mirror> Rule { get; } = new(
        Blank,
        new("width", "The level edge of the outline, in metres.",
            (mirror, value) => mirror with { WidthMeters = value })
        { IsRequired = true },
        new("height", "The other edge of the outline, in metres.",
            (mirror, value) => mirror with { HeightMeters = value })
        { IsRequired = true },
        new("pivotHeight", "Metres from a layout's z up to the mirror's centre. At 0, z is the centre itself.",
            (mirror, value) => mirror with { PivotHeightMeters = value })
        { Default = Blank.PivotHeightMeters },
        new("reflectivity", "The share of light reflected, soiling included.",
            (mirror, value) => mirror with { Reflectivity = value })
        { Default = Blank.Reflectivity },
        new("mirrorFraction", "The share of the outline, or of the facets, that is mirror. It scales power, never efficiency.",
            (mirror, value) => mirror with { MirrorFraction = value })
        { Default = Blank.MirrorFraction },
        new("focus", "Flat; focused at each mirror's distance to its aim point; or one focal length in metres. With facets, of each one.",
            new AnyOfRule(Focuses, new NumberRule(meters => MirrorFocus.Fixed(meters))),
            (mirror, item) => mirror with { Focus = Focuses.Accepts(item) ? Focuses.MeaningOf(item) : MirrorFocus.Fixed(item.Number) })
        { Default = Focuses.WordFor(Blank.Focus) },
        new("focalBands", "The focal lengths that are made, in metres. A slant focus takes the nearest.",
            new ListRule(new NumberRule(meters => MirrorFocus.Fixed(meters)), 1, null, "a list of focal lengths in metres"),
            (mirror, item) => mirror.Focus == MirrorFocus.Slant
                ? mirror with { Focus = MirrorFocus.Banded(item.Children.Select(band => band.Number)) }
                : throw item.Error($"{item.Key} applies only when {item.Parent!.KeyOf("focus")} is \"slant\".")),
        new("facets", "A grid of equal facets that fills the outline. Without it, one smooth surface.",
            Facets, (mirror, item, reading) => (mirror with { Facets = Facets.Read(item, reading) }).Checked()),
        new("slopeErrorMrad", "One standard deviation of the surface's normal, on each axis.",
            (mirror, value) => mirror with { SlopeErrorMrad = value })
        { Default = Blank.SlopeErrorMrad },
        new("trackingErrorMrad", "One standard deviation of the whole mirror's normal, on each axis.",
            (mirror, value) => mirror with { TrackingErrorMrad = value })
        { Default = Blank.TrackingErrorMrad },
        new("minSpacing", "The least distance between centres in generated layouts, in metres. Without it, the diagonal.",
            (mirror, value) => mirror with { MinSpacingMeters = value }));
}
