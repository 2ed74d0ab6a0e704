using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>heliostat</c>.</summary>
internal static class HeliostatSection
{
    private static readonly Mirror Blank = new() { WidthMeters = 1, HeightMeters = 1 };
    private static readonly ChoiceRule<MirrorFocus> Focuses = new(("flat", MirrorFocus.Flat), ("slant", MirrorFocus.Slant));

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
        new("mirrorFraction", "The share of the outline that is mirror. It scales power, never efficiency.",
            (mirror, value) => mirror with { MirrorFraction = value })
        { Default = Blank.MirrorFraction },
        new("focus", "Flat; focused at each mirror's distance to its aim point; or one focal length in metres.",
            new AnyOfRule(Focuses, new NumberRule(meters => MirrorFocus.Fixed(meters))),
            (mirror, item) => mirror with { Focus = Focuses.Accepts(item) ? Focuses.MeaningOf(item) : MirrorFocus.Fixed(item.Number) })
        { Default = Focuses.WordFor(Blank.Focus) },
        new("slopeErrorMrad", "One standard deviation of the surface's normal, on each axis.",
            (mirror, value) => mirror with { SlopeErrorMrad = value })
        { Default = Blank.SlopeErrorMrad },
        new("trackingErrorMrad", "One standard deviation of the whole mirror's normal, on each axis.",
            (mirror, value) => mirror with { TrackingErrorMrad = value })
        { Default = Blank.TrackingErrorMrad },
        new("minSpacing", "The least distance between centres in generated layouts, in metres. Without it, the diagonal.",
            (mirror, value) => mirror with { MinSpacingMeters = value }));
}
