using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace Heliostat.Cli;

/// <summary>What a command found, as JSON for programs and as a table for people. An entry without a label is in the JSON only.</summary>
internal sealed class Summary
{
    /// <summary>The format of an efficiency or a factor.</summary>
    public const string Share = "0.000000";

    private readonly JsonObject _json = [];
    private readonly List<(string Label, string Value, string Unit)> _rows = [];
    private readonly OrderedDictionary<string, Summary> _receivers = [];

    public Summary Add(string key, double value, string? label = null, string format = "G", string unit = "") =>
        AddNode(key, value).AddRow(label, value.ToString(format, CultureInfo.InvariantCulture), unit);

    public Summary Add(string key, string value, string label) => AddNode(key, value).AddRow(label, value);

    public Summary Add(string key, IEnumerable<string> values) => AddNode(key, new JsonArray([.. values.Select(value => (JsonNode)value)]));

    /// <summary>With every digit: the best parameters often lie on the edge of collision, which rounding would cross.</summary>
    public Summary Add(string key, IReadOnlyDictionary<string, double> parameters)
    {
        foreach (var (name, value) in parameters)
        {
            AddRow($"  {name}", value.ToString(CultureInfo.InvariantCulture));
        }

        return AddNode(key, ObjectOf(parameters));
    }

    public static JsonObject ObjectOf(IEnumerable<KeyValuePair<string, double>> numbers) => new(numbers.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));

    public static JsonArray ListOf(IEnumerable<double> numbers) => new([.. numbers.Select(number => (JsonNode)number)]);

    public Summary AddNode(string key, JsonNode? value)
    {
        _json.Add(key, value);
        return this;
    }

    public Summary AddRow(string? label, string value, string unit = "")
    {
        if (label is not null)
        {
            _rows.Add((label, value, unit));
        }

        return this;
    }

    /// <summary>The entries of one receiver, which stand under <c>receivers</c> and at the end of the table.</summary>
    public Summary Receiver(string name)
    {
        if (!_receivers.TryGetValue(name, out Summary? part))
        {
            _receivers[name] = part = new Summary();
            (_json["receivers"] ??= new JsonObject())[name] = part._json;
        }

        return part;
    }

    public string ToJson()
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            _json.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    /// <summary>Compiling the code that draws a table takes as long as a small job, so another thread does it meanwhile.</summary>
    public static void PrepareTable() =>
        Task.Run(() => new Summary().Add("seconds", 0.0, "Time", "0", "s").PrintTable(new Terminal { Output = TextWriter.Null, Error = TextWriter.Null }.OutputConsole()));

    public void PrintTable(IAnsiConsole console)
    {
        Table table = new Table().RoundedBorder().HideHeaders().AddColumns("Quantity", "Value");
        var byReceiver = _receivers.SelectMany(part => part.Value._rows.Select(row => row with { Label = $"  {char.ToLowerInvariant(row.Label[0])}{row.Label[1..]}" }).Prepend(("Receiver", part.Key, "")));
        foreach (var (label, value, unit) in _rows.Concat(byReceiver))
        {
            table.AddRow(new Text(label), new Text($"{value} {unit}".TrimEnd()));
        }

        console.Write(table);
    }
}
