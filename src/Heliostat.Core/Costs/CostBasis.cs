namespace Heliostat.Core;

/// <summary>The quantities that an <see cref="ICostModel"/> puts a price on. Immutable.</summary>
public sealed record CostBasis
{
    /// <summary>The plant, with its towers and receivers.</summary>
    public required Plant Plant { get; init => field = Check.NotNull(value); }

    /// <summary>The reflecting area of the whole field.</summary>
    public required double MirrorAreaM2 { get; init => field = Check.NotNegative(value); }

    /// <summary>The number of heliostats. A search may try one that is not whole.</summary>
    public required double HeliostatCount { get; init => field = Check.NotNegative(value); }

    /// <summary>The ground that the field takes up; see <see cref="Plant.LandAreaM2"/>.</summary>
    public required double LandAreaM2 { get; init => field = Check.NotNegative(value); }

    /// <summary>By the plant's own model.</summary>
    internal PlantCost Priced() => Plant.Costs.Estimate(this) ?? throw new InvalidInputException($"{Plant.Costs.GetType().Name} gave no cost; its Estimate must not return null.");
}
