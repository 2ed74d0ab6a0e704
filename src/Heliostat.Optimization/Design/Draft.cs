using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>A layout cut from a pattern.</summary>
/// <param name="PatternName">Where it came from.</param>
/// <param name="Parameters">The pattern's parameters.</param>
/// <param name="Field">The places that were kept.</param>
/// <param name="Spares">The pattern's other good places, best first.</param>
internal sealed record Draft(string PatternName, IReadOnlyDictionary<string, double> Parameters, Field Field, IReadOnlyList<Position> Spares)
{
    /// <summary>Over the year that judges drafts, or its merit under a valuation; 0 until it is judged.</summary>
    public double Efficiency { get; init; }
}
