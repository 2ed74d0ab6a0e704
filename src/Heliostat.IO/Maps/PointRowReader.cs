using System.Globalization;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The points of a vector file as a table with a header: x, y, perhaps z, and then their attributes.</summary>
internal sealed class PointRowReader : RowReader
{
    private const int MaxAttributes = 500;

    private readonly List<MapPoint> _points;
    private readonly string[] _header;
    private readonly Dictionary<string, int> _columnOf;
    private readonly double? _metersPerZUnit;
    private int _next = -1;

    public PointRowReader(Features features, MapFile file)
        : base(file.Name, NumberFormat.Invariant)
    {
        _points = features.Points.Count > 0 ? features.Points : throw file.Error("The file holds no points. Polygons and lines are read only as land.");
        foreach (Shape shape in features.Polygons.Concat(features.Lines))
        {
            file.Warnings.Add("A polygon or a line was left out; only points are read.", shape.Line);
        }

        // The geometry says where a point is, whatever its attributes claim.
        _metersPerZUnit = _points.Any(point => point.Z != 0) ? features.System?.MetersPerHeightUnit ?? 1 : null;
        string[] coordinates = _metersPerZUnit is null ? ["x", "y"] : ["x", "y", "z"];
        IEnumerable<string> names = _points.SelectMany(point => point.Attributes).Select(attribute => attribute.Name).Distinct()
            .Where(name => Column.Parse(name) is var column && (!column.IsCoordinate || (column.Role == ColumnRole.Z && _metersPerZUnit is null)));
        _header = [.. coordinates, .. names.Take(MaxAttributes + 1)];
        _columnOf = _header.Length - coordinates.Length <= MaxAttributes
            ? _header.Index().Skip(coordinates.Length).ToDictionary(column => column.Item, column => column.Index)
            : throw file.Error(Invariant($"The points have more than the limit of {MaxAttributes} attributes."));
    }

    public override void Dispose()
    {
    }

    protected override bool ReadCells(List<ReadOnlyMemory<char>> cells)
    {
        if (_next == _points.Count)
        {
            return false;
        }

        Line = _points[Math.Max(0, _next)].Line;
        cells.AddRange((_next < 0 ? _header : Cells(_points[_next])).Select(cell => cell.AsMemory()));
        _next++;
        return true;

        string?[] Cells(MapPoint point)
        {
            string?[] row = new string[_header.Length];
            (row[0], row[1]) = (point.X.ToString(CultureInfo.InvariantCulture), point.Y.ToString(CultureInfo.InvariantCulture));
            if (_metersPerZUnit is { } unit)
            {
                row[2] = (point.Z * unit).ToString(CultureInfo.InvariantCulture);
            }

            foreach (var (name, value) in point.Attributes)
            {
                if (_columnOf.TryGetValue(name, out int column))
                {
                    row[column] = value;
                }
            }

            return row;
        }
    }
}
