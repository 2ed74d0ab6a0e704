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
