using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;

namespace Heliostat.IO.Tests;

/// <summary>These files stand for users' files: when one of these tests fails, mend the reader, never the file.</summary>
public class VersionOneTests
{
    private static string Fixture(string name) => Path.Combine(TestData.RepositoryRoot, "tests", "data", "version-1", name);

    [Test]
    public void Every_key_reaches_the_plant()
    {
        Project project = ProjectFile.Read(Fixture("every-key.json"));

        project.Plant.Should().Be(new Plant
        {
            Site = new Site { LatitudeDegrees = -23.5, LongitudeDegrees = -69.25, ElevationMeters = 1200 },
            Tower = new Tower { HeightMeters = 80, DiameterMeters = 5 },
            Receiver = new PlateReceiver { WidthMeters = 9, HeightMeters = 7, AzimuthDegrees = 175, TiltDegrees = 12.5, Aim = AimStrategy.Spread, Absorptance = 0.93 },
            Mirror = new Mirror
            {
                WidthMeters = 6,
                HeightMeters = 4,
                PivotHeightMeters = 2.5,
                Reflectivity = 0.91,
                MirrorFraction = 0.98,
                Focus = MirrorFocus.Fixed(240),
                SlopeErrorMrad = 1.25,
                TrackingErrorMrad = 0.75,
                MinSpacingMeters = 7.5,
            },
            SunShape = new BuieSunShape { CircumsolarRatio = 0.05 },
        });
        project.Evaluation.Should().Be(new EvaluationOptions
        {
            Attenuation = new PolynomialAttenuation { Constant = 0.006, PerKm = 0.1, PerKm2 = -0.017, PerKm3 = 0.003 },
            Sampling = Sampling.FastWithPositions(96),
        });
        project.Target.Should().Be(DesignTarget.FromThermalPower(5, 900));
        project.Warnings.Should().BeEmpty();
    }

    [Test]
    public void Every_key_of_the_format_stands_in_a_sample()
    {
        string samples = string.Concat(Directory.GetFiles(Fixture(""), "*.json").Select(File.ReadAllText));

        KeysIn(JsonNode.Parse(ProjectFile.GetSchema())).Where(key => !samples.Contains($"\"{key}\":", StringComparison.Ordinal)).Should().BeEmpty("a new key needs a new sample here");

        static IEnumerable<string> KeysIn(JsonNode? schema) => schema switch
        {
            JsonObject rule => [.. (rule["properties"] as JsonObject ?? []).Select(key => key.Key), .. rule.SelectMany(part => KeysIn(part.Value))],
            JsonArray rules => rules.SelectMany(KeysIn),
            _ => [],
        };
    }

    [Test]
    public void Facets_limits_heat_and_cost_reach_the_plant()
    {
        Project project = ProjectFile.Read(Fixture("heat-and-cost.json"));

        project.Plant.Should().Be(new Plant
        {
            Site = new Site
            {
                LatitudeDegrees = 37.4,
                LongitudeDegrees = -6.25,
                ElevationMeters = 30,
                CoordinateSystem = CoordinateSystem.Parse("EPSG:32629"),
                Weather = project.Plant.Site.Weather,
                ShadingTerrain = project.Land.Terrain,
            },
            Tower = new Tower { HeightMeters = 60 },
            Receiver = new PlateReceiver
            {
                Outline = PlateOutline.Ellipse,
                WidthMeters = 5,
                HeightMeters = 5,
                AzimuthDegrees = 5,
                TiltDegrees = 20,
                FluxLimit = new FluxLimit { Columns = 2, Rows = 3, CellsKWPerM2 = [600, 800, 700, 610, 810, 710], EdgeKWPerM2 = 150 },
                HeatLoss = new HotWallHeatLoss { WallCelsius = 480, Emissivity = 0.85 },
                PipingLossKWPerM = 2.5,
            },
            Mirror = new Mirror
            {
                WidthMeters = 6,
                HeightMeters = 4,
                PivotHeightMeters = 2.5,
                Focus = MirrorFocus.Banded([100, 200]),
                Facets = new FacetGrid { Columns = 2, Rows = 4, GapMeters = 0.03, Canting = Canting.OffAxis(SunPosition.FromDegrees(170, 50)) },
            },
            SunShape = new PillboxSunShape { HalfAngleMrad = 4.5 },
            Operation = new Operation { StowElevationDegrees = 8, StowWindMPerS = 15, RatedMW = 4, MinLoad = 0.25, MaxLoad = 1.2, StartupHours = 0.2, StartupEnergyHours = 0.3 },
            Costs = new CostModel
            {
                HeliostatPerM2 = 120,
                SitePerM2 = 12,
                PerHeliostat = 300,
                TowerFixed = 900_000,
                TowerExponentPerM = 0.012,
                ReceiverReference = 5_000_000,
                ReceiverReferenceM2 = 40,
                ReceiverExponent = 0.8,
                Fixed = 100_000,
                Contingency = 0.05,
                LandPerHa = 9000,
                LandFactor = 1.2,
                LandExtraHa = 2,
                SalesTax = 0.03,
                ChargeRate = 0.07,
                OperatingPerYear = 250_000,
            },
        });
        project.Plant.Site.ShadingTerrain!.HeightMeters(0, 100).Should().BeApproximately(1, 1e-6);
        project.Plant.Site.Weather!.Records.First().Should().Be(new WeatherRecord(new DateTimeOffset(2023, 6, 1, 11, 30, 0, TimeSpan.Zero), 850) { AirCelsius = 24.5, WindMPerS = 3 });
        project.Target.Should().Be(DesignTarget.FromNetPower(3.5, 900));
    }

    [Test]
    public void The_ranges_of_a_sizing_are_kept()
    {
        Ranges("sizing.json").Should().Equal(
            ("tower.height", 40, 90), ("receiver.height", 4, 9), ("receiver.width", 5, 12), ("receiver.tiltDegrees", 20, 20), ("heliostat.width", 3, 8), ("heliostat.height", 2.5, 7));
        Ranges("sizing-circle.json").Should().Equal(("receiver.diameter", 1.5, 4));

        static IEnumerable<(string, double, double)> Ranges(string name) => ProjectFile.Read(Fixture(name)).Sizing.Variables.Select(variable => (variable.Name, variable.Min, variable.Max));
    }

    [Test]
    public void The_layout_keeps_its_aims()
    {
        Field field = ProjectFile.Read(Fixture("heat-and-cost.json")).RequireField();

        field.Should().Equal(new Position(20, 60, 0.6), new Position(-20.5, 60.25, 0.6), new Position(30, 100, 1));
        field.AimPoints.Should().Equal(new Position(0.5, 0, 61.25), null, new Position(-1, 0, 59));
        field.Defocused.Should().Equal(false, false, true);
        Bytes.Written(stream => LayoutFile.Write(stream, field)).Should().Be(File.ReadAllText(Fixture("aimed-layout.csv")));
    }

    [Test]
    public void Several_of_each_reach_the_plant_and_the_layout()
    {
        Project project = ProjectFile.Read(Fixture("several-of-each.json"));
        Field field = project.RequireField();

        project.Plant.Towers.Should().Equal(new Tower { HeightMeters = 60, DiameterMeters = 4 }, new Tower { XMeters = 200, YMeters = -10, HeightMeters = 72, DiameterMeters = 5 });
        project.Plant.Receivers.Should().Equal(
            new CylinderReceiver { Name = "west", Center = new(0, 0, 60), HeightMeters = 5, DiameterMeters = 4, FluxLimit = new() { KWPerM2 = 900 }, HeatLoss = new ConstantHeatLoss { KWPerM2 = 25 } },
            new PlateReceiver { Name = "east", Center = new(200, -7, 70), WidthMeters = 5, HeightMeters = 6, AzimuthDegrees = 0 });
        project.Plant.Mirrors.Should().Equal(
            new Mirror { Name = "small", WidthMeters = 3, HeightMeters = 2, MaxRadiusMeters = 80, Facets = new() { Columns = 2, Rows = 1, Canting = Canting.None } },
            new Mirror { Name = "medium", WidthMeters = 5, HeightMeters = 4, MinRadiusMeters = 80, MaxRadiusMeters = 150, Facets = new() { Columns = 2, Rows = 2, Canting = Canting.Fixed(120) } },
            new Mirror { Name = "large", WidthMeters = 8, HeightMeters = 6, MinRadiusMeters = 150, Facets = new() { Columns = 2, Rows = 3, Canting = Canting.Slant } });
        project.Plant.SunShape.Should().Be(new GaussianSunShape { SigmaMrad = 2.7 });
        project.Evaluation.Sampling.Should().Be(Sampling.EveryMinutes(20));
        project.Target.Should().Be(DesignTarget.FromThermalPower(8).WithReceiverShares([null, 0.4]));
        project.Warnings.Should().BeEmpty();

        // The file is in UTM, to the millimetre.
        field.Select(place => (Math.Round(place.X, 2), Math.Round(place.Y, 2))).Should().Equal((0, 50), (200, 100), (100, 200));
        field.MirrorIndices.Should().Equal(0, 1, 2);
        field.ReceiverIndices.Should().Equal(0, 1, null);
    }

    [Test]
    public void The_land_comes_from_lists_and_files()
    {
        Project project = ProjectFile.Read(Fixture("every-key.json"));
        Land land = project.Land;

        (land.MinRadiusMeters, land.MaxRadiusMeters, land.SectorDegrees).Should().Be((30, 400, 150));
        land.Include.Should().ContainSingle().Which.Outline.Should().Equal(new Position(-300, -300), new Position(300, -300), new Position(300, 0), new Position(-300, 0));
        land.Exclude.Should().HaveCount(2);
        land.Exclude[1].Outline[0].X.Should().BeApproximately(102.1, 0.2, "a thousandth of a degree is that long at this latitude");
        land.Terrain!.HeightMeters(10, -100).Should().BeApproximately(5, 1e-6);
        project.InputFiles.Select(Path.GetFileName).Should().BeEquivalentTo("every-key.json", "layout.csv", "pond.geojson", "terrain.csv");
    }

    [Test]
    public void The_layout_keeps_its_bits_and_names()
    {
        Field field = ProjectFile.Read(Fixture("every-key.json")).RequireField();

        field.Should().Equal(new Position(20, -60, 3), new Position(-20.5, -60.25, 3.0125), new Position(30.000000000000004, -100, 5));
        field.Names.Should().Equal("A1", "A2", "B1");
    }

    [TestCase("radial-stagger.json", 11, -19.758821408528, -42.624709894292)]
    [TestCase("free-spiral.json", 6, 62.790247687004, 21.894875256872)]
    [TestCase("staggered-rows.json", 4, 17.573079343852, 47.605843873944)]
    public void Patterns_and_their_parameters_keep_their_names_and_their_meaning(string name, int parameters, double lastX, double lastY)
    {
        Project project = ProjectFile.Read(Fixture(name));

        project.Pattern!.Parameters.Should().HaveCount(parameters);
        project.RequireField().Should().HaveCount(100);
        project.RequireField()[99].X.Should().BeApproximately(lastX, 1e-9);
        project.RequireField()[99].Y.Should().BeApproximately(lastY, 1e-9);
    }

    [Test]
    public void A_pattern_gives_the_same_field()
    {
        Project project = ProjectFile.Read(Fixture("pattern.json"));

        project.Evaluation.Should().Be(new EvaluationOptions
        {
            Interception = new ColladoInterception { BlurMeters = 1.5 },
            Attenuation = new NoAttenuation(),
            Sampling = Sampling.Hourly,
        });
        project.Pattern!.Bounds.Should().Equal(new Optimizers.Variable("a", 6, 9));
        project.Target.Should().Be(DesignTarget.FromCount(25));

        // Place 1 is south of the tower, so the field begins with place 2.
        double bearing = 4 * Math.PI / Math.Pow((1 + Math.Sqrt(5)) / 2, 2);
        Field field = project.RequireField();
        field.Should().HaveCount(20);
        field[0].X.Should().BeApproximately(8 * Math.Pow(2, 0.63) * Math.Sin(bearing), 1e-9);
        field[0].Y.Should().BeApproximately(8 * Math.Pow(2, 0.63) * Math.Cos(bearing), 1e-9);
    }
}
