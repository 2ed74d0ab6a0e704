using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Makes each case's project from the given one. It knows no key by name but through the rules of the project file.</summary>
internal sealed class CaseProject
{
    private readonly string _text;
    private readonly SweepCases _cases;
    private readonly ProjectReadOptions _options;
    private readonly List<(string Key, SweepValue Value)> _replacements;

    public CaseProject(string path, SweepCases cases, ProjectReadOptions options, string? text = null)
    {
        _text = text ?? ProjectFile.ReadText(path);
        FullPath = Path.GetFullPath(path);
        (_cases, _options) = (cases, options with { LayoutPath = null, WeatherPath = null });
        _replacements = [.. Replacements(options)];
        foreach (var (key, _) in _replacements)
        {
            if (cases.Keys.FirstOrDefault(varied => IsWithin(varied, key) || IsWithin(key, varied)) is { } overridden)
            {
                throw new InvalidInputException($"{overridden} is varied, but an option replaces {key} in every case; leave out one of the two.");
            }
        }

        // The project may lack what the cases supply, so only its syntax is judged here, in the reader's own words.
        if (!IsObject(_text))
        {
            ProjectFile.Parse(_text, path);
        }
    }

    public static JsonDocumentOptions JsonOptions { get; } = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowDuplicateProperties = false };

    public static JsonSerializerOptions Indented { get; } = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public string FullPath { get; }

    public string Folder => Path.GetDirectoryName(FullPath)!;

    /// <summary>Every string in a value.</summary>
    public static IEnumerable<JsonNode> Strings(JsonNode? node) => node switch
    {
        JsonObject section => section.SelectMany(entry => Strings(entry.Value)),
        JsonArray list => list.SelectMany(Strings),
        _ => node?.GetValueKind() == JsonValueKind.String ? [node] : [],
    };

    /// <summary>Its paths are absolute, or relative to the given project.</summary>
    public JsonObject Json(int index)
    {
        JsonObject root = JsonNode.Parse(_text, documentOptions: JsonOptions)!.AsObject();
        root.Remove("$schema");

        // Whole sections first, so that a key inside one can be varied too.
        (string Key, SweepValue Value)[] settings =
            [.. _replacements.Concat(_cases.Keys.Zip(_cases.ValuesOf(index))).Where(setting => setting.Item2.Json is not null).OrderBy(setting => setting.Item1.Length)];
        foreach (var (key, value) in settings)
        {
            Set(root, ProjectKeys.Root, key, 0, NodeOf(value), other => settings.Any(setting => setting.Key == other));
        }

        return root;
    }

    /// <summary>Which of some files a string of the project names, if any.</summary>
    public string? FileNamed(string text, IReadOnlyList<string> files) => new[] { text, text.Replace('\\', '/') }.Select(path => Path.GetFullPath(path, Folder)).FirstOrDefault(files.Contains);

    /// <summary>Checks a case, and reads its files.</summary>
    public Project Read(JsonObject json, CancellationToken cancellationToken) => ProjectFile.Parse(json.ToJsonString(), FullPath, _options, cancellationToken);

    private static bool IsWithin(string key, string section) => key == section || key.StartsWith(section + ".", StringComparison.Ordinal);

    private static bool IsObject(string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: JsonOptions) is JsonObject;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static IEnumerable<(string, SweepValue)> Replacements(ProjectReadOptions options)
    {
        if (options.LayoutPath is { } layout)
        {
            yield return ("layout.file", SweepValue.OfText(OutputFile.FullPathOf(layout)));
        }

        if (options.WeatherPath is { } weather)
        {
            yield return ("site.weather", SweepValue.OfText(OutputFile.FullPathOf(weather)));
        }

        if (options.Sampling is { } sampling)
        {
            JsonNode json = sampling == Sampling.Fast || sampling == Sampling.Hourly ? (JsonNode)sampling.ToString()
                : sampling.IsFast ? new JsonObject { ["positions"] = sampling.Positions }
                : new JsonObject { ["stepMinutes"] = sampling.StepMinutes };
            yield return ("sampling", new SweepValue("", json.ToJsonString()));
        }
    }

    /// <summary>Sets what the key names from <paramref name="start"/> on, making the sections that lead there. Null removes it.</summary>
    private static void Set(JsonNode parent, ObjectRule? rule, string key, int start, JsonNode? value, Func<string, bool> isSet)
    {
        if (key[start] == '[')
        {
            int close = key.IndexOf(']', start);
            int index = int.Parse(key.AsSpan((start + 1)..close), CultureInfo.InvariantCulture);
            if (parent is not JsonArray list || index >= list.Count)
            {
                throw new InvalidInputException($"The project has no {key[..(close + 1)]}; only an item that is in a list can be varied.");
            }

            if (close == key.Length - 1)
            {
                list[index] = value;
            }
            else
            {
                // A list refuses an item that it already holds.
                JsonNode item = Container(list[index], key[close + 1]);
                Set(item == list[index] ? item : list[index] = item, null, key, key[close + 1] == '.' ? close + 2 : close + 1, value, isSet);
            }

            return;
        }

        // Some keys have points in their own names.
        JsonObject section = parent.AsObject();
        int end = key.IndexOf('[', start) is >= 0 and var bracket ? bracket : key.Length;
        end = rule?.Find(key[start..end]) is null && !section.ContainsKey(key[start..end]) && key.IndexOf('.', start, end - start) is >= 0 and var point ? point : end;
        string name = key[start..end];
        if (end < key.Length)
        {
            if (value is not null || section.ContainsKey(name))
            {
                Set(section[name] = Container(section[name], key[end]), KeysOf(rule?.Find(name)?.Rule, section[name]), key, key[end] == '.' ? end + 1 : end, value, isSet);
            }
        }
        else if (value is null && (section.ContainsKey(name) || rule is null || rule.Find(name) is not null))
        {
            section.Remove(name);
        }
        else
        {
            section[name] = value;
            RemoveDisplaced(section, rule, name, other => isSet(key[..start] + other));
        }
    }

    /// <summary>The keys of an object of named entries are the names that it has.</summary>
    private static ObjectRule? KeysOf(ValueRule? rule, JsonNode? node) =>
        rule is NamedRule named && node is JsonObject entries ? new ObjectRule([.. entries.Select(entry => new KeyRule(entry.Key, "", named.Entry))]) : rule as ObjectRule;

    private static JsonNode Container(JsonNode? existing, char separator) => existing is JsonObject || (existing is not null && separator == '[') ? existing : new JsonObject();

    /// <summary>The project's own entries that the new one rules out, such as a spiral's parameters once the pattern is another.</summary>
    private static void RemoveDisplaced(JsonObject section, ObjectRule? rule, string name, Func<string, bool> isSet)
    {
        string[] rivals = rule?.ExactlyOneOf.Contains(name) == true ? [.. rule.ExactlyOneOf.Where(other => other != name)] : [];
        foreach (KeyRule other in rule?.Keys.Where(other => !isSet(other.Name)) ?? [])
        {
            bool isForAnotherChoice = other.Needs == name && other.NeedsValues.Count > 0
                && !other.NeedsValues.Contains(section[name]?.ToString(), StringComparer.OrdinalIgnoreCase);
            if (isForAnotherChoice || rivals.Contains(other.Name) || rivals.Contains(other.Needs))
            {
                section.Remove(other.Name);
            }
        }
    }

    /// <summary>With a path that was given from another folder than the project's made absolute.</summary>
    private JsonNode? NodeOf(SweepValue value)
    {
        var holder = new JsonArray(JsonNode.Parse(value.Json!));
        foreach (JsonNode node in Strings(holder).ToList())
        {
            // No word of the project file has a point or a slash in it.
            string text = (string)node!, given = Path.Combine(value.Folder, text), own = Path.Combine(Folder, text);
            if (text.AsSpan().ContainsAny(@"./\") && File.Exists(given))
            {
                node.ReplaceWith(!File.Exists(own) || RealPath.AreSame(given, own)
                    ? given
                    : throw new InvalidInputException($"{FileWording.Quote(text)} may be {given} or {own}; give its whole path."));
            }
        }

        return holder[0]?.DeepClone();
    }
}
