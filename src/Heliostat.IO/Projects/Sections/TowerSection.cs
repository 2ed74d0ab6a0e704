using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>tower</c>.</summary>
internal static class TowerSection
{
    private static readonly Tower Blank = new() { HeightMeters = 1 };

    public static Section<Tower> Rule { get; } = new(
        Blank,
        new("height", "The z of the receiver's centre, in metres.",
            (tower, value) => tower with { HeightMeters = value })
        { IsRequired = true, WaivedBy = "receivers" },
        new("diameter", "The shaft's diameter in metres. At 0 neither tower nor receiver casts a shadow.",
            (tower, value) => tower with { DiameterMeters = value })
        { Default = Blank.DiameterMeters });
}
