using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Reads which design and which receiver each heliostat of a layout has, row by row.</summary>
internal sealed class HardwareColumns
{
    private static readonly string[] TypeLabels = ["type", "heliostattype", "mirrortype"];
    private static readonly string[] ReceiverLabels = ["receiver", "receivername", "receiverid", "aperture"];

    private readonly PointTable _table;
    private readonly Choice? _type;
    private readonly Choice? _receiver;
    private readonly int? _idleReceiverColumn;
    private string? _firstReceiver;

    public HardwareColumns(PointTable table, Plant? plant)
    {
        _table = table;
        int? type = Labelled(TypeLabels), receiver = Labelled(ReceiverLabels);
        if (plant is { OtherMirrors.Count: > 0 })
        {
            _type = new Choice("type", plant.MirrorNames, type ?? table.Find(ColumnRole.Template) ?? throw new InvalidFileException(
                table.Row.FileName, table.HeaderLine, null, $"The layout needs a column type, which says of each heliostat whether it is {Words.Alternatives(plant.MirrorNames)}."));
        }
        else if (plant is { Mirror.Name: not null } && type is { } column)
        {
            _type = new Choice("type", plant.MirrorNames, column);
        }

        _receiver = receiver is { } named && plant is { OtherReceivers.Count: > 0 } or { Receiver.Name: not null } ? new Choice("receiver", plant.ReceiverNames, named) : null;
        _idleReceiverColumn = _receiver is null ? receiver : null;
    }

    public bool ReadsTypes => _type is not null;

    private RowReader Row => _table.Row;

    /// <summary>Takes the current row.</summary>
    public void Add()
    {
        _type?.Add(Row, mayBeEmpty: _type.Names.Count == 1);
        _receiver?.Add(Row, mayBeEmpty: true);
        if (_idleReceiverColumn is { } column && !Row[column].SequenceEqual(_firstReceiver ??= Row.Text(column)))
        {
            _table.Warnings.Add("The file names more than one receiver, but every heliostat aims at the plant's one.", Row.Line);
        }
    }

    public Field ApplyTo(Field field) => field.WithMirrorIndices(_type?.Chosen.Select(index => index ?? 0)).WithReceiverIndices(_receiver?.Chosen);

    private int? Labelled(string[] labels) => _table.Columns.Index()
        .Where(column => labels.Contains(string.Concat(column.Item.Label.Where(char.IsLetter)), StringComparer.OrdinalIgnoreCase))
        .Select(column => (int?)column.Index)
        .FirstOrDefault();

    private sealed class Choice
    {
        private readonly Dictionary<string, int> _indices = new(StringComparer.OrdinalIgnoreCase);
        private readonly string _label;
        private readonly int _column;

        public Choice(string label, IReadOnlyList<string> names, int column)
        {
            (_label, Names, _column) = (label, names, column);
            foreach (var (index, name) in names.Index())
            {
                _indices[name] = _indices.GetValueOrDefault(name, index) == index
                    ? index
                    : throw new InvalidInputException($"The plant has more than one {label} called {name}; a layout file cannot tell them apart.");
                _indices.TryAdd(Plant.Numbered(index), index);
            }
        }

        public IReadOnlyList<string> Names { get; }

        public List<int?> Chosen { get; } = [];

        public void Add(RowReader row, bool mayBeEmpty)
        {
            string cell = CsvOutput.Unguard(row.Text(_column));
            Chosen.Add(_indices.TryGetValue(cell, out int index) ? index
                : mayBeEmpty && (cell.Length == 0 || BareRows.IsMissing(cell)) ? null
                : throw row.Error($"{_label} is {(cell.Length == 0 ? "empty" : FileWording.Quote(cell))}; it must be {Words.Alternatives(Names)}.", _column));
        }
    }
}
