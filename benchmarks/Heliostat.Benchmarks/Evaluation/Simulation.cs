using Heliostat.IO;

namespace Heliostat.Benchmarks;

/// <summary>The reference case <c>heat</c> on one thread. Its weather is in <c>HELIOSTAT_PUBLIC_DATA</c>; without that, the sky is clear.</summary>
public class Simulation
{
    private readonly Field _field = Workload.Sam.Field;
    private readonly FieldEvaluator _evaluator;
    private readonly RecordYear _records;

    public Simulation()
    {
        Plant plant = Workload.Sam.Plant;
        plant = plant with
        {
            Site = Environment.GetEnvironmentVariable("HELIOSTAT_PUBLIC_DATA") is { Length: > 0 } folder
                ? Site.FromWeather(WeatherFile.Read(Path.Combine(folder, "weather", "daggett_psm3_tmy.csv")))
                : plant.Site,
            Tower = plant.Tower with { DiameterMeters = 0 },
            Receiver = plant.Receiver with { HeatLoss = new HotWallHeatLoss { WallCelsius = 522 }, PipingLossKWPerM = 4.08 },
            Operation = new Operation { StowElevationDegrees = 8, StowWindMPerS = 15, MinLoad = 0.25, MaxLoad = 1.2, StartupHours = 0.2, StartupEnergyHours = 0.25 },
        };
        _evaluator = new FieldEvaluator(plant, Workload.Sam.Options);
        _records = RecordYear.Of(plant.Site, Sampling.Fast, _evaluator.Options.SunModel, _evaluator.Options.DniModel);
    }

    [Benchmark(Baseline = true)]
    public double FastYear() => _evaluator.EvaluateYear(_field).Efficiency;

    [Benchmark]
    public double Simulate() => _evaluator.Simulate(_field).NetMWh;

    public double SimulateExactly() => _evaluator.With(Sampling.Hourly).Simulate(_field).NetMWh;

    /// <summary>What a search pays that has the optics from elsewhere.</summary>
    [Benchmark]
    public double BalanceAlone() => new HeatBalance(_evaluator.Plant).Run(_records, 670_000, (record, _) => 750 * _records.Sunlit[record].DniWPerM2).Net;
}
