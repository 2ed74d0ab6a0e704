using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>sun</c>.</summary>
internal static class SunSection
{
    // The paper's plant leaves the sun's shape at its default.
    private static readonly SunShape Blank = Plant.Cruz2018.SunShape;
    private static readonly ChoiceRule<SunShape> Shapes = new(
        ("pillbox", new PillboxSunShape()), ("gaussian", new GaussianSunShape()), ("limbDarkened", new LimbDarkenedSunShape()), ("buie", new BuieSunShape()));

    public static Section<SunShape> Rule { get; } = new(
        Blank,
        new("shape", "How radiance falls off from the sun's centre.",
            Shapes, (_, item) => Shapes.MeaningOf(item))
        { Default = Shapes.WordFor(Blank) },
        new("halfAngleMrad", "The pillbox's angular radius.",
            (sun, value) => (PillboxSunShape)sun with { HalfAngleMrad = value })
        { Default = new PillboxSunShape().HalfAngleMrad, Needs = "shape", NeedsValues = ["pillbox"] },
        new("sigmaMrad", "The Gaussian's standard deviation on each axis.",
            (sun, value) => (GaussianSunShape)sun with { SigmaMrad = value })
        { Default = new GaussianSunShape().SigmaMrad, Needs = "shape", NeedsValues = ["gaussian"] },
        new("circumsolarRatio", "The aureole's share of the beam.",
            (sun, value) => (BuieSunShape)sun with { CircumsolarRatio = value })
        { Default = new BuieSunShape().CircumsolarRatio, Needs = "shape", NeedsValues = ["buie"] });
}
