using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Where a layout's tower stands, and which of the file's further columns to use. Those that are not used get a warning.</summary>
public sealed record LayoutFileOptions
{
    /// <summary>Whether to read the columns of aim points and the column <c>defocused</c>. Default false.</summary>
    public bool UseAims { get; init; }

    /// <summary>The tower's place, which a layout in degrees or UTM needs. Default: that of <see cref="Plant"/>, or null.</summary>
    public Site? Site { get => field ?? Plant?.Site; init; }

    /// <summary>The ground, if it was read from a map: it tells the tower's height above sea level better than the site does. Default null.</summary>
    public Terrain? Terrain { get; init; }

    /// <summary>The plant whose designs and receivers the columns <c>type</c> and <c>receiver</c> name. With null, the default, they are not read.</summary>
    public Plant? Plant { get; init; }
}
