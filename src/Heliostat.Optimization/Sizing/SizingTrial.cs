using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>A plant that a sizing tries, as its objective sees it. The figures are estimates while the sizes move, and exact at the end. Immutable.</summary>
public sealed class SizingTrial
{
    internal SizingTrial(Plant plant, IReadOnlyDictionary<string, double> parameters, Figures figures)
    {
        (Plant, Parameters, Figures) = (plant, parameters, figures);
        Cost = new CostBasis { Plant = plant, MirrorAreaM2 = MirrorAreaM2, HeliostatCount = HeliostatCount, LandAreaM2 = LandAreaM2 }.Priced();
    }

    /// <summary>The plant, with the variables set.</summary>
    public Plant Plant { get; }

    /// <summary>The variables' values, by name.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The number of heliostats, which need not be whole.</summary>
    public double HeliostatCount => Figures.Count;

    /// <summary>The reflecting area of the whole field.</summary>
    public double MirrorAreaM2 => Figures.Count * Plant.Mirror.AreaM2;

    /// <summary>The ground that the field takes up.</summary>
    public double LandAreaM2 => Figures.LandM2;

    /// <summary>The net power at the design point.</summary>
    public double NetMW => Figures.NetMW;

    /// <summary>The heat delivered to the fluid in a year.</summary>
    public double NetMWh => Figures.NetMWh;

    /// <summary>The plant's cost by <see cref="Plant.Costs"/>, item by item.</summary>
    public PlantCost Cost { get; }

    /// <summary>The installed cost over <see cref="NetMWh"/>; infinite if there is no heat.</summary>
    public double CostPerAnnualMWh => Cost.PerAnnualMWh(NetMWh);

    /// <summary>The levelized cost of heat; infinite if there is none.</summary>
    public double LevelizedCostPerMWh => Cost.LevelizedPerMWh(NetMWh);

    internal Figures Figures { get; }
}
