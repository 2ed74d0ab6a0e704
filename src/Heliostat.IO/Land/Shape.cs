namespace Heliostat.IO;

/// <summary>A polygon in a file's own coordinates.</summary>
/// <param name="Rings">The outline, then the holes.</param>
/// <param name="Refuse">Makes an error that points to where it stands in the file.</param>
internal sealed record Shape(List<List<(double X, double Y)>> Rings, Func<string, InvalidFileException> Refuse)
{
    public const string NoAreaWarning = "A point or a line has no area and was left out. Draw it as a polygon if it is to count.";
}
