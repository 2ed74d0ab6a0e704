using System.Globalization;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// One instance of a component of a SolarPILOT project, such as a receiver. It remembers which variables were asked for, so that all
/// the others can be listed. A variable that the file lacks has the default that the caller gives, which is SolarPILOT's.
/// </summary>
internal sealed class SptComponent(MapFile file, string kind, int instance)
{
    private readonly OrderedDictionary<string, SptValue> _values = [];
    private readonly HashSet<string> _asked = [];
    private readonly List<string> _defaulted = [];
    private readonly OrderedDictionary<string, string> _reasons = [];

    public string Kind => kind;

    public int Instance => instance;

    /// <summary>The numbers that the import needed and the file lacks.</summary>
    public IEnumerable<string> Defaulted => _defaulted.Distinct().Select(NameOf);

    public void Add(string name, SptValue value)
    {
        if (!_values.TryAdd(name, value) && _values[name].Text != value.Text)
        {
            throw file.Error(Invariant($"{NameOf(name)} is given twice, here and on line {_values[name].Line}, with different values."), value.Line);
        }
    }

    public SptValue? Find(string name)
    {
        _asked.Add(name);
        return _values.GetValueOrDefault(name);
    }

    public string Text(string name, string fallback = "") => Find(name)?.Text.Trim() ?? fallback;

    public double Number(string name, double fallback)
    {
        if (Find(name) is { } value)
        {
            return Parse(name, value.Text);
        }

        _defaulted.Add(name);
        return fallback;
    }

    public bool Flag(string name, bool fallback) => Find(name) is not { } value ? fallback : LayoutReader.Flag(value.Text.Trim()) ?? throw Refuse(name, "true or false");

    /// <summary>The code of a choice, which a file gives by its label, or in an old one by the code. The first is the default.</summary>
    public int Choice(string name, params (string Label, int Code)[] choices)
    {
        string text = Text(name, choices[0].Label);
        int index = Array.FindIndex(choices, choice => text.Equals(choice.Label, StringComparison.OrdinalIgnoreCase) || text == Invariant($"{choice.Code}"));
        return index >= 0 ? choices[index].Code : throw Refuse(name, Words.Alternatives(choices.Select(choice => choice.Label)));
    }

    /// <summary>Rows of numbers with commas between them.</summary>
    public double[][] Rows(string name, string fallback) => RowsOf(name, Text(name, fallback), ";");

    public double[][] RowsOf(string name, string text, string separator) =>
        [.. Split(text, separator).Select(row => Array.ConvertAll(Split(row, ","), cell => Parse(name, cell)))];

    /// <summary>Lists a variable as one that makes the results differ.</summary>
    public void Differs(string name, string reason) => _reasons[name] = reason;

    /// <summary>The same, if a number is not the one that stands for "none".</summary>
    public void DiffersUnless(string name, double neutral, string reason)
    {
        if (Find(name) is { } value && Parse(name, value.Text) != neutral)
        {
            Differs(name, reason);
        }
    }

    /// <summary>Takes variables as dealt with: results, and settings that this project's other choices leave idle.</summary>
    public void Pass(string names) => _asked.UnionWith(names.Split(' '));

    public void PassAll() => _asked.UnionWith(_values.Keys);

    public IEnumerable<SkippedSetting> Skipped() =>
    [
        .. _reasons.Select(entry => new SkippedSetting(NameOf(entry.Key), Quoted(entry.Key), entry.Value) { ChangesResults = true }),
        .. _values.Keys.Where(name => name is not ("class_name" or "cbdata") && !_asked.Contains(name) && !_reasons.ContainsKey(name))
            .Select(name => new SkippedSetting(NameOf(name), Quoted(name), "It has no counterpart.")),
    ];

    public InvalidFileException Refuse(string name, string allowed) => file.Error($"{NameOf(name)} is {Quoted(name)}; it must be {allowed}.", _values.GetValueOrDefault(name)?.Line);

    private static string[] Split(string text, string separator) => text.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private string NameOf(string name) => Invariant($"{kind}.{instance}.{name}");

    private string Quoted(string name) => _values.TryGetValue(name, out SptValue? value) ? FileWording.Quote(value.Text.Trim().ReplaceLineEndings(" ")) : "at its default";

    private double Parse(string name, string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) <= 1e15
        ? number
        : throw file.Error($"{NameOf(name)} has {FileWording.Quote(text.Trim())} where it needs a number, with a point for decimals.", _values.GetValueOrDefault(name)?.Line);
}
