namespace Heliostat.Core;

/// <summary>What a plant costs. Implement it to use a model of your own; it must be thread-safe, and quick, since searches call it.</summary>
public interface ICostModel
{
    /// <summary>The cost of a plant, item by item.</summary>
    /// <param name="basis">The plant, and the size of its field.</param>
    PlantCost Estimate(CostBasis basis);
}
