namespace Heliostat.Core;

/// <summary>The patterns that come with the library.</summary>
public static class LayoutPatterns
{
    /// <summary>Every built-in pattern.</summary>
    public static IReadOnlyList<ILayoutPattern> All { get; } =
        [new SpiralPattern(), new FreeSpiralPattern(), new RadialStaggerPattern(), new StaggeredRowsPattern()];

    /// <summary>Finds a built-in pattern by its <see cref="ILayoutPattern.Name"/>, in any letter case.</summary>
    /// <param name="name">The name.</param>
    /// <exception cref="InvalidInputException">No pattern has that name.</exception>
    public static ILayoutPattern FromName(string name) =>
        All.FirstOrDefault(pattern => pattern.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException($"The pattern is {name}; it must be one of {string.Join(", ", All.Select(pattern => pattern.Name))}.");
}
