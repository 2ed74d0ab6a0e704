using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Turns the rows of a table into a field.</summary>
internal sealed class LayoutReader
{
    /// <summary>No real field begins this far out, but one in map coordinates does.</summary>
    private const double SuspectDistanceMeters = 5000;

    /// <summary>A map's coordinates are rounded, so the tower's own row is not quite at (0, 0).</summary>
    private const double TowerFootMeters = 0.5;

    private const int LongestName = 1000;
    private const int RepeatsNamed = 10;
    private const string PlaceholderWarning = "A row at the tower's foot (0, 0) is a placeholder and was left out.";

    private readonly MapFile _file;
    private readonly PointTable _table;
    private readonly LayoutFileOptions _options;
    private readonly AimColumns? _aims;
    private readonly HardwareColumns _hardware;
    private readonly (double X, double Y)[] _towers;
    private readonly int? _nameColumn;
    private readonly int? _templateColumn;
    private readonly int[] _flagColumns;
    private readonly List<int> _unusedColumns;
    private readonly List<LayoutPoint> _points = [];
    private readonly List<string> _names = [];
    private string? _firstTemplate;

    public LayoutReader(MapFile file, PointTable table, LayoutFileOptions options)
    {
        (_file, _table, _options) = (file, table, options);
        _nameColumn = table.Find(ColumnRole.Name) ?? (BeginsWithNames(table) ? 0 : null);
        _aims = options.UseAims ? new AimColumns(table) : null;
        _hardware = new HardwareColumns(table, options.Plant);
        _towers = [.. options.Plant?.Towers.Select(tower => (tower.XMeters, tower.YMeters)) ?? [(0, 0)]];
        _templateColumn = _hardware.ReadsTypes ? null : table.Find(ColumnRole.Template);
        _flagColumns = [.. ColumnsWhere((column, _) => column.Role == ColumnRole.Enabled)];
        _unusedColumns = [.. ColumnsWhere((column, index) => index != table.ZColumn && WhyUnused(column) is not null)];
    }

    private RowReader Row => _table.Row;

    /// <summary>Null if the cell is no flag.</summary>
    public static bool? Flag(string cell) => cell.ToUpperInvariant() switch
    {
        "1" or "TRUE" or "YES" or "ON" or "Y" => true,
        "0" or "FALSE" or "NO" or "OFF" or "N" => false,
        _ => NumberFormat.Invariant.TryParse(cell.Replace(',', '.'), out double value) && value is 0 or 1 ? value == 1 : null,
    };

    public Field Read()
    {
        while (_table.Read())
        {
            var (x, y, z) = _table.Point();
            if (!_flagColumns.All(IsSet))
            {
                _table.Warnings.Add("A heliostat that is marked as disabled or not in the layout was left out.", Row.Line);
            }
            else if (Spot(x, y) == (0, 0) && _towers.Contains((0, 0)) && !_table.IsGeographic)
            {
                _table.Warnings.Add(PlaceholderWarning, Row.Line);
            }
            else
            {
                Add(new LayoutPoint(x, y, z, Row.Line));
            }
        }

        var frame = new LayoutFrame(_file, _table, _points.Count > 0 ? _points : throw NoneInUse(), _options);
        var field = new Field(_points.Select(frame.ToLocal), _names.Any(name => name.Length > 0) ? _names : null);
        RefuseRepeats(field);
        field = _hardware.ApplyTo(_aims?.ApplyTo(field, frame) ?? field);
        field = frame.IsOnMap ? WithoutTower(field) : field;
        if (field.Min(ToNearestTower) is > SuspectDistanceMeters and var nearest)
        {
            string advice = frame.IsOnMap ? "The site's latitude and longitude must be the tower's own." : "Coordinates must be metres from the tower's base.";
            _table.Warnings.Add(Invariant($"The nearest heliostat is {nearest / 1000:0.#} km from the tower. {advice}"));
        }

        return field;
    }

    /// <summary>A first column of different words holds names, whatever its label.</summary>
    private static bool BeginsWithNames(PointTable table) =>
        table.Columns[0].Role == ColumnRole.Other
        && table.FirstRows.Any(row => !NumberFormat.IsNumeric(row[0]))
        && table.FirstRows.DistinctBy(row => row[0]).Count() == table.FirstRows.Count;

    private static (double X, double Y) Spot(double x, double y) => (Math.Round(1000 * x), Math.Round(1000 * y));

    private string? WhyUnused(Column column) => column.Role switch
    {
        ColumnRole.FocalLength => "The file's focal lengths are not used: the plant's heliostat sets the focus.",
        ColumnRole.Canting => "The file's canting is not used: each mirror is one surface with the plant's focus.",
        ColumnRole.AimPoint when _aims is null => "The file's aim points are not used: the receiver's aim sets them. Set layout.aims to use them.",
        ColumnRole.Defocused when _aims is null => "The file's defocus marks are not used: every heliostat is on target. Set layout.aims to use them.",
        ColumnRole.MirrorDesign or ColumnRole.Z => $"The column {FileWording.Quote(column.Label)} is not used: z and the plant's heliostat describe every mirror.",
        _ => null,
    };

    private IEnumerable<int> ColumnsWhere(Func<Column, int, bool> test) =>
        Enumerable.Range(0, _table.Columns.Count).Where(index => test(_table.Columns[index], index));

    private bool IsSet(int column) => Flag(Row.Text(column))
        ?? throw Row.Error($"The flag is {FileWording.Quote(Row[column])}; it must be 1, 0, true or false.", column);

    private double ToNearestTower(Position place)
    {
        double nearest = double.MaxValue;
        foreach (var (x, y) in _towers)
        {
            nearest = Math.Min(nearest, double.Hypot(place.X - x, place.Y - y));
        }

        return nearest;
    }

    private InvalidFileException NoneInUse() => _file.Error("The layout has no heliostat in use; it needs at least one that is not at (0, 0).");

    private Field WithoutTower(Field field)
    {
        ILookup<bool, int> isTower = Enumerable.Range(0, field.Count).ToLookup(index => ToNearestTower(field[index]) < TowerFootMeters);
        foreach (int index in isTower[true])
        {
            _table.Warnings.Add(PlaceholderWarning, _points[index].Line);
        }

        return isTower.Contains(false) ? field.Subset(isTower[false]) : throw NoneInUse();
    }

    private void RefuseRepeats(Field field)
    {
        Dictionary<(double X, double Y), int> firstAt = [];
        (int First, int Second)[] repeats = [.. Enumerable.Range(0, field.Count)
            .Where(index => !firstAt.TryAdd(Spot(field[index].X, field[index].Y), index))
            .Select(index => (firstAt[Spot(field[index].X, field[index].Y)], index))];
        if (repeats is [var (_, second), .. var others])
        {
            string more = others.Length == 0 ? " Remove or move one." : string.Concat(
                " So do those of ",
                string.Join(", ", others.Take(RepeatsNamed).Select(Lines)),
                others.Length > RepeatsNamed ? Invariant($", and {others.Length - RepeatsNamed:N0} more pairs") : "",
                ". Remove or move one of each pair.");
            throw _file.Error(Invariant($"The heliostats of {Lines(repeats[0])} stand on one spot, ({_points[second].X}, {_points[second].Y}).{more}"), _points[second].Line);
        }

        string Lines((int First, int Second) pair) => Invariant($"line {_points[pair.First].Line} and line {_points[pair.Second].Line}");
    }

    private void Add(LayoutPoint point)
    {
        if (_points.Count == Field.MaxCount)
        {
            throw Row.Error(Invariant($"The layout has more than the limit of {Field.MaxCount:N0} heliostats."));
        }

        _points.Add(point);
        _aims?.Add();
        _hardware.Add();
        if (_nameColumn is { } column)
        {
            _names.Add(Row[column].Length <= LongestName
                ? CsvOutput.Unguard(Row.Text(column))
                : throw Row.Error(Invariant($"The name is longer than the limit of {LongestName:N0} characters."), column));
        }

        NoteWhatIsUnused();
    }

    private void NoteWhatIsUnused()
    {
        if (_templateColumn is { } template && !Row[template].SequenceEqual(_firstTemplate ??= Row.Text(template)))
        {
            _table.Warnings.Add("The file has more than one heliostat template, but every heliostat gets the plant's one design.", Row.Line);
        }

        // NULL and NaN ask for the value to be computed, which it is.
        for (int index = 0; index < _unusedColumns.Count; index++)
        {
            if (_table.Columns[_unusedColumns[index]].Role == ColumnRole.Defocused ? Flag(Row.Text(_unusedColumns[index])) == true : NumberFormat.IsNumeric(Row[_unusedColumns[index]]))
            {
                string warning = WhyUnused(_table.Columns[_unusedColumns[index]])!;
                _table.Warnings.Add(warning);
                _unusedColumns.RemoveAll(column => WhyUnused(_table.Columns[column]) == warning);
                index = -1;
            }
        }
    }
}
