using Heliostat.Core;
using Heliostat.Optimization;

namespace Heliostat.IO;

/// <summary>The keys of <c>sizing</c>, each of which is the range of another key.</summary>
internal static class SizingSection
{
    private const string Halved = "Default: from half to twice the project's.";

    private static readonly (string Key, string Help, Func<double, double, SizingVariable> Create)[] Ranges =
    [
        ("tower.height", Halved, SizingVariable.TowerHeight),
        ("receiver.height", Halved, SizingVariable.ReceiverHeight),
        ("receiver.diameter", Halved, SizingVariable.ReceiverDiameter),
        ("receiver.width", Halved, SizingVariable.ReceiverWidth),
        ("receiver.tiltDegrees", "Default: from 0 to 90.", SizingVariable.ReceiverTilt),
        ("heliostat.width", "It varies only if this is given.", SizingVariable.MirrorWidth),
        ("heliostat.height", "It varies only if this is given.", SizingVariable.MirrorHeight),
    ];

    public static ObjectRule Rule { get; } = new([.. Ranges.Select(range => new KeyRule(
        range.Key,
        $"The least and the greatest {range.Key}; equal ends fix it. {range.Help}",
        new ListRule(new NumberRule(value => range.Create(value, value)), 2, 2, "two numbers [least, greatest]")))]);

    public static IReadOnlyList<SizingVariable> Read(JsonItem? section, Plant plant) => [.. section?.Children.Select(item => item.Build(_ =>
    {
        SizingVariable variable = Array.Find(Ranges, range => range.Key == item.Name).Create(item.Children[0].Number, item.Children[1].Number);

        // It refuses a size that this receiver does not have.
        variable.Read!(plant);
        return variable;
    })) ?? []];
}
