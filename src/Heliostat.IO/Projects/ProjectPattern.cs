using Heliostat.Core;
using Heliostat.Optimizers;

namespace Heliostat.IO;

/// <summary>A project's layout where it is given as a pattern. Immutable.</summary>
public sealed class ProjectPattern
{
    internal ProjectPattern(ILayoutPattern pattern, int count, IReadOnlyDictionary<string, double> parameters, IReadOnlyList<Variable> bounds)
    {
        Pattern = pattern;
        Count = count;
        Parameters = parameters;
        Bounds = bounds;
    }

    /// <summary>The family of layouts.</summary>
    public ILayoutPattern Pattern { get; }

    /// <summary>The number of heliostats.</summary>
    public int Count { get; }

    /// <summary>The parameters that the file gives, by name. The others have the pattern's defaults.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The ranges that the file gives for a search, in place of the pattern's own.</summary>
    public IReadOnlyList<Variable> Bounds { get; }
}
