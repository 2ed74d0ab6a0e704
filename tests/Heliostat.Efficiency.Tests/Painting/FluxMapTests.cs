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
    public void Images_hold_the_intercepted_share_before_they_are_scaled_to_it([Range(1, 8)] int seed)
    {
        var random = new RandomPlant(seed);
        var model = new OpticalModel(random.Plant, new EvaluationOptions());
        var source = new ImageSource(random.Plant.Aim(random.Field[27]), LitRegion.Whole);
        double intercepted = random.Plant.Images().Intercept(source.Mirror, random.Sun.Direction, source.Lit);
        foreach (var (columns, rows) in new[] { (1, 1), (2, 1), (3, 7), (20, 1), (4, 500), (500, 2) })
        {
            var canvas = new Canvas(model.Kinds[0].Absorber, columns, rows);
            var painter = ImagePainter.Create(model, model.Kinds[0], canvas);
            float[] image = new float[canvas.Cells];
            painter.Paint([source], random.Sun.Direction, ImagePainter.PatchesFor(random.Plant.Images(), canvas, source.Mirror, random.Sun.Direction));
            painter.CopyTo(0, image, canvas.Rows);
            image.Sum(share => (double)share).Should().BeApproximately(intercepted, 0.006, "the grid is {0} by {1}", columns, rows);
        }
    }

    [TestCase(60, 30, 1.5, 96)]
    [TestCase(60, 10, 1.5, 96)]
    [TestCase(100, 60, 1.5, 96)]
    [TestCase(60, 30, 0, 96)]
    [TestCase(40, 30, 1, 48)]
    [TestCase(60, 30, 1.5, 24)]
    public void A_flat_mirror_gives_one_sun_without_ripple(double range, double elevation, double slopeErrorMrad, int cells)
    {
        Plant bench = Plant.Cruz2018 with
        {
            Receiver = new PlateReceiver { WidthMeters = 24, HeightMeters = 24, AzimuthDegrees = 0 },
            Mirror = Plant.Cruz2018.Mirror with { PivotHeightMeters = 0, SlopeErrorMrad = slopeErrorMrad },
        };
        FluxMap map = new FieldEvaluator(bench, new() { Attenuation = new NoAttenuation() })
            .MapFlux(new Field([new Position(0, range, 100)]), SunPosition.FromDegrees(180, elevation), new() { Columns = cells, Rows = cells });

        map.PeakKWPerM2.Should().BeApproximately(1, 0.02);
        Enumerable.Range(cells / 2 - cells / 10, cells / 5).Min(cell => map.FluxKWPerM2(cell, cell)).Should().BeApproximately(1, 0.02);
    }

    [Test]
    [Category("Exactness")]
    public void The_vector_painter_paints_what_the_plain_one_does([Values(128, 256, 512)] int bits)
    {
        foreach (int seed in Enumerable.Range(1, 12))
        {
            var random = new RandomPlant(seed);
            var field = new Field(random.Field.Where((_, index) => index % 6 == 0));
            var canvas = new Canvas(Absorber.Of(random.Plant), 1 + 2 * seed % 13, 3 + seed, seed % 3, seed % 4);
            double[] plain = Paint(new() { Engine = ShadowEngine.Reference });

            Paint(new() { VectorBits = bits }).Should().Equal(plain, (a, b) => Math.Abs(a - b) <= 1e-7 * plain.Max(), "the seed is {0}", seed);

            double[] Paint(EvaluationOptions options)
            {
                var evaluator = new FieldEvaluator(random.Plant, options);
                return FluxPainter.Paint(evaluator.Model, evaluator.Illuminate(field, random.Sun, default), canvas, null, default);
            }
        }
    }

    [Test]
    [Category("Slow")]
    public void The_tracer_finds_the_same_map([Range(1, 8)] int seed)
    {
        var random = new RandomPlant(seed);
        var grid = new FluxOptions { Columns = 8, Rows = 5, DniWPerM2 = 800 };
        FluxMap map = new FieldEvaluator(random.Plant).MapFlux(random.Field, random.Sun, grid);
        TraceResult traced = new RayTracer(random.Plant, new() { Rays = 150_000 }).TraceFlux(random.Field, random.Sun, grid);

        traced.Flux!.Cells().Should().Equal(map.Cells(), (a, b) => Math.Abs(a - b) < 0.03 * map.PeakKWPerM2 + 3 * traced.PeakStandardErrorKWPerM2);
        traced.Flux!.IncidentKW.Should().BeApproximately(0.8 * traced.Efficiency * map.Result.MirrorAreaM2, 1e-5 * map.IncidentKW);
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
        coarse.Cells().Should().Equal(means, (a, b) => Math.Abs(a - b) < 0.02 * coarse.PeakKWPerM2);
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
        Vec3 center = 100 * Absorber.Of(plant).Front;
        Field field = new Field([new Position(center.X, center.Y)]).WithAimPoints([new Position(3 * east, 3 * north, 103)]);
        var (sun, grid) = (SunPosition.FromDegrees(0, 90), new FluxOptions { Columns = 2, Rows = 2 });
        foreach (FluxMap map in new[] { new FieldEvaluator(plant).MapFlux(field, sun, grid), new RayTracer(plant, new() { Rays = 1000 }).TraceFlux(field, sun, grid).Flux! })
        {
            map.Cells().Select(flux => flux / map.PeakKWPerM2).Should().Equal([0.0, 0, 0, 1], (a, b) => Math.Abs(a - b) < 1e-9);
        }
    }

    [Test]
    public void The_map_has_the_same_bits_at_any_thread_count() =>
        MapSample(new EvaluationOptions { Threads = 5 }).Cells().Should().Equal(MapSample(new EvaluationOptions { Threads = 1 }).Cells());

    [Test]
    public void Another_interception_model_scales_the_map_and_warns()
    {
        FluxMap map = MapSample(new EvaluationOptions { Interception = new FullInterception() });
        map.AbsorbedKW.Should().BeApproximately(map.Result.AbsorbedKW(1000), 1e-6);
        map.Warnings.Should().ContainMatch("*convolution*");
    }

    [Test]
    public void Night_gives_zero() =>
        new FieldEvaluator(Sample.Plant).MapFlux(Sample.Field, SunPosition.FromDegrees(0, -5)).Cells().Should().OnlyContain(flux => flux == 0);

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
}
