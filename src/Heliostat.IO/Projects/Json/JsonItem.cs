using System.Globalization;
using System.Text.Json;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>A JSON value that remembers where it was written, so that messages can point at it.</summary>
internal sealed class JsonItem
{
    private const int MaxQuotedLength = 60;

    public required string File { get; init; }

    public required int Line { get; init; }

    public required JsonValueKind Kind { get; init; }

    public JsonItem? Parent { get; init; }

    /// <summary>Its key in the parent object, or null in a list and at the top.</summary>
    public string? Name { get; init; }

    /// <summary>A string's content; any other single value as it was written.</summary>
    public string Text { get; init; } = "";

    public List<JsonItem> Children { get; } = [];

    /// <summary>The way to it from the top, such as <c>land.exclude[0]</c>.</summary>
    public string Key => Parent is null ? "The project"
        : Name is null ? FormattableString.Invariant($"{Parent.Key}[{Parent.Children.IndexOf(this)}]")
        : Parent.KeyOf(Name);

    public double Number => double.Parse(Text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public bool IsTrue => Kind == JsonValueKind.True;

    /// <summary>The value as a message shows it.</summary>
    public string Quoted => Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => FormattableString.Invariant($"a list of {Children.Count}"),
        JsonValueKind.String => $"\"{Shorten(Text)}\"",
        _ => Shorten(Text),
    };

    public JsonItem? this[string name] => Children.Find(child => child.Name == name);

    /// <summary>A word that stands in no file.</summary>
    public static JsonItem Word(string word) => new() { File = "", Line = 0, Kind = JsonValueKind.String, Text = word };

    public static string Shorten(string text) =>
        string.Concat(text.Take(MaxQuotedLength).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > MaxQuotedLength ? "..." : "");

    public string KeyOf(string name) => Parent is null ? Shorten(name) : $"{Key}.{Shorten(name)}";

    /// <summary>Whether it is this word, in any letter case.</summary>
    public bool Is(string word) => Kind == JsonValueKind.String && Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public string Locate(string message) => $"{FileWording.Place(File, Line)}: {message}";

    public InvalidFileException Error(string message, Exception? cause = null) => new(File, Line, null, message, cause);

    public InvalidFileException Refuse(string allowed, string hint = "") => Error($"{Key} is {Quoted}; it must be {allowed}.{hint}");

    /// <summary>Builds something from this value, and points here if the library refuses it.</summary>
    public T Build<T>(Func<JsonItem, T> build)
    {
        try
        {
            return build(this);
        }
        catch (InvalidInputException refusal) when (refusal is not InvalidFileException)
        {
            throw Error($"{Key}: {refusal.Message}", refusal);
        }
    }
}
