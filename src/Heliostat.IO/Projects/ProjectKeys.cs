using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The sections of the project file. The reader checks by their rules, and the schema is written from them.</summary>
internal static class ProjectKeys
{
    public const int Version = 1;

    public static ObjectRule Root { get; } = new(
        new("$schema", "Where editors find this schema.", TextRule.FilePath),
        new("version", "The version of this file format.", new NumberRule(new NumberRange(Version, Version)) { IsWhole = true }) { Default = Version },
        new("site", "Where the plant stands, and its weather.", SiteSection.Rule),
        new("tower", "The tower, whose base is the origin: x east, y north, z up.", TowerSection.Rule) { IsRequired = true, WaivedBy = "receivers" },
        new("towers", "In place of tower: the shafts that carry the receivers, for their shadows, the land's rules and cost.", HardwareSections.Towers) { Needs = "receivers" },
        new("receiver", "The absorbing surface.", ReceiverSection.Rule) { IsRequired = true, WaivedBy = "receivers" },
        new("receivers", "In place of receiver: several, by name, each with its centre. The layout's column receiver chooses; without it the best is chosen.", HardwareSections.Receivers),
        new("heliostat", "The design of the heliostats.", HeliostatSection.Rule) { IsRequired = true, WaivedBy = "heliostats" },
        new("heliostats", "In place of heliostat: several types, by name. The layout's column type chooses.", HardwareSections.Heliostats),
        new("sun", "The sun's shape.", SunSection.Rule),
        new("models", "How two of the losses are found.", ModelsSection.Rule),
        new("sampling", "Which sun positions stand for the year.", SamplingSection.Rule) { Default = SamplingSection.Default },
        new("land", "Where generated layouts may put heliostats, and the ground's heights.", LandSection.Rule),
        new("layout", "Where the heliostats stand: a file, or a pattern.", LayoutSection.Rule),
        new("operation", "When the plant runs, for its heat. Each limit is off if absent.", OperationSection.Rule),
        new("costs", "Prices, in any one currency. The defaults are in US dollars.", CostsSection.Rule),
        new("target", "What the commands design and size must reach: a count, or a power.", TargetSection.Rule),
        new("sizing", "The ranges in which the size command looks, by key.", SizingSection.Rule));
}
