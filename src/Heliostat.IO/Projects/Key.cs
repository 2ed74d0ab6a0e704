using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>A key of a <see cref="Section{T}"/>: its name, its help, and how it sets the section's record.</summary>
internal sealed record Key<T> : KeyRule
{
    private readonly Func<T, double, T>? _setNumber;
    private readonly Func<T, JsonItem, T>? _set;
    private readonly Func<T, JsonItem, ProjectReading, T>? _load;

    /// <summary>A number, whose range is that of the record's own check.</summary>
    public Key(string name, string help, Func<T, double, T> set)
        : this(name, help, new NumberRule(NumberRange.Finite), (record, item) => set(record, item.Number)) => _setNumber = set;

    /// <summary>Any other value. It has passed the rule by the time that it is set.</summary>
    public Key(string name, string help, ValueRule rule, Func<T, JsonItem, T> set)
        : base(name, help, rule) => _set = set;

    /// <summary>A value that may name a file, or give a warning.</summary>
    public Key(string name, string help, ValueRule rule, Func<T, JsonItem, ProjectReading, T> load)
        : base(name, help, rule) => _load = load;

    /// <summary>Whether a number must be whole.</summary>
    public bool IsWhole { get; init; }

    public T Set(T record, JsonItem item, ProjectReading reading) =>
        _load is { } load ? item.Build(_ => load(record, item, reading)) : _set!(record, item);

    /// <summary>Gives a number key its rule: trying the number on a record, of the kind that the key needs.</summary>
    public Key<T> TriedOn(T blank, IEnumerable<Key<T>> siblings)
    {
        if (_setNumber is not { } set)
        {
            return this;
        }

        T record = NeedsValues is [var word, ..] ? siblings.First(key => key.Name == Needs)._set!(blank, JsonItem.Word(word)) : blank;
        return this with { Rule = new NumberRule(value => set(record, value)) { IsWhole = IsWhole } };
    }
}
