namespace Heliostat.IO;

/// <summary>Which of a layout file's further columns to use. Those that are not used get a warning.</summary>
public sealed record LayoutFileOptions
{
    /// <summary>Whether to read the columns of aim points and the column <c>defocused</c>. Default false.</summary>
    public bool Aims { get; init; }
}
