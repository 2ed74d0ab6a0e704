namespace Heliostat.IO;

/// <summary>A setting of another program's project that an import left out, or could only approximate. Immutable.</summary>
public sealed class SkippedSetting
{
    internal SkippedSetting(string name, string value, string reason) => (Name, Value, Reason) = (name, value, reason);

    /// <summary>As that program calls it, such as <c>heliostat.0.is_round</c>.</summary>
    public string Name { get; }

    /// <summary>The beginning of its value, in quotes and on one line.</summary>
    public string Value { get; }

    /// <summary>Why, and what stands in its place.</summary>
    public string Reason { get; }

    /// <summary>Whether the two programs' results differ because of it. The others only steer that program's own searches and plots.</summary>
    public bool ChangesResults { get; internal init; }
}
