using System.Text;
using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.IO.Tests;

public sealed class TerrainShadeTests
{
    private const string Ridge = "[[-900, -400, 0], [900, -400, 0], [-900, -300, 105], [900, -300, 105], [-900, -200, 0], [900, -200, 0], [-900, 400, 0], [900, 400, 0]]";

    [TestCase(", \"terrainShade\": true", 0)]
    [TestCase(", \"terrainShade\": false", 1)]
    [TestCase("", 1)]
    public void Hills_cast_shade_only_if_the_project_asks(string key, double lit)
    {
        Project project = ProjectText.ParseWith($$"""
            "land": {"terrain": {{Ridge}}{{key}}}
            """);

        new FieldEvaluator(project.Plant).Evaluate(new Field([new(0, 100)]), SunPosition.FromDegrees(180, 12)).Factors.ShadowBlock.Should().Be(lit);
    }

    [Test]
    public void Shade_needs_a_terrain() => FluentActions.Invoking(() => ProjectText.ParseWith("\"land\": {\"terrainShade\": true}"))
        .Should().Throw<InvalidFileException>().WithMessage("*land.terrainShade is true, but there is no land.terrain*");

    /// <summary>Eyes stand on vertices and between them, inside the terrain and beyond it.</summary>
    [Test]
    public void A_sightline_finds_the_crest_that_small_steps_find([Values("raster", "grid", "scattered")] string form)
    {
        var random = new Random(3);
        Position[] points = [.. Enumerable.Range(0, 81).Select(index => form == "scattered"
            ? new Position(random.Next(-200, 200) + random.NextDouble(), random.Next(-200, 200), random.Next(40))
            : new Position(50 * (index % 9 - 4), 50 * (4 - index / 9), random.Next(40)))];
        string grid = "ncols 9\nnrows 9\nxllcenter -200\nyllcenter -200\ncellsize 50\n" + string.Join(' ', points.Select(point => Invariant($"{point.Z}")));
        Terrain terrain = form == "raster" ? TerrainFile.Read(new MemoryStream(Encoding.ASCII.GetBytes(grid)), Plant.Cruz2018.Site).Terrain : new Terrain(points);
        for (int look = 0; look < 120; look++)
        {
            var (x, y) = look % 3 == 0 ? (50.0 * random.Next(-5, 6), 50.0 * random.Next(-5, 6)) : (700 * random.NextDouble() - 350, 700 * random.NextDouble() - 350);
            var (east, north) = double.SinCosPi(look % 3 == 0 ? random.Next(8) / 4.0 : 2 * random.NextDouble());
            var eye = new Vec3(x, y, terrain.HeightMeters(x, y) + 5);
            var line = new Sightline(eye, east, north, 0);

            terrain.Surface.Follow(ref line);

            double[] slopes = [.. Enumerable.Range(0, 2400).Select(step => Math.Pow(1.004, step)).Select(SlopeAt)];
            if (line.HasCrest)
            {
                line.Slope.Should().BeApproximately(SlopeAt(line.Distance), 1e-4, "the crest of look {0} is on the ground", look);
            }

            // Between two lines of a raster the ground is curved, here far more than any real one.
            line.Slope.Should().BeGreaterThan(slopes.Max() - (form == "raster" ? 0.02 : 1e-4), "look {0} misses no higher one", look);

            double SlopeAt(double distance) => (terrain.HeightMeters(x + distance * east, y + distance * north) - eye.Z) / distance;
        }
    }
}
