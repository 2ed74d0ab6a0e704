using Heliostat.IO;

namespace Heliostat.Benchmarks;

/// <summary>A field on its plant, and the sun positions at which it is evaluated: a year, or one.</summary>
public sealed record Workload(string Name, Plant Plant, Field Field, EvaluationOptions Options, SunPosition? Sun = null)
{
    private static readonly EvaluationOptions ShadowsOnly = new() { Interception = new FullInterception(), Threads = 1 };

    /// <summary>The reference case <c>exact/spiral-500</c>.</summary>
    public static Workload Spiral500 { get; } = new(
        "spiral-500",
        Plant.Cruz2018,
        PaperSpirals(500).Generate(new Dictionary<string, double> { ["a"] = 6.7, ["b"] = 0.615 }).RequireField(),
        ShadowsOnly);

    /// <summary>The reference case <c>solarpilot</c> under a clear sky, with a tower shadow too.</summary>
    public static Workload Sam { get; } = new(
        "SAM plant",
        new Plant
        {
            Site = new Site { LatitudeDegrees = 34.85 },
            Tower = new Tower { HeightMeters = 193.458, DiameterMeters = 17.65 },
            Receiver = new CylinderReceiver { HeightMeters = 21.6029, DiameterMeters = 17.65 },
            Mirror = new Mirror { WidthMeters = 12.2, HeightMeters = 12.2, SlopeErrorMrad = 1.53 },
        },
        LayoutFile.Read(Path.Combine(AppContext.BaseDirectory, "solarpilot-layout.csv")).Field,
        new EvaluationOptions
        {
            Attenuation = new PolynomialAttenuation { Constant = 0.006789, PerKm = 0.1046, PerKm2 = -0.017, PerKm3 = 0.002845 },
            Threads = 1,
        });

    /// <summary>What makes some other job ready than an evaluation, or null.</summary>
    public Func<Workload, Func<double>>? Job { get; init; }

    /// <summary>Heliostats times sun positions; null for another job.</summary>
    public long? Units => Job is not null ? null : (long)Field.Count
        * (Sun is null ? SolarYear.Create(Plant.Site, Options.Sampling, Options.SunModel, Options.DniModel).Suns.Length : 1);

    public static PatternGenerator PaperSpirals(int count) => new(new SpiralPattern(), Plant.Cruz2018, count, new Land { SectorDegrees = 180 });

    /// <summary>A round field with a fifth of the ground under mirrors, and a tower a seventh as high as its radius.</summary>
    public static Workload EvenField(int count)
    {
        const int leftOutAtCenter = 5;
        double groundEach = 5 * Plant.Cruz2018.Mirror.AreaM2, goldenAngle = Math.PI * (3 - Math.Sqrt(5));
        var field = new Field(Enumerable.Range(leftOutAtCenter, count)
            .Select(k => new Position(Radius(k) * Math.Sin(k * goldenAngle), Radius(k) * Math.Cos(k * goldenAngle))));
        return new($"{count}", Plant.Cruz2018 with { Tower = new Tower { HeightMeters = 15 + Radius(count) / 7 } }, field, ShadowsOnly);

        double Radius(int k) => Math.Sqrt(k * groundEach / Math.PI);
    }

    public Workload Hourly() => this with { Name = $"{Name} hourly", Options = Options with { Sampling = Sampling.Hourly } };

    public Workload Fast() => this with { Name = $"{Name} fast", Options = Options with { Sampling = Sampling.Fast } };

    public Workload At(double elevationDegrees) =>
        this with { Name = $"{Name} at {elevationDegrees}°", Sun = SunPosition.FromDegrees(120, elevationDegrees) };

    public Workload Doing(string what, Func<Workload, Func<double>> job) => this with { Name = $"{what}, {Name}", Job = job };

    /// <summary>One evaluation, with the evaluator built and its year prepared beforehand, as in a search.</summary>
    public Func<double> Prepare(Func<EvaluationOptions, EvaluationOptions>? change = null)
    {
        EvaluationOptions options = change?.Invoke(Options) ?? Options;
        if (Job is not null)
        {
            return Job(this with { Options = options });
        }

        var evaluator = new FieldEvaluator(Plant, options);
        evaluator.EvaluateYear(new Field([Field[0]]));
        return Sun is { } sun ? () => evaluator.Evaluate(Field, sun).Efficiency : () => evaluator.EvaluateYear(Field).Efficiency;
    }

    /// <summary>What comes before the threads start: indexing the field and aiming it. A large field is aimed in parallel too.</summary>
    public Func<double> PrepareSetUp()
    {
        var model = new OpticalModel(Plant, Options);
        return () => new AimedField(model.Aimer, Field, threads: 1).Count;
    }

    public override string ToString() => Name;
}
