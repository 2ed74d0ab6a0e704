using System.Text.Json;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class SamExportTests
{
    private static readonly Field OneHeliostat = new([new Position(0, 100)]);

    private static readonly object[][] Attenuations =
    [
        [new NoAttenuation(), 900, 0],
        [new NooneAttenuation(), 900, 1e-8],
        [new NooneAttenuation(), 2000, 2e-3], // no cubic follows its kink at 1 km
        [new PolynomialAttenuation { Constant = 0.01, PerKm = 0.1, PerKm2 = -0.02, PerKm3 = 0.003 }, 2000, 1e-12],
    ];

    [Test]
    public void SAM_gets_bare_positions_and_the_tower_from_the_pivots()
    {
        using Scratch folder = Export(SmallPlant.Evaluator, SmallPlant.Field);
        folder.Names.Should().BeEquivalentTo(SamExport.FileNames);
        File.ReadLines(folder["helio_positions.csv"]).Should().HaveCount(12).And.StartWith(["90,95", "99,95"]);
        Inputs(folder).Should().Contain("h_tower", 57).And.Contain("A_sf_in", 360).And.Contain("D_rec", 4);
    }

    [Test]
    public void The_rating_and_the_land_are_those_of_a_simulation_wherever_the_tower_stands()
    {
        var evaluator = new FieldEvaluator(SmallPlant.Plant with { Tower = SmallPlant.Plant.Tower with { XMeters = 150 } });
        SimulationResult year = evaluator.Simulate(SmallPlant.Field);

        SamExport.Create(evaluator, SmallPlant.Field).RatedMW.Should().BeApproximately(year.RatedMW, 1e-12);
        Inputs(evaluator, SmallPlant.Field)["total_land_area_before_rad_cooling_in"].Should().BeApproximately(year.LandAreaM2 / 4046.8564224, 1e-8);
    }

    [TestCase(35, 173, 950)]
    [TestCase(-30, 355, 800)]
    [TestCase(10, 173, 950)]
    public void The_receiver_is_rated_at_the_power_of_solstice_noon(double latitude, int day, double dni)
    {
        FieldEvaluator evaluator = SmallPlant.At(latitude);
        double megawatts = evaluator.Evaluate(SmallPlant.Field, new CruzSunModel().Locate(latitude, day, 12)).AbsorbedKW(dni) / 1000;

        var inputs = Inputs(evaluator, SmallPlant.Field, new SamExportOptions { DesignDniWPerM2 = dni });

        (inputs["P_ref"] / inputs["design_eff"] * inputs["solarm"]).Should().BeApproximately(megawatts, 1e-6);
        inputs["dni_des"].Should().Be(dni);
    }

    [Test]
    public void Under_a_flux_limit_each_sun_is_aimed_for_the_sites_beam_and_the_rating_for_the_designs()
    {
        var start = new DateTimeOffset(2023, 6, 1, 0, 30, 0, TimeSpan.Zero);
        var weather = WeatherSeries.Create(
            new Site { LatitudeDegrees = 35, LongitudeDegrees = 0 },
            Enumerable.Range(0, 240).Select(hour => new WeatherRecord(start.AddHours(hour), hour % 24 is > 5 and < 18 ? 300 : 0)));
        Plant open = SmallPlant.Plant with { Site = Site.FromWeather(weather) };

        // No sun reaches the limit at 300 W/m², and noon is well over it at 950.
        double limit = 0.5 * SmallPlant.Evaluator.MapFlux(SmallPlant.Field, SmallPlant.Sun, new FluxOptions { Columns = 24, Rows = 24 }).PeakKWPerM2;
        var limited = new FieldEvaluator(open with { Receiver = open.Receiver with { FluxLimit = new FluxLimit { KWPerM2 = limit } } });

        using Scratch aimed = Export(limited, SmallPlant.Field), unaimed = Export(new FieldEvaluator(open), SmallPlant.Field);

        Matrix(aimed, "eta_map.csv").Select(row => row[2]).Should().Equal(Matrix(unaimed, "eta_map.csv").Select(row => row[2]), (ours, free) => Math.Abs(ours - free) < 1e-6);
        Inputs(aimed)["P_ref"].Should().BeLessThan(0.99 * Inputs(unaimed)["P_ref"]);
    }

    [Test]
    public void A_plant_with_losses_and_no_limits_has_none_in_SAM_either()
    {
        FieldEvaluator lossy = With(SmallPlant.Plant.Receiver with { PipingLossKWPerM = 0.1 });

        Inputs(lossy, SmallPlant.Field).Should().Contain("hel_stow_deploy", 0).And.Contain("f_rec_min", 0).And.Contain("rec_su_delay", 0).And.Contain("rec_qf_delay", 0);
        SamExport.Create(lossy, SmallPlant.Field).Warnings.Should().ContainMatch("The plant has no stow, minimum load or start-up*");
    }

    [Test]
    public void Losses_limits_and_prices_go_under_SAMs_names_and_units()
    {
        Plant plant = SmallPlant.Plant with
        {
            Receiver = SmallPlant.Plant.Receiver with { HeatLoss = new HotWallHeatLoss { WallCelsius = 522, Emissivity = 0.8 }, PipingLossKWPerM = 4.08 },
            Mirror = SmallPlant.Plant.Mirror with { PivotHeightMeters = 0 },
            Operation = new Operation { RatedMW = 669.9, StowElevationDegrees = 5, MinLoad = 0.2, MaxLoad = 1.1, StartupHours = 0.3 },
            Costs = new CostModel { PerHeliostat = 300, LandFactor = 2, LandExtraHa = 0 },
        };

        var (inputs, plain) = (Inputs(SmallPlant.Evaluator.WithPlant(plant), SmallPlant.Field), Inputs(SmallPlant.Evaluator, SmallPlant.Field));

        inputs.Should().Contain("epsilon", 0.8).And.Contain("hel_stow_deploy", 5).And.Contain("v_wind_max", 75).And.Contain("f_rec_min", 0.2)
            .And.Contain("csp.pt.rec.max_oper_frac", 1.1).And.Contain("rec_su_delay", 0.3).And.Contain("rec_qf_delay", 0)
            .And.Contain("heliostat_spec_cost", 155).And.Contain("contingency_rate", 7).And.Contain("sales_tax_rate", 4);
        (inputs["P_ref"] / inputs["design_eff"] * inputs["solarm"]).Should().BeApproximately(669.9, 1e-6);
        inputs["land_spec_cost"].Should().BeApproximately(10_000, 0.01);
        inputs["total_land_area_before_rad_cooling_in"].Should().BeApproximately(2 * plain["total_land_area_before_rad_cooling_in"], 1e-8);

        // SAM's default of 2 loses 4.08 kW for each metre at this rating.
        (inputs["piping_loss_coefficient"] * inputs["h_tower"] / plant.Tower.HeightMeters).Should().BeApproximately(2, 0.02);
        plain.Should().NotContainKeys("epsilon", "piping_loss_coefficient", "f_rec_min", "heliostat_spec_cost");
    }

    [Test]
    public void A_field_on_one_side_gets_the_model_type_that_takes_it_and_its_land_in_acres()
    {
        var inputs = Inputs(SmallPlant.Evaluator, SmallPlant.Field);

        inputs.Should().Contain("field_model_type", 4).And.Contain("N_hel", 12);
        inputs["total_land_area_before_rad_cooling_in"].Should().BeApproximately(SmallPlant.Field.LandAreaM2(SmallPlant.Plant.Mirror) / (43_560 * 0.3048 * 0.3048), 1e-8);
    }

    [TestCase(20, 4, 20)]
    [TestCase(12, 4, 12)]
    [TestCase(4, 4, 4)]
    [TestCase(19, 4, 18)]
    [TestCase(7, 4, 14)]
    [TestCase(2, 4, 20)]
    [TestCase(45, 4, 20)]
    [TestCase(20, 0.2, 14)]
    public void The_panels_are_even_hold_a_tube_and_keep_the_power_of_the_sectors(int sectors, double diameter, int panels) =>
        Inputs(With(new CylinderReceiver { HeightMeters = 4, DiameterMeters = diameter }), OneHeliostat, new SamExportOptions { Sectors = sectors })
            .Should().Contain("N_panels", panels);

    [Test]
    public void A_plate_becomes_a_cylinder_of_its_height_and_area()
    {
        var inputs = Inputs(With(SmallPlant.Plate), OneHeliostat);

        inputs["rec_height"].Should().Be(4);
        (Math.PI * inputs["D_rec"] * inputs["rec_height"]).Should().BeApproximately(20, 1e-7);
    }

    [Test]
    public void SAM_s_own_optics_get_our_mirror()
    {
        Mirror flat = SmallPlant.Plant.Mirror with { SlopeErrorMrad = 3, TrackingErrorMrad = 4, Focus = MirrorFocus.Flat };

        Inputs(SmallPlant.Evaluator, OneHeliostat).Should().Contain("helio_optical_error_mrad", 2).And.Contain("focus_type", 1).And.Contain("cant_type", 1);
        Inputs(new FieldEvaluator(SmallPlant.Plant with { Mirror = flat }), OneHeliostat)
            .Should().Contain("helio_optical_error_mrad", 5).And.Contain("focus_type", 0).And.Contain("cant_type", 0);
    }

    [TestCaseSource(nameof(Attenuations))]
    public void SAM_s_own_optics_get_our_attenuation(IAttenuationModel model, double farthest, double tolerance)
    {
        var inputs = Inputs(new FieldEvaluator(SmallPlant.Plant, new EvaluationOptions { Attenuation = model }), new Field([new(0, 100), new(farthest, 0)]));

        for (double km = 0.12; km < farthest / 1000; km += 0.05)
        {
            double loss = inputs["c_atm_0"] + km * (inputs["c_atm_1"] + km * (inputs["c_atm_2"] + km * inputs["c_atm_3"]));
            (1 - loss).Should().BeApproximately(model.Transmittance(1000 * km), tolerance);
        }
    }

    [Test]
    public void A_heliostat_due_south_stands_aside_by_what_six_decimals_keep()
    {
        using Scratch folder = Export(SmallPlant.Evaluator, new Field([new(0, -100), new(-1e-14, -120), new(0, 100)]));

        Matrix(folder, "helio_positions.csv").Select(row => row[0]).Should().Equal(1e-6, 1e-6, 0);
    }

    [Test]
    public void The_efficiency_map_counts_azimuth_from_north_and_includes_absorptance()
    {
        using Scratch folder = Export(SmallPlant.Evaluator, SmallPlant.Field);
        double[][] rows = Matrix(folder, "eta_map.csv");
        rows.Should().ContainSingle(row => row[0] == 180 && Math.Abs(row[1] - (35 - 23.45)) < 1e-3);
        foreach (double[] row in rows)
        {
            row[2].Should().BeApproximately(0.9 * SmallPlant.Evaluator.Evaluate(SmallPlant.Field, SunPosition.FromDegrees(row[0], 90 - row[1])).Efficiency, 1e-12);
        }
    }

    [TestCase(20, 45, 7)]
    [TestCase(20, 279, 14)]
    [TestCase(20, 171, 0)]
    [TestCase(5, 0, 2)]
    [TestCase(5, 216, 4)]
    public void A_flux_map_peaks_in_the_sector_that_faces_the_heliostat(int sectors, double bearing, int column)
    {
        var field = new Field([new Position(120 * double.SinPi(bearing / 180), 120 * double.CosPi(bearing / 180))]);
        using Scratch folder = Export(SmallPlant.Evaluator, field, new SamExportOptions { Sectors = sectors });
        double[][] maps = Matrix(folder, "flux_maps.csv"), suns = Matrix(folder, "eta_map.csv");
        maps.Should().HaveSameCount(suns).And.OnlyContain(row => row.Length == sectors && Math.Abs(row.Sum() - 1) < 1e-12);
        double[] noon = maps[suns.Index().MinBy(sun => sun.Item[1]).Index];
        Array.IndexOf(noon, noon.Max()).Should().Be(column);
    }

    [Test]
    public void The_maps_surround_the_whole_sun_path([Values(-90, -70, -30, 0, 10, 23.45, 35, 66.5, 80, 90)] double latitude)
    {
        using Scratch folder = Export(SmallPlant.At(latitude), OneHeliostat);
        double[][] rows = Matrix(folder, "eta_map.csv");
        rows.Select(row => (row[0], row[1])).Should().OnlyHaveUniqueItems().And.HaveCountGreaterThan(40);
        rows.Should().OnlyContain(row => row[0] >= 0 && row[0] <= 360 && row[1] >= 0 && row[1] < 90 && row[2] >= 0);
        SunPosition[] suns = [.. Enumerable.Range(0, 73 * 48).Select(step => new CruzSunModel().Locate(latitude, 1 + step / 48 * 5, step % 48 / 2.0)).Where(sun => sun.ElevationDegrees > 1)];
        suns.Min(sun => sun.ZenithDegrees).Should().BeGreaterThan(rows.Min(row => row[1]) - 4);
        suns.Max(sun => sun.ZenithDegrees).Should().BeLessThanOrEqualTo(rows.Max(row => row[1]));
        suns.Min(sun => sun.AzimuthDegrees).Should().BeGreaterThanOrEqualTo(rows.Min(row => row[0]));
        suns.Max(sun => sun.AzimuthDegrees).Should().BeLessThanOrEqualTo(rows.Max(row => row[0]));
        suns.Max(sun => rows.Min(row => DegreesApart(sun, row[0], row[1]))).Should().BeLessThan(21, "no step of hour angle is above 40°");
    }

    [Test]
    public void Places_and_height_count_from_the_receiver_wherever_it_is()
    {
        using Scratch folder = Export(With(SmallPlant.Plant.Receiver with { Center = new Position(10, 20, 50) }), OneHeliostat);

        File.ReadLines(folder["helio_positions.csv"]).Should().Equal("-10,80");
        Inputs(folder).Should().Contain("h_tower", 47);
    }

    [Test]
    public void Several_receivers_are_refused()
    {
        Plant plant = SmallPlant.Plant with { OtherReceivers = [SmallPlant.Plate with { Center = new Position(0, 3, 40) }] };

        FluentActions.Invoking(() => SamExport.Create(new FieldEvaluator(plant), OneHeliostat))
            .Should().Throw<InvalidInputException>().WithMessage("The SAM export takes one receiver, and this plant has 2.*");
    }

    [Test]
    public void What_SAM_cannot_take_over_gets_a_warning()
    {
        var export = SamExport.Create(With(SmallPlant.Plate), new Field([new(0, 100, 1), new(0, 120, 2)]), new SamExportOptions { Sectors = 4 });
        export.Warnings.Should().HaveCount(4)
            .And.ContainMatch("*no plate receiver*").And.ContainMatch("*has no z*").And.ContainMatch("*gets 4 panels*").And.ContainMatch("*little heat or none*");
    }

    [TestCase(65, 1)]
    [TestCase(130, 0)]
    public void A_mean_flux_at_which_SAM_gives_no_heat_gets_a_warning(double kWPerM2, int warnings)
    {
        var field = new Field(Enumerable.Range(0, 200).Select(index => new Position(-95 + 10 * (index % 20), 50 + 10 * (index / 20))));
        double dni = kWPerM2 * Math.PI * 4 * 4 / SmallPlant.Evaluator.Evaluate(field, SunPosition.FromDegrees(180, 78.45)).AbsorbedKW(1);

        SamExport.Create(SmallPlant.Evaluator, field, new SamExportOptions { DesignDniWPerM2 = dni }).Warnings.Should().HaveCount(warnings);
    }

    [Test]
    public void An_export_that_would_replace_an_input_writes_nothing()
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["flux_maps.csv"], "mine");
        SamExport.Create(SmallPlant.Evaluator, SmallPlant.Field).Invoking(export => export.Write(new OutputFolder(folder.Folder, [folder["flux_maps.csv"]])))
            .Should().Throw<InvalidFileException>();
        folder.Names.Should().Equal("flux_maps.csv");
    }

    private static Scratch Export(FieldEvaluator evaluator, Field field, SamExportOptions? options = null)
    {
        var folder = new Scratch();
        SamExport.Create(evaluator, field, options).Write(new OutputFolder(folder.Folder));
        return folder;
    }

    private static FieldEvaluator With(Receiver receiver) => new(SmallPlant.Plant with { Receiver = receiver });

    private static Dictionary<string, double> Inputs(FieldEvaluator evaluator, Field field, SamExportOptions? options = null)
    {
        using Scratch folder = Export(evaluator, field, options);
        return Inputs(folder);
    }

    private static Dictionary<string, double> Inputs(Scratch folder) =>
        JsonSerializer.Deserialize<Dictionary<string, double>>(File.ReadAllText(folder["sam_inputs.json"]))!;

    private static double[][] Matrix(Scratch folder, string name) => Bytes.Matrix(File.ReadLines(folder[name]));

    private static double DegreesApart(SunPosition sun, double azimuth, double zenith) => 180 * double.AcosPi(Math.Min(1,
        double.CosPi(sun.ZenithDegrees / 180) * double.CosPi(zenith / 180)
        + double.SinPi(sun.ZenithDegrees / 180) * double.SinPi(zenith / 180) * double.CosPi((sun.AzimuthDegrees - azimuth) / 180)));
}
