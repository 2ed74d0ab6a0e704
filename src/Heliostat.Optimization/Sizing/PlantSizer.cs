using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>Finds the tower, the receiver and the field that deliver a power under the flux limit, with the cheapest heat.</summary>
/// <example><c>SizingResult sized = PlantSizer.Size(plant, DesignTarget.FromNetPower(50));</c></example>
public static class PlantSizer
{
    /// <summary>Sizes a plant of one tower, one receiver and one design of heliostat.</summary>
    /// <param name="plant">The site, the hardware, the limit and the prices. Its sizes only give the usual ranges, and need not be a good guess.</param>
    /// <param name="target">A power, or a number of heliostats.</param>
    /// <param name="options">The land, the ranges, the objective and the effort; null for the defaults.</param>
    /// <param name="progress">Told how far the search is, and its best plant.</param>
    /// <param name="cancellationToken">Stops the search, which then returns its best plant so far. If it has none yet, it first makes one in haste.</param>
    /// <exception cref="TargetOutOfReachException">The ranges, the land or the flux limit cannot give the target.</exception>
    /// <exception cref="InvalidInputException">The plant has several towers, receivers or designs, a variable does not suit it, or the site has no sunshine.</exception>
    public static SizingResult Size(
        Plant plant, DesignTarget target, SizingOptions? options = null, IProgress<SizingProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(plant);
        ArgumentNullException.ThrowIfNull(target);
        return new SizingRun(plant, target, options ?? new SizingOptions(), progress, cancellationToken).Run();
    }
}
