using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class FluxMapTests
{
    private static readonly RandomPlant Sample = new(1);

    [TestCase("north-focused", 180, 52.9, "azimuth_to_deg", "z_to_m")]
    [TestCase("surround-slope", 150, 55, "azimuth_to_deg", "z_to_m")]
    [TestCase("south-plate", 35, 55, "u_to_m", "v_to_m")]
    public void The_map_is_that_of_ray_tracing(string plant, double azimuth, double elevation, string columnEdge, string rowEdge)
    {
        FluxMap map = Map(TracedCase.SolTrace.Single(traced => traced.Plant == plant && traced.Sun == SunPosition.FromDegrees(azimuth, elevation)), null);
        var cells = TestData.ReferenceRows($"traced/{plant}/flux.csv")
            .Select(row => (I: (int)row.Number("i"), J: (int)row.Number("j"), Flux: row.Number("flux_kw_m2"), Row: row)).ToList();
        double peak = cells.Max(cell => cell.Flux);
        map.PeakKWPerM2.Should().BeApproximately(peak, 0.03 * peak);
        Math.Sqrt(cells.Average(cell => Math.Pow(map.FluxKWPerM2(cell.I, cell.J) - cell.Flux, 2))).Should().BeLessThan(0.01 * peak);
        cells.Should().OnlyContain(cell => Math.Abs(map.ColumnEdges[cell.I + 1] - cell.Row.Number(columnEdge)) < 1e-4
            && Math.Abs(map.RowEdgesMeters[cell.J + 1] - cell.Row.Number(rowEdge)) < 1e-4);
    }

    [TestCaseSource(typeof(TracedCase), nameof(TracedCase.Wang))]
    public void The_peak_on_a_fine_grid_is_that_of_Wang_et_al(TracedCase traced)
    {
        FluxMap map = Map(traced, new FluxOptions { Columns = 100, Rows = 100 });
        (map.PeakKWPerM2 * map.Result.Plant.Receiver.Absorptance / traced.Row.Number("peak_flux_kw_m2")).Should().BeApproximately(1, 0.01);
        (map.AbsorbedKW / traced.Row.Number("absorbed_kw")).Should().BeApproximately(1, 0.003);
    }

    [Test]
    public void Cells_add_up_to_the_intercepted_power_on_any_grid([Range(1, 5)] int seed)
    {
        var random = new RandomPlant(seed);
        var evaluator = new FieldEvaluator(random.Plant);
        double power = evaluator.Evaluate(random.Field, random.Sun).AbsorbedKW(1000);
        foreach (var (columns, rows) in new[] { (1, 1), (2, 1), (3, 7), (20, 1), (4, 500), (500, 2) })
        {
            FluxMap map = evaluator.MapFlux(random.Field, random.Sun, new FluxOptions { Columns = columns, Rows = rows });
            double[] cells = Cells(map);
            (cells.Sum() * map.CellAreaM2).Should().BeApproximately(power, 1e-12 * power);
            cells.Min().Should().BeGreaterThanOrEqualTo(0);
        }
    }

    [Test]
    public void A_coarse_map_is_the_mean_of_a_fine_one([Range(1, 12)] int seed)
    {
        var random = new RandomPlant(seed);
        var evaluator = new FieldEvaluator(random.Plant);
        FluxMap coarse = evaluator.MapFlux(random.Field, random.Sun, new FluxOptions { Columns = 5, Rows = 3 });
        FluxMap fine = evaluator.MapFlux(random.Field, random.Sun, new FluxOptions { Columns = 30, Rows = 12 });
        double[] means = [.. Enumerable.Range(0, 15).Select(cell =>
            Enumerable.Range(0, 24).Average(part => fine.FluxKWPerM2(cell / 3 * 6 + part / 4, cell % 3 * 4 + part % 4)))];
        Cells(coarse).Should().Equal(means, (a, b) => Math.Abs(a - b) < 0.02 * coarse.PeakKWPerM2);
    }

    [TestCase(70, 70, 0)]
    [TestCase(70, -70, 1)]
    [TestCase(-70, -70, 2)]
    [TestCase(-70, 70, 3)]
    public void Columns_run_clockwise_from_north_on_a_cylinder(double x, double y, int quadrant)
    {
        Plant plant = Plant.Cruz2018 with { Mirror = new Mirror { WidthMeters = 2, HeightMeters = 2 } };
        FluxMap map = new FieldEvaluator(plant).MapFlux(new Field([new Position(x, y)]), SunPosition.FromDegrees(180, 70), new FluxOptions { Columns = 4, Rows = 1 });
        (map.FluxKWPerM2(quadrant, 0) * map.CellAreaM2).Should().BeApproximately(map.IncidentKW, 1e-9).And.BePositive();
    }

    [TestCase(0, 1, 0)]
    [TestCase(180, 1, 0)]
    [TestCase(90, 0, 1)]
    [TestCase(270, 0, 1)]
    public void Columns_run_east_or_else_north_on_a_plate(double azimuth, double east, double north)
    {
        Plant plant = Plant.Cruz2018 with
        {
            Receiver = new PlateReceiver { WidthMeters = 12, HeightMeters = 12, AzimuthDegrees = azimuth },
            Mirror = new Mirror { WidthMeters = 1, HeightMeters = 1 },
        };
        Vec3 center = 100 * ((PlateReceiver)plant.Receiver).Axes.Normal, toAim = new Vec3(3 * east, 3 * north, 103) - center;
        double[] cells = new double[4];
        new FluxPainter(new ConvolutionOptics(plant), 2, 2)
            .Paint(new AimedMirror(center, toAim.Normalized(), toAim.Length, 0), new Vec3(0, 0, 1), LitRegion.Whole, 1, cells);
        cells.Should().Equal([0.0, 0, 0, 1], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Test]
    public void The_map_has_the_same_bits_at_any_thread_count() =>
        Cells(MapSample(new EvaluationOptions { Threads = 5 })).Should().Equal(Cells(MapSample(new EvaluationOptions { Threads = 1 })));

    [Test]
    public void Another_interception_model_scales_the_map_and_warns()
    {
        FluxMap map = MapSample(new EvaluationOptions { Interception = new FullInterception() });
        map.AbsorbedKW.Should().BeApproximately(map.Result.AbsorbedKW(1000), 1e-6);
        map.Warnings.Should().ContainMatch("*convolution*");
    }

    [Test]
    public void Night_gives_zero() =>
        Cells(new FieldEvaluator(Sample.Plant).MapFlux(Sample.Field, SunPosition.FromDegrees(0, -5))).Should().OnlyContain(flux => flux == 0);

    [Test]
    public void A_cell_outside_the_grid_is_refused() =>
        MapSample(new EvaluationOptions()).Invoking(map => map.FluxKWPerM2(0, 12)).Should().Throw<InvalidInputException>().WithMessage("row is 12; it must be from 0 to 11.");

    [Test]
    public void An_empty_grid_is_refused() =>
        FluentActions.Invoking(() => new FluxOptions { Columns = 0 }).Should().Throw<InvalidInputException>().WithMessage("Columns is 0; it must be from 1 to 500.");

    private static FluxMap MapSample(EvaluationOptions options) => new FieldEvaluator(Sample.Plant, options).MapFlux(Sample.Field, Sample.Sun);

    private static FluxMap Map(TracedCase traced, FluxOptions? options)
    {
        var project = traced.Load();
        return new FieldEvaluator(project.Plant, project.Evaluation).MapFlux(project.RequireField(), traced.Sun, options);
    }

    private static double[] Cells(FluxMap map) =>
        [.. Enumerable.Range(0, map.Columns * map.Rows).Select(cell => map.FluxKWPerM2(cell / map.Rows, cell % map.Rows))];
}
