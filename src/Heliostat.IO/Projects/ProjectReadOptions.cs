using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>What to use in place of a project file's own entries. These paths are relative to the current folder.</summary>
public sealed record ProjectReadOptions
{
    /// <summary>A layout file in place of <c>layout</c>, or null.</summary>
    public string? LayoutPath { get; init; }

    /// <summary>A weather file in place of <c>site.weather</c>, or null.</summary>
    public string? WeatherPath { get; init; }

    /// <summary>In place of <c>sampling</c>, or null.</summary>
    public Sampling? Sampling { get; init; }

    /// <summary>Leaves the layout file unopened, for work that makes a new field: the file need not exist yet. Default false.</summary>
    public bool SkipLayoutFile { get; init; }
}
