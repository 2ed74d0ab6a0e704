using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The rows above a weather table's header: titles, legends, and the station in one of several layouts.</summary>
internal sealed partial class TablePreamble(string fileName, bool isSpaced)
{
    /// <summary>The rest of a longer line is not searched.</summary>
    private const int LongestLine = 2000;

    private const string Labels = "(?<![a-z])(?:lat(?:itude)?|lon(?:g|gitude)?|lng|elev(?:ation)?|alt(?:itude)?|time ?zone|tz)(?![a-z])";

    private readonly List<TextRow> _rows = [];
    private readonly Dictionary<string, (string Text, int Line, int Column)> _named = [];

    public int Count => _rows.Count;

    public bool HasTmy3Station { get; private set; }

    public bool HasSamStation => _named.Count > 0;

    /// <summary>Whether the rows so far are the names and the values with which a SAM file begins.</summary>
    public bool EndsWithSamStation => _rows is [.., var names, var values] && NamesPlace(names) && values.NumericCount > 1;

    public HeaderProse Prose => field ??= new HeaderProse([.. _rows.Select(TextOf)]);

    public void Add(TextRow row) => _rows.Add(row);

    /// <summary>Files that were joined end to end repeat their first rows.</summary>
    public bool Holds(string[] cells) => _rows.Any(row => row.Cells.AsSpan().SequenceEqual(cells));

    /// <summary>A value of a SAM or NSRDB header by the key of its name, and where it is; the column counts from 1.</summary>
    public (string Text, int Line, int Column)? Named(string key) => _named.TryGetValue(key, out var value) ? value : null;

    public void Fill(WeatherImport import, bool mayBeTmy3)
    {
        for (int index = 0; index < _rows.Count; index++)
        {
            TextRow row = _rows[index];
            if (NamesPlace(row))
            {
                index = FillFromNamedColumns(import, index);
            }
            else if (mayBeTmy3 && FillFromTmy3(import.Station, row))
            {
                HasTmy3Station = true;
            }
            else if (!FillFromSentence(import.Station, row))
            {
                FillFromLabel(import.Station, row);
            }
        }

        import.Station.Zone ??= Prose.Zone;
    }

    private static bool NamesPlace(TextRow row) =>
        row.Cells.Any(cell => Station.FactNamed(cell) == Station.Fact.Latitude) && row.Cells.Any(cell => Station.FactNamed(cell) == Station.Fact.Longitude)
        && row.NumericCount == 0 && !row.Cells.Any(cell => cell is [>= '0' and <= '9', ..]);

    /// <summary>A table need not begin in a sheet's first column.</summary>
    private static int MarginOf(TextRow row) => Array.FindIndex(row.Cells, cell => cell.Length > 0);

    private string TextOf(TextRow row) => string.Join(isSpaced ? ' ' : ',', row.Cells[MarginOf(row)..]) is var text && text.Length > LongestLine ? text[..LongestLine] : text;

    /// <summary>TMY3: number, name, state, zone, latitude, longitude, elevation. The name may hold the delimiter, and notes may follow.</summary>
    private bool FillFromTmy3(Station station, TextRow row)
    {
        int margin = row[0].Length == 0 && row.Cells.Length - MarginOf(row) >= 7 && row[MarginOf(row)].All(char.IsAsciiDigit) ? MarginOf(row) : 0;
        string[] cells = row.Cells[margin..];
        if (cells.Length < 7 || !cells[0].All(char.IsAsciiDigit))
        {
            return false;
        }

        bool IsZoneAt(int at) => NumberFormat.IsNumeric(cells[at]) && cells[at..(at + 4)].Count(cell => NumberFormat.IsNumeric(cell)) >= 3;
        int zone = Enumerable.Range(3, isSpaced ? 0 : cells.Length - 6).FirstOrDefault(IsZoneAt, cells.Length - 4);
        if (NumberFormat.IsNumeric(cells[2]) || cells[zone..(zone + 4)].Count(cell => NumberFormat.IsNumeric(cell)) < 3)
        {
            return false;
        }

        Station.Fact[] facts = [Station.Fact.UtcOffset, Station.Fact.Latitude, Station.Fact.Longitude, Station.Fact.Elevation];
        foreach (var (index, fact) in facts.Index())
        {
            station.Set(fact, cells[zone + index], row.Line, margin + zone + index + 1);
        }

        return true;
    }

    /// <summary>A whole place on one line: "Latitude 31.5 Longitude -110.5", "Lat, Lon: 31.5, -110.5" or "Site: 28.5 S, 21.5 E". It yields to what is labelled alone.</summary>
    private bool FillFromSentence(Station station, TextRow row)
    {
        string text = TextOf(row);
        (string Label, string Value)[] pairs =
            (PlacePair().Match(text) is { Success: true } pair ? pair : CompassPair().Match(text)) is { Success: true } both
                ? [("lat", both.Groups["lat"].Value), ("lon", both.Groups["lon"].Value)]
                : [];
        var facts = LabelledValue().Matches(text).Select(match => (Label: match.Groups["label"].Value, Value: match.Groups["value"].Value.Trim(' ', ',', ';', '|', '/'))).Concat(pairs)
            .Select(found => (Fact: Station.FactNamed(found.Label) ?? Station.Fact.Elevation, found.Label, found.Value))
            .Where(found => Station.Parse(found.Fact, found.Value, found.Label) is not null)
            .ToList();
        if (!facts.Exists(found => found.Fact == Station.Fact.Latitude) || !facts.Exists(found => found.Fact == Station.Fact.Longitude))
        {
            return false;
        }

        foreach (var (fact, label, value) in facts.Where(found => station[found.Fact] is null))
        {
            station.Set(fact, value, row.Line, null, label);
        }

        return true;
    }

    /// <summary>"Latitude: 45.0" in one cell, or the label and the value in two, perhaps with a unit in a third.</summary>
    private void FillFromLabel(Station station, TextRow row)
    {
        string text = TextOf(row);
        string[] cells = row.Cells[MarginOf(row)..], parts = PowerElevation().Replace(text, "Elevation").Split([':', '='], 2);

        // A remark in a label, as in CAMS's "Latitude (positive North, ISO 19115)", may hold the delimiter.
        bool hasMark = parts.Length == 2 && (isSpaced || parts[0].Length < cells[0].Length || cells[0].Count('(') > cells[0].Count(')'));
        var (label, value, column) = hasMark ? (parts[0], parts[1].Trim(' ', ',', '\t'), parts[0].Length + 1 < cells[0].Length ? 1 : cells.Length)
            : (cells[0], cells switch { [_, var only] => only, [_, var number, var unit] when NumberFormat.IsNumeric(number) && !unit.Any(char.IsAsciiDigit) => $"{number} ({unit})", _ => "" }, 2);
        if (Station.FactNamed(label) is { } fact && value.Length > 0)
        {
            station.Set(fact, value, row.Line, MarginOf(row) + column, label);
        }
    }

    /// <summary>SAM and NSRDB: a row of names, perhaps one of units, and one of values. Returns the index of the last.</summary>
    private int FillFromNamedColumns(WeatherImport import, int index)
    {
        string[] names = isSpaced ? SpacedNames.Join(_rows[index].Cells) : _rows[index].Cells;
        int valuesIndex = _rows.FindIndex(index + 1, row => row.Cells.Any(cell => NumberFormat.IsNumeric(cell) || Station.Parse(Station.Fact.Latitude, cell) is not null));
        if (valuesIndex < 0)
        {
            throw new InvalidFileException(fileName, _rows[index].Line, null, "This row names the latitude and the longitude, but no row below gives their values.");
        }

        TextRow values = _rows[valuesIndex];
        int extra = values.Cells.Length - names.Length;
        if (isSpaced && extra != 0)
        {
            throw new InvalidFileException(fileName, values.Line, null, SpacedNames.Mismatch);
        }

        // A delimiter in a place's name pushes words under the first name that wants a number.
        int first = Array.FindIndex(names, name => Station.FactNamed(name) is not null);
        int pushed = values.Cells.Skip(first).Take(extra).TakeWhile(cell => !cell.Any(char.IsAsciiDigit)).Count();
        if (extra > pushed && NumberFormat.IsNumeric(values.Cells[^1]))
        {
            import.Warn([Invariant(
                $"{FileWording.Place(fileName, values.Line)}: The row has {values.Cells.Length} cells for {names.Length} names, so the place may be misread. Check for a comma in a name or a number.")]);
        }

        for (int column = 0; column < names.Length; column++)
        {
            int at = column < first ? column : column + pushed;
            _named[ColumnName.Parse(names[column]).Key] = (values[at], values.Line, at + 1);
            if (Station.FactNamed(names[column]) is { } fact)
            {
                import.Station.Set(fact, values[at], values.Line, at + 1, valuesIndex > index + 1 && !isSpaced ? $"{names[column]} ({_rows[index + 1][column]})" : names[column]);
            }
        }

        return valuesIndex;
    }

    [GeneratedRegex($@"(?<label>{Labels}\.? ?(?:[(\[][^)\]]{{0,60}}[)\]])?)[ \t:=,]*(?<value>.*?)(?={Labels}|[,;] ?[a-z]{{4}}|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LabelledValue();

    [GeneratedRegex(@"\blat(?:itude)? ?[,/] ?(?:lon(?:g|gitude)?|lng)[ :=,)]+(?<lat>[-+]?[0-9]+\.[0-9]+)[ ,/]+(?<lon>[-+]?[0-9]+\.[0-9]+)[ ,]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlacePair();

    [GeneratedRegex(@"(?<![-0-9.,°'a-z] ?)(?<lat>[0-9]{1,2}[.°][0-9.°'""′″ ]{0,16}[NS])[ ,;/]+(?<lon>[0-9]{1,3}[.°][0-9.°'""′″ ]{0,16}[EW])\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CompassPair();

    [GeneratedRegex("^[# ]*elevation from [^=]*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PowerElevation();
}
