namespace Heliostat.Benchmarks;

/// <summary>A field on one thread, under a flux limit that surface aims exceed twofold. By default it is SAM's plant.</summary>
public class Aiming
{
    private const double Dni = 950;

    private static readonly SunPosition Sun = SunPosition.FromDegrees(180, 31.71);
    private static readonly FluxOptions Grid = new() { Columns = 24, Rows = 24, DniWPerM2 = Dni };

    private readonly Field _field;
    private readonly FieldEvaluator _open;
    private readonly FieldEvaluator _limited;

    public Aiming()
        : this(Workload.Sam, 1000)
    {
    }

    private Aiming(Workload workload, double? limitKWPerM2)
    {
        (_field, _open) = (workload.Field, new FieldEvaluator(workload.Plant, workload.Options));
        var limit = new FluxLimit { KWPerM2 = limitKWPerM2 ?? FluxMap() / 2 };
        _limited = _open.WithPlant(workload.Plant with { Receiver = workload.Plant.Receiver with { FluxLimit = limit } });
    }

    public static Aiming Of(Workload workload) => new(workload, 1000);

    /// <summary>SAM's tower and receiver, with its mirror area cut into this many heliostats.</summary>
    public static Aiming OfSize(int count)
    {
        Workload sam = Workload.Sam;
        double scale = Math.Sqrt((double)sam.Field.Count / count), side = scale * sam.Plant.Mirror.WidthMeters;
        int leftOut = count / 50;
        var field = new Field(Enumerable.Range(leftOut, count).Select(k => Math.SinCos(k * Math.PI * (3 - Math.Sqrt(5))) switch
        {
            var (sin, cos) => new Position(1.25 * side * Math.Sqrt(k) * sin, 1.25 * side * Math.Sqrt(k) * cos),
        }));
        return new(sam with { Field = field, Plant = sam.Plant with { Mirror = sam.Plant.Mirror with { WidthMeters = side, HeightMeters = side } } }, null);
    }

    [Benchmark(Baseline = true)]
    public double FluxMap() => _open.MapFlux(_field, Sun, Grid).PeakKWPerM2;

    [Benchmark]
    public double Aim() => _limited.Aim(_field, Sun, Dni).AimingLoss;

    [Benchmark]
    public double LimitedYear() => _limited.EvaluateYear(_field).Efficiency;
}
