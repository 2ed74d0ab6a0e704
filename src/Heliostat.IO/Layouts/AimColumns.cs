using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Reads a layout's aim points and defocus marks, row by row.</summary>
internal sealed class AimColumns
{
    private readonly PointTable _table;
    private readonly int[] _axes;
    private readonly int? _defocusColumn;
    private readonly List<LayoutPoint?> _points = [];
    private readonly List<bool> _defocused = [];

    public AimColumns(PointTable table)
    {
        _table = table;
        _defocusColumn = table.Find(ColumnRole.Defocused);

        // A table without a header has no labels, and its forms all have x, y and z in that order.
        int[] found = [.. Enumerable.Range(0, table.Columns.Count).Where(index => table.Columns[index].Role == ColumnRole.AimPoint)];
        _axes = table.HeaderLine is null ? found : [.. found.Where(index => table.Columns[index].Axis is not null).OrderBy(index => table.Columns[index].Axis)];
        bool isWhole = _axes.Length == 3 && (table.HeaderLine is null || _axes.Select(index => table.Columns[index].Axis).SequenceEqual([0, 1, 2]));
        if (!isWhole && (found.Length > 0 || _defocusColumn is null))
        {
            string has = found.Length == 0 ? "none" : string.Join(", ", found.Select(index => FileWording.Quote(table.Columns[index].Label)));
            throw new InvalidFileException(table.Row.FileName, table.HeaderLine, null, $"Aim points need the three columns aimX, aimY and aimZ, but the layout has {has}.");
        }
    }

    private RowReader Row => _table.Row;

    /// <summary>Takes the current row.</summary>
    public void Add()
    {
        int blanks = _axes.Count(IsBlank);
        _points.Add(blanks == _axes.Length ? null
            : blanks == 0 ? new LayoutPoint(Coordinate(0), Coordinate(1), Coordinate(2), Row.Line)
            : throw Row.Error("The aim point is only partly given. Give x, y and z, or leave all three empty for the receiver's own aim.", _axes.First(IsBlank)));
        _defocused.Add(_defocusColumn is { } column && !Row[column].IsEmpty
            && (LayoutReader.Flag(Row.Text(column)) ?? throw Row.Error($"defocused is {FileWording.Quote(Row[column])}; it must be 1, 0, true or false.", column)));
    }

    public Field ApplyTo(Field field, LayoutFrame frame) => field
        .WithAimPoints(_axes.Length > 0 ? _points.Select(point => point is { } given ? frame.AimToLocal(given) : (Position?)null) : null)
        .WithDefocused(_defocusColumn is null ? null : _defocused);

    /// <summary>SolarPILOT writes NULL, and Python NaN, for a value that is to be computed.</summary>
    private bool IsBlank(int column) => Row[column].IsEmpty || BareRows.IsMissing(Row.Text(column));

    /// <summary>In metres, or in degrees.</summary>
    private double Coordinate(int axis)
    {
        // Without a unit of its own, an aim point is in that of the positions.
        string name = "aim" + "XYZ"[axis], unit = _table.Columns[_axes[axis]].Unit ?? (_table.IsGeographic ? null : _table.Columns[_table.Find(ColumnRole.X)!.Value].Unit) ?? "m";
        return Row.Number(_axes[axis], name) * (_table.IsGeographic && axis < 2 && LengthUnit.IsDegrees(unit) ? 1
            : LengthUnit.Meters(unit) ?? throw Row.Error($"The unit of {name} is {FileWording.Quote(unit)}; it must be {LengthUnit.Allowed}.", _axes[axis]));
    }
}
