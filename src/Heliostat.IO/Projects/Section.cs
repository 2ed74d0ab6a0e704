namespace Heliostat.IO;

/// <summary>
/// An object of the project file whose keys fill one record. Any object may reuse them, beside keys of its own:
/// <c>new ObjectRule([.. a.Keys, .. b.Keys])</c> is read by both <c>a</c> and <c>b</c>.
/// </summary>
/// <param name="blank">The record with the library's defaults, and any valid value where a key is required.</param>
/// <param name="keys">In the order in which they are set, so one that chooses the kind of record comes first.</param>
internal sealed class Section<T>(T blank, params Key<T>[] keys) : ObjectRule([.. keys.Select(key => key.TriedOn(blank, keys))])
{
    private readonly T _blank = blank;

    /// <summary>The record that a checked object describes; the blank one for null.</summary>
    public T Read(JsonItem? section, ProjectReading reading) => ReadOnto(_blank, section, reading);

    /// <summary>Changes a record by those of the keys that a checked object has.</summary>
    public T ReadOnto(T start, JsonItem? section, ProjectReading reading) => section is null
        ? start
        : section.Build(_ => Keys.Cast<Key<T>>().Aggregate(start, (record, key) => section[key.Name] is { } item ? key.Set(record, item, reading) : record));
}
