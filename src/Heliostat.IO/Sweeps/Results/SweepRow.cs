namespace Heliostat.IO;

/// <summary>One case of a <see cref="Sweep"/>, and what came of it. Immutable.</summary>
public sealed class SweepRow
{
    internal SweepRow(string folder, IReadOnlyDictionary<string, string> values) => (Folder, Values) = (folder, values);

    /// <summary>The value of each varied key, as text.</summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>The numbers of its result, with nested ones named as in <c>parameters.a</c>. Empty if it has no result.</summary>
    public IReadOnlyDictionary<string, double> Numbers { get; internal init; } = new Dictionary<string, double>();

    /// <summary>Why it failed, or null.</summary>
    public string? Error { get; internal init; }

    /// <summary>Whether it has a result, or was refused for good. Otherwise the next run computes it.</summary>
    public bool IsFinished { get; internal init; }

    /// <summary>Where its project and results are, within the sweep's folder.</summary>
    public string Folder { get; }

    /// <summary>The result's other scalars.</summary>
    internal IReadOnlyDictionary<string, string> Words { get; init; } = new Dictionary<string, string>();

    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal string Status => Error is not null ? "failed" : IsFinished ? "done" : "missing";
}
