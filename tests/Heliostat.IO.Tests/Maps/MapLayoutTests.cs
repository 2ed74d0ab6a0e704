using System.Text.Json;
using System.Xml.Linq;
using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;
using static Heliostat.IO.Tests.MapSite;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class MapLayoutTests
{
    private static IEnumerable<string> Layouts => Twins("layout.geojson", "layout.kml", "layout.zip", "layout.csv");

    [TestCaseSource(nameof(Layouts))]
    public void A_layout_from_GDAL_is_its_twin_in_metres(string name)
    {
        Terrain terrain = TerrainFile.Read(PathOf(name[..name.IndexOf("layout", StringComparison.Ordinal)] + "tiled.tif"), Of(name)).Terrain;

        var file = LayoutFile.ReadWith(PathOf(name), new LayoutFileOptions { Site = Of(name), Terrain = terrain });

        file.Field.Zip(Layout, Distance).Should().HaveCount(4).And.OnlyContain(meters => meters < 0.005);
        file.Field.Names.Should().Equal("H1", "H2", "H3", "H4");
        file.Warnings.Should().ContainMatch("*counted from the terrain's height at the tower, 600 m.");
    }

    [TestCase(603, 600, 3, "*the site's elevation, 600 m.")]
    [TestCase(3, 600, 3, "*above the tower's base*")]
    [TestCase(603, 0, 0, "*from 603 m, as the nearest heliostat suggests*")]
    public void Heights_count_from_what_suits_the_nearest_heliostat(double z, double elevation, double expected, string warning)
    {
        LayoutFile file = Read(Invariant($"lon,lat,z\n-6.25,37.401,{z}\n-6.25,37.402,{z + 5}"), North with { ElevationMeters = elevation });

        file.Field.Select(place => place.Z).Should().Equal(expected, expected + 5);
        file.Warnings.Should().ContainSingle().Which.Should().Match(warning);
    }

    [TestCase("-6.25,37.401\n-6.25,37.402", "*taken as degrees*")]
    [TestCase("x (deg),y (deg)\n-6.25,37.401\n-6.25,37.402", null)]
    [TestCase("Name,\"Lat, Lon\"\nA,\"37.401, -6.25\"\nB,\"37.402, -6.25\"", null)]
    [TestCase("Easting,Northing,Latitude,Longitude\n743421,4142908,37.401,-6.25\n743418,4143019,37.402,-6.25", null)]
    [TestCase("id,lat,lon\nTower,37.4,-6.250001\nA,37.401,-6.25\nB,37.402,-6.25", "*line 2: *tower's foot*")]
    public void Degrees_are_found_however_they_are_labelled(string text, string? warning)
    {
        LayoutFile file = Read(text, North);

        file.Field.Zip([new Position(0, 110.985), new Position(0, 221.971)], Distance).Should().HaveCount(2).And.OnlyContain(meters => meters < 0.002);
        file.Warnings.DefaultIfEmpty("none").Should().ContainSingle().Which.Should().Match(warning ?? "none");
    }

    [TestCase("-6,37")]
    [TestCase("-6,37.3")]
    [TestCase("-6.25,37.4\n-4,37.4")]
    public void Metres_that_pass_by_the_towers_degrees_stay_metres(string text) =>
        Read(text, North with { CoordinateSystem = CoordinateSystem.Wgs84 }).Field.Should().Equal(LayoutFile.Read(Bytes.Of(text)).Field);

    [Test]
    public void Far_points_that_no_system_explains_stay_metres_with_a_warning()
    {
        const string Text = "x,y,z\n60000,900000,0\n60020,900000,0\n60000,900020,0";

        LayoutFile layout = Read(Text, North);
        var terrain = TerrainFile.Read(Bytes.Of(Text), North);

        layout.Field.Should().Equal(LayoutFile.Read(Bytes.Of(Text)).Field).And.Equal(terrain.Terrain.Points);
        layout.Warnings.Should().ContainMatch("*site.crs*It was read as metres from the tower.");
        terrain.Warnings.Should().ContainMatch("*site.crs*It was read as metres from the tower.");
    }

    [TestCase("SAM", true)]
    [TestCase("plain", false)]
    public void A_map_doubts_the_towers_place_only_if_a_weather_file_gave_it(string format, bool warns) =>
        new MapExport(Evaluate(Site.FromWeather(WeatherText.Read(WeatherText.Formats[format])))).Warnings
            .Any(warning => warning.Contains("the weather's latitude", StringComparison.Ordinal)).Should().Be(warns);

    [Test]
    public void The_plant_gives_the_site() =>
        LayoutFile.ReadWith(Bytes.Of("lon,lat\n-6.25,37.401"), "layout", new LayoutFileOptions { Plant = Plant.Cruz2018 with { Site = North } }).Field[0].Y.Should().BeApproximately(111, 0.1);

    [TestCase("37.401,-6.25\n37.402,-6.25", "*seem to be swapped*")]
    [TestCase("x,y\n743421,4142908", "*site.crs (such as EPSG:32629*")]
    public void A_fault_is_named(string text, string message) => FluentActions.Invoking(() => Read(text, North)).Should().Throw<InvalidFileException>().WithMessage(message);

    [TestCase("lon,lat,z,aim lon,aim lat,aim z\n-6.25,37.401,603,-6.25,37.40004,700")]
    [TestCase("lon,lat,z,aimX,aimY,aimZ\n-6.25,37.401,603,0,4.44,100")]
    [TestCase("x,y,z,aimX,aimY,aimZ\nUTM_POSITION,603,UTM_AIM,700")]
    public void Aim_points_are_converted_with_their_heliostats(string text)
    {
        Site site = North with { ElevationMeters = 600, CoordinateSystem = CoordinateSystem.Parse("EPSG:32629") };
        text = text.Replace("UTM_POSITION", Utm(37.401), StringComparison.Ordinal).Replace("UTM_AIM", Utm(37.40004), StringComparison.Ordinal);

        Field field = LayoutFile.ReadWith(Bytes.Of(text), "layout", new LayoutFileOptions { Site = site, UseAims = true }).Field;

        Distance(field.AimPoints![0]!.Value, new Position(0, 4.44, 100)).Should().BeLessThan(0.001);

        string Utm(double latitude) => site.CoordinateSystem.Zone!.Value.FromDegrees(-6.25, latitude) is var (east, north) ? Invariant($"{east},{north}") : "";
    }

    [Test]
    public void A_project_reads_all_three_kinds_of_map()
    {
        string text = """
            {"site": {"latitude": -28.3, "longitude": 23.4, "crs": "EPSG:32734"}, "tower": {"height": 100},
             "receiver": {"type": "cylinder", "height": 10, "diameter": 8}, "heliostat": {"width": 10, "height": 10},
             "land": {"include": "south-degrees-plot.kml", "terrain": "south-utm-grid.asc"}, "layout": {"file": "south-utm-layout.csv"} }
            """;

        Project project = ProjectFile.Parse(text, PathOf("project.json"));

        project.RequireField().Zip(Layout, Distance).Should().OnlyContain(meters => meters < 0.01);
        project.Land.FindViolations(project.Plant, project.RequireField()).Should().BeEmpty();
        project.InputFiles.Should().Contain(PathOf("south-utm-grid.prj"));
        FluentActions.Invoking(() => ProjectFile.Parse(text.Replace("32734", "22234", StringComparison.Ordinal), PathOf("project.json")))
            .Should().Throw<InvalidFileException>().WithMessage("*line 1*site.crs is \"EPSG:22234\"; it must be longitude and latitude*");
    }

    [Test]
    public void A_map_of_a_field_reads_back_with_its_columns([Values] bool isKml, [Values] bool isSouth)
    {
        InstantResult result = Evaluate(isSouth ? South with { LongitudeDegrees = 179.999, ElevationMeters = 900 } : North);

        string text = Bytes.Written(isKml ? new MapExport(result).WriteKml : new MapExport(result).WriteGeoJson);

        Field read = LayoutFile.ReadWith(Bytes.Of(text), "map", new LayoutFileOptions { Site = result.Plant.Site, UseAims = true }).Field;
        read.Zip(Layout, Distance).Should().HaveCount(4).And.OnlyContain(meters => meters < 0.001);
        read.Names!.Take(3).Should().Equal(result.Field.Names!.Take(3));
        read.AimPoints.Should().Equal(result.Field.AimPoints);
        read.Defocused.Should().Equal(result.Field.Defocused);
    }

    [Test]
    public void A_map_has_GDALs_coordinates_and_each_heliostats_figures()
    {
        InstantResult result = Evaluate(North);
        using var gdal = JsonDocument.Parse(File.ReadAllText(PathOf("north-degrees-layout.geojson")));

        using var ours = JsonDocument.Parse(Bytes.Written(new MapExport(result).WriteGeoJson));
        XElement[] marks = [.. XDocument.Parse(Bytes.Written(new MapExport(result).WriteKml)).Descendants().Where(element => element.Name == "{http://www.opengis.net/kml/2.2}Placemark")];

        for (int index = 0; index < Layout.Length; index++)
        {
            Degrees(ours, index).Should().Equal(Degrees(gdal, index).Take(2), (a, b) => Math.Abs(a - b) < 2e-9);
            double efficiency = result.HeliostatFactors[index].Efficiency;
            ours.RootElement.GetProperty("features")[index].GetProperty("properties").GetProperty("efficiency").GetDouble().Should().Be(efficiency);
            ((double)marks[index].Descendants().Single(element => element.Attribute("name")?.Value == "efficiency")).Should().Be(efficiency);
        }

        static IEnumerable<double> Degrees(JsonDocument map, int index) =>
            map.RootElement.GetProperty("features")[index].GetProperty("geometry").GetProperty("coordinates").EnumerateArray().Select(number => number.GetDouble());
    }

    [Test]
    public void A_map_needs_a_longitude() =>
        FluentActions.Invoking(() => new MapExport(Evaluate(new Site { LatitudeDegrees = 30 }))).Should().Throw<InvalidInputException>().WithMessage("*site.longitude*");

    [Test]
    public void A_mutated_layout_gives_a_field_or_our_error([Values("north-utm-layout.csv", "north-degrees-layout.geojson", "north-degrees-layout.kml")] string name) =>
        Bytes.SurviveMutations(
            random => Bytes.Mutated(File.ReadAllBytes(PathOf(name)), random), stream => LayoutFile.ReadWith(stream, name, new LayoutFileOptions { Site = Of(name) }), Damage.Count);

    [Test]
    public void Mutated_points_in_cells_give_a_field_or_our_error([Values("position-in-one-cell.csv", "position-in-one-cell-header.csv")] string name) =>
        Bytes.SurviveMutations(random => Bytes.Mutated(File.ReadAllBytes(TestData.Reference("faults/reported/" + name)), random), stream => LayoutFile.Read(stream), Damage.Count);

    private static LayoutFile Read(string text, Site site) => LayoutFile.ReadWith(Bytes.Of(text), "layout", new LayoutFileOptions { Site = site });

    private static InstantResult Evaluate(Site site) => new FieldEvaluator(Plant.Cruz2018 with { Site = site }).Evaluate(
        new Field(Layout, ["<b>A & \"B\"</b>", "Größe ]]>", "=1+1", "bell \a \uD800"]).WithAimPoints([null, new(0, 4, 101), null, null]).WithDefocused([false, false, true, false]),
        SunPosition.FromDegrees(170, 50));
}
