using System.Text.RegularExpressions;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The cases of a <see cref="Sweep"/>: every combination of what has been added, the last changing fastest. Immutable.</summary>
/// <example><c>new SweepCases().Vary("tower.height", "80:120:5").Vary("heliostat.focus", "flat,slant")</c></example>
public sealed partial class SweepCases
{
    private const int MaxCount = 1_000_000;

    /// <summary>Each is a list of rows, which hold a value for each of its keys.</summary>
    private readonly IReadOnlyList<SweepValue[]>[] _factors = [];

    /// <summary>Starts with no key.</summary>
    public SweepCases()
    {
    }

    private SweepCases(SweepCases earlier, IEnumerable<string> keys, IReadOnlyList<SweepValue[]> rows)
    {
        Keys = [.. earlier.Keys, .. keys];
        if (Keys.FirstOrDefault(key => !KeyForm().IsMatch(key)) is { } malformed)
        {
            Check.Refuse("A varied key", FileWording.Quote(malformed), "a project key such as tower.height or receiver.fluxGrid[0]");
        }

        if (Keys.CountBy(key => key).FirstOrDefault(key => key.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException($"{repeated} is varied twice; give all its values in one place.");
        }

        CheckCount((double)earlier.Count * rows.Count);
        _factors = [.. earlier._factors, rows];
        Count = earlier.Count * rows.Count;
    }

    /// <summary>The varied project keys, in the order in which they were added.</summary>
    public IReadOnlyList<string> Keys { get; } = [];

    /// <summary>The number of cases, at most a million.</summary>
    public int Count { get; } = 1;

    /// <summary>The files that the cases were read from.</summary>
    internal IReadOnlyList<string> Files { get; private init; } = [];

    /// <summary>Adds a key.</summary>
    /// <param name="key">Any key of the project file, such as <c>tower.height</c> or <c>models.attenuation[1]</c>.</param>
    /// <param name="values">
    /// Between commas: numbers, ranges such as <c>80:120:5</c> (from, to, step), words, paths, or JSON. <c>null</c> removes the key.
    /// A path is relative to the current folder or to the project's.
    /// </param>
    /// <exception cref="InvalidInputException">The key is malformed or already varied, a value is malformed, or there would be too many cases.</exception>
    public SweepCases Vary(string key, string values) =>
        new(this, [Check.NotNull(key, nameof(key))], [.. SweepValue.ParseList(key, Check.NotNull(values, nameof(values))).Select(value => new[] { value })]) { Files = Files };

    /// <summary>Adds the keys that head a table, with a case for each row. An empty cell leaves the project's value.</summary>
    /// <param name="path">A CSV file or a workbook. A path in it is relative to its folder or to the project's.</param>
    /// <exception cref="InvalidInputException">The file is missing or wrong, a key is already varied, or there would be too many cases.</exception>
    public SweepCases VaryByFile(string path)
    {
        var (keys, rows) = CaseFile.Read(path);
        return new(this, keys, rows) { Files = [.. Files, Path.GetFullPath(path)] };
    }

    internal static void CheckCount(double count)
    {
        if (count > MaxCount)
        {
            throw new InvalidInputException(FormattableString.Invariant($"The sweep has more than {MaxCount:N0} cases; take larger steps or fewer keys."));
        }
    }

    internal static bool IsKey(string text) => KeyForm().IsMatch(text);

    /// <summary>In the order of <see cref="Keys"/>.</summary>
    internal SweepValue[] ValuesOf(int index)
    {
        List<SweepValue> values = [];
        foreach (IReadOnlyList<SweepValue[]> rows in Enumerable.Reverse(_factors))
        {
            (index, int row) = Math.DivRem(index, rows.Count);
            values.InsertRange(0, rows[row]);
        }

        return [.. values];
    }

    [GeneratedRegex(@"^[^.\[\]\p{Cc}]+(\[[0-9]{1,7}\])*(\.[^.\[\]\p{Cc}]+(\[[0-9]{1,7}\])*)*\z")]
    private static partial Regex KeyForm();
}
