using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

/// <summary>The land and terrain files of <c>reference/faults</c>.</summary>
public class LandFaultTests
{
    private static readonly Site Tower = new() { LatitudeDegrees = 35, LongitudeDegrees = 6 };

    [TestCase("undeclared-prefix.kml")]
    [TestCase("closed-path.kml")]
    [TestCase("plot.csv")]
    [TestCase("plot.shp")]
    public void The_plot_is_its_rectangle(string name) =>
        PolygonFile.Read(TestData.Reference("faults/reported/" + name), Tower).Polygons.Single().Outline.Select(corner => (Math.Round(corner.X), Math.Round(corner.Y)))
            .Should().BeEquivalentTo([(-80.0, 40.0), (80, 40), (80, 200), (-80, 200)]);

    [TestCase("grid.asc", null)]
    [TestCase("count-line.xyz", null)]
    [TestCase("terrain-degrees.xyz", "*taken as degrees*")]
    [TestCase("void-32767.xyz", "*line 19: *missing-value code*32767*")]
    public void The_ground_is_its_slope(string name, string? warning)
    {
        var file = TerrainFile.Read(TestData.Reference("faults/reported/" + name), Tower);

        file.Terrain.HeightMeters(31, 30).Should().BeApproximately(1.5, 0.001);
        file.Terrain.HeightMeters(-31, -30).Should().BeApproximately(-1.5, 0.001);
        ShouldWarn(file.Warnings, warning);
    }

    [TestCase("g0-control", 0.74803, null)]
    [TestCase("g1-empty-polygon", 0.74803, "*empty geometry*")]
    [TestCase("g3-far-feature", 0.74803, null)]
    [TestCase("g5-far-feature", 0.74803, null)]
    [TestCase("k0-control", 0.74803, null)]
    [TestCase("k2-undeclared-xsi", 0.74803, null)]
    [TestCase("t0-control", 0.76372, "*relative to the ground*")]
    [TestCase("t1-gdal-xyz-degrees", 0.76372, "*taken as degrees*")]
    [TestCase("t2-gdal-xyz-degrees-header", 0.76372, "*taken as degrees*")]
    [TestCase("t4-nodata-65535", 0.76372, "*missing-value*")]
    [TestCase("t5-nodata-minus-999", 0.76372, "*missing-value*")]
    [TestCase("t6-nodata-float", 0.76372, "*missing-value*")]
    public void The_project_gives_the_year_of_its_clean_twin(string name, double efficiency, string? warning)
    {
        Project project = Read(name);

        new FieldEvaluator(project.Plant, project.Evaluation).EvaluateYear(project.RequireField()).Efficiency.Should().BeApproximately(efficiency, 1e-5);
        ShouldWarn(project.Warnings, warning);
    }

    [Test]
    public void Another_datum_is_refused_by_name() =>
        FluentActions.Invoking(() => Read("g2-crs-ed50")).Should().Throw<InvalidFileException>().WithMessage("*EPSG::4230*not converted*");

    private static Project Read(string name) => ProjectFile.Read(TestData.Reference($"faults/formats/{name}.json"));

    private static void ShouldWarn(IReadOnlyList<string> warnings, string? warning) =>
        _ = warning is null ? warnings.Should().BeEmpty() : (object)warnings.Should().ContainMatch(warning);
}
