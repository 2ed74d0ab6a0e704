using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A plant's year, record by record, from sunlight to net heat and its cost. Energies are those of a mean year. Immutable.</summary>
public sealed class SimulationResult
{
    private readonly HeatFlow _totalKWh;

    /// <param name="year">The optical year.</param>
    /// <param name="options">The design point.</param>
    /// <param name="designAbsorbedKW">On each receiver there.</param>
    /// <param name="records">The year in the order of time.</param>
    /// <param name="incidentKW">By receiver and sunlit record.</param>
    internal SimulationResult(AnnualResult year, SimulationOptions options, double[] designAbsorbedKW, RecordYear records, double[][] incidentKW)
    {
        (Year, Options) = (year, options);
        Plant plant = year.Plant;
        var balance = new HeatBalance(plant);
        NetMW = balance.DesignNetKW(designAbsorbedKW) / 1000;
        RatedMW = plant.Operation.RatedMW ?? NetMW;
        var flows = new HeatFlow[records.Sunlit.Length];
        var partsKWh = new (double HeatLoss, double Net)[incidentKW.Length];
        _totalKWh = balance.Run(records, 1000 * NetMW, (record, receiver) => incidentKW[receiver][record], flows, partsKWh);
        (ReceiverHeatLossMWh, ReceiverNetMWh) = ([.. partsKWh.Select(part => part.HeatLoss / 1000)], [.. partsKWh.Select(part => part.Net / 1000)]);

        int[] places = Array.ConvertAll(records.Sunlit, record => record.Index);
        Steps = new ComputedList<SimulationStep>(records.Count, index => Array.BinarySearch(places, index) is >= 0 and int lit
            ? new SimulationStep(records[index], incidentKW.Sum(powers => powers[lit]) * 1000 / (records.Sunlit[lit].DniWPerM2 * year.MirrorAreaM2), flows[lit])
            : new SimulationStep(records[index], 0, default));

        var months = new HeatFlow[12];
        for (int lit = 0; lit < flows.Length; lit++)
        {
            months[records.Sunlit[lit].Month] += records.Sunlit[lit].HoursPerYear / 1000 * flows[lit];
        }

        ReceiverAbsorbedMWh = [.. plant.Receivers.Zip(incidentKW, (receiver, powers) => receiver.Absorptance * powers.Select((power, lit) => power * records.Sunlit[lit].HoursPerYear).Sum() / 1000)];
        MonthlyAbsorbedMWh = [.. months.Select(month => month.Absorbed)];
        MonthlyNetMWh = [.. months.Select(month => month.Net)];
        LandAreaM2 = plant.LandAreaM2(year.Field);
        Cost = new CostBasis { Plant = plant, MirrorAreaM2 = year.MirrorAreaM2, HeliostatCount = year.Field.Count, LandAreaM2 = LandAreaM2 }.Priced();
        AssumedAirCelsius = balance.UsesAir && records.Air.Present == 0 ? records.Air.Value : null;
        AssumedWindMPerS = balance.UsesWind && records.Wind.Present == 0 ? records.Wind.Value : null;
        Warnings = [.. year.Warnings, .. balance.WarningsOf(records), .. NoHeatWarnings()];
    }

    /// <summary>The same year's optics, with the plant, the field and each heliostat's losses.</summary>
    public AnnualResult Year { get; }

    /// <summary>The options that it was run with.</summary>
    public SimulationOptions Options { get; }

    /// <summary>Every record, nights too, earliest first. A typical year, whose months are from different years, starts in January.</summary>
    public IReadOnlyList<SimulationStep> Steps { get; }

    /// <summary>What the receivers absorb, or would if nothing were dumped. Less heat loss, start-up and dumping, it is <see cref="NetMWh"/>.</summary>
    public double AbsorbedMWh => _totalKWh.Absorbed / 1000;

    /// <summary><see cref="SurfaceLossMWh"/> and <see cref="PipingLossMWh"/>.</summary>
    public double HeatLossMWh => _totalKWh.HeatLoss / 1000;

    /// <summary>Lost at the receivers' surfaces while they work.</summary>
    public double SurfaceLossMWh => _totalKWh.SurfaceLoss / 1000;

    /// <summary>Lost in the towers' pipes.</summary>
    public double PipingLossMWh => _totalKWh.PipingLoss / 1000;

    /// <summary>Spent on starting.</summary>
    public double StartupMWh => _totalKWh.Startup / 1000;

    /// <summary><see cref="StowedMWh"/>, <see cref="BelowMinimumMWh"/> and <see cref="AboveMaximumMWh"/>.</summary>
    public double DumpedMWh => _totalKWh.Dumped / 1000;

    /// <summary>Not collected, for a low sun or a high wind.</summary>
    public double StowedMWh => _totalKWh.Stowed / 1000;

    /// <summary>Too little to run on: under the minimum load, or under a receiver's own losses.</summary>
    public double BelowMinimumMWh => _totalKWh.BelowMinimum / 1000;

    /// <summary>Over the maximum load.</summary>
    public double AboveMaximumMWh => _totalKWh.AboveMaximum / 1000;

    /// <summary>The heat delivered to the fluid.</summary>
    public double NetMWh => _totalKWh.Net / 1000;

    /// <summary><see cref="AbsorbedMWh"/> by receiver, in the order of <see cref="Plant.Receivers"/>.</summary>
    public IReadOnlyList<double> ReceiverAbsorbedMWh { get; }

    /// <summary><see cref="HeatLossMWh"/> by receiver.</summary>
    public IReadOnlyList<double> ReceiverHeatLossMWh { get; }

    /// <summary><see cref="NetMWh"/> by receiver. The plant starts and dumps as one, which takes from its receivers in proportion to their heat.</summary>
    public IReadOnlyList<double> ReceiverNetMWh { get; }

    /// <summary><see cref="AbsorbedMWh"/> by month, January first.</summary>
    public IReadOnlyList<double> MonthlyAbsorbedMWh { get; }

    /// <summary><see cref="NetMWh"/> by month, January first.</summary>
    public IReadOnlyList<double> MonthlyNetMWh { get; }

    /// <summary>The net power at the design point, in air of 20 °C and a wind of 3 m/s, before any limit of operation.</summary>
    public double NetMW { get; }

    /// <summary>The power to which loads and start-up referred: <see cref="Operation.RatedMW"/>, or else <see cref="NetMW"/>.</summary>
    public double RatedMW { get; }

    /// <summary>The ground that the field takes up.</summary>
    public double LandAreaM2 { get; }

    /// <summary>The plant's cost by <see cref="Plant.Costs"/>, item by item.</summary>
    public PlantCost Cost { get; }

    /// <summary>The installed cost over <see cref="NetMWh"/>; infinite if there is no heat.</summary>
    public double CostPerAnnualMWh => Cost.PerAnnualMWh(NetMWh);

    /// <summary>The levelized cost of heat; infinite if there is none.</summary>
    public double LevelizedCostPerMWh => Cost.LevelizedPerMWh(NetMWh);

    /// <summary>The air temperature that was taken throughout; null if the weather has its own, or nothing depends on it.</summary>
    public double? AssumedAirCelsius { get; }

    /// <summary>The wind at 10 m that was taken throughout; null if the weather has its own, or nothing depends on it.</summary>
    public double? AssumedWindMPerS { get; }

    /// <summary>The most by which interpolation missed an efficiency at the suns where it was checked; 0 if every sun was evaluated.</summary>
    public double InterpolationError { get; internal init; }

    /// <summary>Doubts about the inputs, and the defaults that stood in for missing ones.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => InterpolationError <= 2 * SeriesOptics.Tolerance ? field : [.. field, FormattableString.Invariant(
            $"This field's efficiency changes sharply with the sun, so a single record's may be off by {InterpolationError:0.000}. Hourly sampling evaluates every record.")];
        private init;
    }

    private IEnumerable<string> NoHeatWarnings()
    {
        if (NetMWh == 0)
        {
            string cause = AbsorbedMWh == 0 ? "no light reaches the receiver"
                : NetMW == 0 ? "the receiver loses more than it absorbs, even at the design point"
                : StowedMWh > AbsorbedMWh / 2 ? "the field is stowed for most of its light"
                : FormattableString.Invariant($"it never starts, or stays under its minimum load, with a rating of {RatedMW:G4} MW and {NetMW:G4} MW at the design point");
            yield return $"The plant delivers no heat: {cause}. So there is no cost for each MWh.";
        }
    }
}
