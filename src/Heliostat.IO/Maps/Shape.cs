namespace Heliostat.IO;

/// <summary>A polygon or a line in a file's own coordinates.</summary>
/// <param name="Rings">The outline, then the holes. A line is one ring, which need not close.</param>
/// <param name="Line">Where it stands in the file, for warnings.</param>
/// <param name="Refuse">Makes an error that points to where it stands in the file.</param>
internal sealed record Shape(List<List<(double X, double Y)>> Rings, int? Line, Func<string, InvalidFileException> Refuse);

/// <summary>A point in a file's own coordinates.</summary>
/// <param name="X">The longitude or the easting.</param>
/// <param name="Y">The latitude or the northing.</param>
/// <param name="Z">0 if it has none.</param>
/// <param name="Line">Where it stands in the file; in a shapefile, its record.</param>
/// <param name="Attributes">The names and values of its feature.</param>
internal readonly record struct MapPoint(double X, double Y, double Z, int Line, IReadOnlyList<(string Name, string Value)> Attributes);
