using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class FieldEvaluatorTests
{
    private static readonly Field Rows = new(
        from row in Enumerable.Range(0, 9)
        from column in Enumerable.Range(-3, 7)
        select new Position(16 * column + row, 60 + 15 * row));

    private static IEnumerable<Sampling> Samplings => [Sampling.Hourly, Sampling.Fast];

    [Test]
    public void The_year_has_the_same_bits_at_any_thread_count([ValueSource(nameof(Samplings))] Sampling sampling, [Values(2, 3, 16)] int threads)
    {
        AnnualResult one = Year(1), many = Year(threads);

        many.Factors.Should().Be(one.Factors);
        many.HeliostatFactors.Should().Equal(one.HeliostatFactors);
        many.MonthlyAbsorbedMWh.Should().Equal(one.MonthlyAbsorbedMWh);

        AnnualResult Year(int count) => new FieldEvaluator(Plant.Cruz2018, new() { Sampling = sampling, Threads = count }).EvaluateYear(Rows);
    }

    [Test]
    public void Mirroring_north_to_south_changes_nothing_at_one_sun([Range(1, 20)] int seed)
    {
        Scene scene = Scene.Scattered(seed);
        Plant south = scene.Plant with
        {
            Receiver = scene.Plant.Receiver is PlateReceiver plate ? plate with { AzimuthDegrees = 180 - plate.AzimuthDegrees } : scene.Plant.Receiver,
        };
        var sun = SunPosition.FromDegrees(180 - scene.Sun.AzimuthDegrees, scene.Sun.ElevationDegrees);

        new FieldEvaluator(south, Scene.ShadowsOnly).Evaluate(Mirrored(scene.Field), sun).Efficiency
            .Should().BeApproximately(new FieldEvaluator(scene.Plant, Scene.ShadowsOnly).Evaluate(scene.Field, scene.Sun).Efficiency, 1e-10);
    }

    [Test]
    public void Mirroring_a_field_and_its_latitude_changes_nothing_over_the_year(
        [ValueSource(nameof(Samplings))] Sampling sampling, [Values(5, 37.4, 75)] double latitude)
    {
        double north = Year(latitude, Rows, new CruzSunModel());

        Year(-latitude, Mirrored(Rows), new SeasonsSwapped()).Should().BeApproximately(north, 1e-10);

        // The paper's 365 days are a quarter of a day short of its orbit, and that quarter is summer in one hemisphere only.
        Year(-latitude, Mirrored(Rows), new CruzSunModel()).Should().BeApproximately(north, 0.25 / 365);

        double Year(double degrees, Field field, ISunModel sun) => new FieldEvaluator(
            Plant.Cruz2018 with { Site = new() { LatitudeDegrees = degrees } },
            Scene.ShadowsOnly with { Sampling = sampling, SunModel = sun }).EvaluateYear(field).Efficiency;
    }

    [Test]
    public void Night_gives_zero([Values] ShadowEngine engine, [Values(0, -0.1, -90)] double elevation)
    {
        InstantResult night = new FieldEvaluator(Plant.Cruz2018, new() { Engine = engine }).Evaluate(Rows, SunPosition.FromDegrees(180, elevation));

        night.Efficiency.Should().Be(0);
        night.AbsorbedKW(1000).Should().Be(0);
        night.HeliostatFactors.Should().OnlyContain(factors => factors.Efficiency == 0 && factors.ShadowBlock == 1);
    }

    [Test]
    public void Every_latitude_has_a_year([Values(-90, -66.6, 0, 23.45, 80, 90)] double latitude, [ValueSource(nameof(Samplings))] Sampling sampling)
    {
        Plant plant = Plant.Cruz2018 with { Site = new() { LatitudeDegrees = latitude } };

        AnnualResult year = new FieldEvaluator(plant, Scene.ShadowsOnly with { Sampling = sampling }).EvaluateYear(Rows);

        year.Efficiency.Should().BeInRange(0.2, 0.95);
        year.MonthlyEfficiency.Should().OnlyContain(efficiency => efficiency >= 0 && efficiency < 1);
    }

    [Test]
    public void Energy_adds_up_over_months_and_over_heliostats([ValueSource(nameof(Samplings))] Sampling sampling)
    {
        Plant plant = Plant.Cruz2018 with
        {
            Mirror = Plant.Cruz2018.Mirror with { Reflectivity = 0.9, MirrorFraction = 0.95 },
            Receiver = Plant.Cruz2018.Receiver with { Absorptance = 0.8 },
        };

        AnnualResult year = new FieldEvaluator(plant, Scene.ShadowsOnly with { Sampling = sampling }).EvaluateYear(Rows);

        double expected = year.AnnualDniKWhPerM2 / 1000 * year.Efficiency * Rows.Count * 100 * 0.95 * 0.8;
        year.AbsorbedMWh.Should().BeApproximately(expected, 1e-9 * expected);
        year.MonthlyAbsorbedMWh.Sum().Should().BeApproximately(expected, 1e-9 * expected);
        year.HeliostatAbsorbedMWh.Sum().Should().BeApproximately(expected, 1e-9 * expected);
        year.Efficiency.Should().BeApproximately(
            0.9 * new FieldEvaluator(Plant.Cruz2018, Scene.ShadowsOnly with { Sampling = sampling }).EvaluateYear(Rows).Efficiency, 1e-14);
    }

    [Test]
    public void Heliostats_are_reported_in_the_order_given()
    {
        var evaluator = new FieldEvaluator(Plant.Cruz2018, Scene.ShadowsOnly);
        var sun = SunPosition.FromDegrees(120, 15);

        evaluator.Evaluate(new Field(Rows.Reverse()), sun).HeliostatFactors.Reverse()
            .Should().Equal(evaluator.Evaluate(Rows, sun).HeliostatFactors, (a, b) => Math.Abs(a.Efficiency - b.Efficiency) < 1e-12);
    }

    [Test]
    public void The_papers_interception_is_the_share_of_the_image_that_fits() =>
        new FieldEvaluator(Plant.Cruz2018, EvaluationOptions.Cruz2018).Evaluate(Rows, SunPosition.FromDegrees(180, 50))
            .Factors.Interception.Should().BeApproximately(8.5 / 10, 1e-12);

    [Test]
    public void Memory_does_not_grow_as_heliostats_times_sun_positions([Values(128, 256, 512)] int bits)
    {
        // More suns do cost memory: a sum for each, and longer lists of neighbours under the lowest. Neither grows with the field.
        var large = new Field(Enumerable.Range(0, 8).SelectMany(copy => Rows.Select(place => new Position(place.X + 5000 * copy, place.Y))));
        long extraUnits = (large.Count - Rows.Count) * (400 - 60);

        (Growth(large) - Growth(Rows)).Should().BeLessThan(extraUnits, "even one byte for each heliostat and sun would be too much");

        long Growth(Field field) => Allocated(field, Sampling.FastWithPositions(400)) - Allocated(field, Sampling.Fast);

        long Allocated(Field field, Sampling sampling)
        {
            var evaluator = new FieldEvaluator(Plant.Cruz2018, Scene.ShadowsOnly with { Sampling = sampling, VectorBits = bits });
            evaluator.EvaluateYear(new Field([field[0]]));
            long before = GC.GetAllocatedBytesForCurrentThread();
            evaluator.EvaluateYear(field);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Test]
    public void An_evaluator_for_another_plant_gives_what_a_new_one_does([Values(37.4, -20)] double latitude)
    {
        var first = new FieldEvaluator(Plant.Cruz2018, new() { Threads = 1 });
        first.EvaluateYear(Rows);
        Plant other = Plant.Cruz2018 with { Site = new() { LatitudeDegrees = latitude }, Tower = new() { HeightMeters = 80 } };

        first.WithPlant(other).EvaluateYear(Rows).AbsorbedMWh.Should().Be(new FieldEvaluator(other).EvaluateYear(Rows).AbsorbedMWh);
    }

    [Test]
    public void Two_heliostats_on_one_spot_are_refused([Values(1, 4)] int threads) =>
        FluentActions.Invoking(() => new FieldEvaluator(Plant.Cruz2018, new() { Threads = threads }).EvaluateYear(new Field([.. Rows, Rows[4]])))
            .Should().Throw<InvalidInputException>().WithMessage("Heliostats 5 and 64*(16, 60)*");

    [Test]
    public void A_heliostat_inside_the_receiver_is_refused() =>
        FluentActions.Invoking(() => new FieldEvaluator(Plant.Cruz2018).EvaluateYear(new Field([new Position(0, 0, 95)])))
            .Should().Throw<InvalidInputException>().WithMessage("*(0, 0, 95)*receiver*");

    [Test]
    public void A_field_tighter_than_the_diagonal_is_evaluated_with_one_warning()
    {
        var evaluator = new FieldEvaluator(Plant.Cruz2018, Scene.ShadowsOnly);

        evaluator.EvaluateYear(new Field([new(0, 100), new(12, 100), new(25, 100), new(80, 100)]))
            .Warnings.Should().ContainSingle().Which.Should().Match("3 heliostats*14.142 m*12 m*");
        evaluator.EvaluateYear(Rows).Warnings.Should().BeEmpty();
    }

    [Test]
    public void A_constant_interception_warns_of_heliostats_behind_a_plate()
    {
        Plant plant = Plant.Cruz2018 with { Receiver = new PlateReceiver { WidthMeters = 9, HeightMeters = 9, AzimuthDegrees = 0 } };

        new FieldEvaluator(plant, EvaluationOptions.Cruz2018).EvaluateYear(new Field([new(0, 100), new(0, -100)]))
            .Warnings.Should().ContainSingle().Which.Should().Match("1 of the 2 heliostats stand behind*");
    }

    [Test]
    public void Cancelling_stops_the_year([Values(1, 2)] int threads)
    {
        using var source = new CancellationTokenSource();
        var evaluator = new FieldEvaluator(Plant.Cruz2018, Scene.ShadowsOnly with { Threads = threads });

        evaluator.Invoking(e => e.EvaluateYear(Rows, new CancelOnReport(source), source.Token)).Should().Throw<OperationCanceledException>();
    }

    private static Field Mirrored(Field field) => new(field.Select(position => new Position(position.X, -position.Y, position.Z)));

    /// <summary>The paper's sun with the opposite declination on every day.</summary>
    private sealed class SeasonsSwapped : ISunModel
    {
        public SunPosition Locate(double latitudeDegrees, int dayOfYear, double solarHour)
        {
            SunPosition sun = new CruzSunModel().Locate(-latitudeDegrees, dayOfYear, solarHour);
            return SunPosition.FromDegrees(180 - sun.AzimuthDegrees, sun.ElevationDegrees);
        }
    }

    private sealed class CancelOnReport(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }

    [Test]
    public void An_evaluator_that_has_seen_other_fields_and_suns_answers_as_a_new_one()
    {
        var air = new Haze();
        Field[] fields = [Ring(100), Ring(130), Ring(100).WithDefocused(Enumerable.Range(0, 40).Select(index => index % 2 == 0)), Ring(60)];
        foreach (var options in new EvaluationOptions[] { new(), new() { Attenuation = air } })
        {
            var kept = new FieldEvaluator(Plant.Cruz2018, options);
            var random = new Random(1);
            for (int round = 0; round < 8; round++)
            {
                air.Share = random.NextDouble();
                int[] order = [.. Enumerable.Range(0, 12).Select(_ => random.Next(fields.Length))];
                Parallel.For(0, order.Length, call =>
                {
                    var (field, sun) = (fields[order[call]], SunPosition.FromDegrees(90 + 15 * call, 5 + 5 * call));
                    InstantResult expected = new FieldEvaluator(Plant.Cruz2018, options).Evaluate(field, sun), actual = kept.Evaluate(field, sun);
                    actual.HeliostatFactors.Should().Equal(expected.HeliostatFactors);
                    actual.Warnings.Should().Equal(expected.Warnings);
                });
            }
        }

        static Field Ring(double radius) => new(Enumerable.Range(0, 40).Select(index => double.SinCosPi(index / 20.0)).Select(way => new Position(radius * way.SinPi, radius * way.CosPi)));
    }

    [Test]
    public void A_new_evaluator_asks_a_users_sky_again()
    {
        var (sky, field) = (new Dimmer { Dni = 800 }, new Field([new Position(0, 100)]));
        double Energy() => new FieldEvaluator(Plant.Cruz2018, new() { DniModel = sky }).EvaluateYear(field).AbsorbedMWh;

        double bright = Energy();
        sky.Dni = 400;

        Energy().Should().BeApproximately(bright / 2, 1e-9 * bright);
    }

    [Test]
    public void A_year_is_prepared_to_the_same_bits_on_any_threads([Values(37, 75)] double latitude, [ValueSource(nameof(Samplings))] Sampling sampling)
    {
        SolarYear Prepare(int threads) => SolarYear.Create(new Site { LatitudeDegrees = latitude }, sampling, new CruzSunModel(), new LaueDniModel(), threads);

        var (one, several) = (Prepare(1), Prepare(5));

        several.Suns.Should().Equal(one.Suns);
        several.MonthShares.Should().Equal(one.MonthShares);
        SunSet.Of(several, 5).Suns.Should().Equal(SunSet.Of(one).Suns);
        SunSet.Of(several, 5).Clusters.Should().Equal(SunSet.Of(one).Clusters);
    }

    private sealed class Dimmer : IDniModel
    {
        public double Dni { get; set; }

        public double DniWPerM2(SunPosition sun, int dayOfYear, double elevationMeters) => Dni;
    }

    private sealed class Haze : IAttenuationModel
    {
        public double Share { get; set; }

        public double Transmittance(double slantRangeMeters) => Share;
    }
}
