using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>Reads JSON with comments and trailing commas into <see cref="JsonItem"/>s, and explains the usual typing slips.</summary>
internal sealed partial class JsonItemReader
{
    private static readonly JsonReaderOptions Options = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    private readonly string _file;
    private readonly ValueRule _rootRule;
    private readonly byte[] _utf8;
    private JsonItem? _open;
    private string? _pendingName;
    private int _consumed;
    private int _line = 1;

    private JsonItemReader(string text, string file, ValueRule rootRule)
    {
        _file = file;
        _rootRule = rootRule;
        _utf8 = Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
    }

    /// <summary>The rule serves only to say what belongs where the syntax breaks; the caller applies it.</summary>
    public static JsonItem Read(string text, string file, ValueRule rootRule) => new JsonItemReader(text, file, rootRule).Read();

    [GeneratedRegex("""^\s*:?\s*(?<value>[^,}\]\n]{1,200})""")]
    private static partial Regex BareValue();

    [GeneratedRegex(@"\s*(LineNumber:.*|Change the reader options\.)")]
    private static partial Regex ReaderJargon();

    private JsonItem Read()
    {
        var reader = new Utf8JsonReader(_utf8, Options);
        JsonItem? root = null;
        try
        {
            while (reader.Read())
            {
                _line += _utf8.AsSpan(_consumed..(int)reader.BytesConsumed).Count((byte)'\n');
                _consumed = (int)reader.BytesConsumed;
                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    _pendingName = reader.GetString();
                }
                else if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
                {
                    _open = _open!.Parent;
                }
                else
                {
                    JsonItem item = Add(KindOf(reader.TokenType), reader.TokenType == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan));
                    root ??= item;
                }
            }
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw Explain(failure, started: root is not null);
        }

        return root ?? throw Explain(new JsonException(), started: false);
    }

    private static JsonValueKind KindOf(JsonTokenType token) => token switch
    {
        JsonTokenType.StartObject => JsonValueKind.Object,
        JsonTokenType.StartArray => JsonValueKind.Array,
        JsonTokenType.String => JsonValueKind.String,
        JsonTokenType.Number => JsonValueKind.Number,
        JsonTokenType.True => JsonValueKind.True,
        JsonTokenType.False => JsonValueKind.False,
        _ => JsonValueKind.Null,
    };

    private JsonItem Add(JsonValueKind kind, string text)
    {
        var item = new JsonItem { File = _file, Line = _line, Kind = kind, Parent = _open, Name = _pendingName, Text = text };
        _open?.Children.Add(item);
        _pendingName = null;
        if (kind is JsonValueKind.Object or JsonValueKind.Array)
        {
            _open = item;
        }

        return item;
    }

    private InvalidFileException Explain(Exception failure, bool started)
    {
        _line = (int?)(failure as JsonException)?.LineNumber + 1 ?? _line;
        string rest = Encoding.UTF8.GetString(_utf8.AsSpan(_consumed));
        var here = new JsonItem { File = _file, Line = _line, Kind = JsonValueKind.Undefined };
        if (!started)
        {
            return here.Error($"{(string.IsNullOrWhiteSpace(rest) ? "The file is empty" : "This is not JSON")}; a project starts with {{. `heliostat init` writes one.", failure);
        }

        if (_pendingName is not null && BareValue().Match(rest) is { Success: true } bare && bare.Groups["value"].Value.Trim() is { Length: > 0 } value)
        {
            JsonItem item = Add(JsonValueKind.Undefined, value);
            return value.Contains('\\', StringComparison.Ordinal)
                ? item.Error($"{item.Key} is {item.Quoted}, in which JSON reads \\ as an escape; write / or \\\\ in a path.", failure)
                : item.Refuse(RuleOf(item)?.Allowed ?? "a number, text in straight double quotes, a list or an object", value[0] is '\'' or '“' or '„' ? " Text goes in straight double quotes." : "");
        }

        if (_open is { Kind: JsonValueKind.Object, Children: [.., var last] } && _pendingName is null)
        {
            if (last.Kind == JsonValueKind.Number && rest is [',', >= '0' and <= '9', ..])
            {
                return last.Error($"{last.Key} is {last.Text},{string.Concat(rest.Skip(1).TakeWhile(char.IsAsciiDigit).Take(20))}; write numbers with a decimal point and no commas.", failure);
            }

            if (last.Kind == JsonValueKind.Number && rest.TrimStart(' ') is [var next, ..] && (char.IsLetter(next) || next is '°' or '%'))
            {
                return last.Error($"{last.Key} is {last.Text} {JsonItem.Shorten(BareValue().Match(rest).Groups["value"].Value.Trim())}; write the number without a unit.", failure);
            }

            if (rest.TrimStart().StartsWith('"'))
            {
                return here.Error($"A comma is missing after {last.Key}.", failure);
            }
        }

        return _open is not null && string.IsNullOrWhiteSpace(rest.Trim().Trim(','))
            ? here.Error($"The file ends before the bracket of line {_open.Line} is closed.", failure)
            : here.Error($"This is not valid JSON. {ReaderJargon().Replace(failure.Message, "")}", failure);
    }

    private ValueRule? RuleOf(JsonItem item) => item.Parent is null ? _rootRule : RuleOf(item.Parent) switch
    {
        ObjectRule section => section.Find(item.Name)?.Rule,
        NamedRule named => named.Entry,
        _ => null,
    };
}
