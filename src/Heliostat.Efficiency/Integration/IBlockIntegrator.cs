namespace Heliostat.Efficiency;

/// <summary>Adds up a set of sun positions for a few heliostats of one kind at a time. One for each thread.</summary>
internal interface IBlockIntegrator
{
    /// <param name="field">The field.</param>
    /// <param name="slots">The heliostats to evaluate.</param>
    /// <param name="powers">Receives the weighted sums of each.</param>
    /// <param name="powerAtSun">Receives their intercepted power together at each sun position, unweighted.</param>
    /// <param name="litRegions">Unless null, receives the lit region of each, by slot. Only for a single sun position.</param>
    /// <returns>False if none of them can have a neighbour near enough to collide with.</returns>
    bool Integrate(AimedField field, ReadOnlySpan<int> slots, Span<PowerChain> powers, Span<double> powerAtSun, LitRegion[]? litRegions);
}
