using System.Text;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class PolygonFileTests
{
    private const string GeoJson = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"name": "plot"}, "geometry": {"type": "MultiPolygon", "coordinates": [
            [[[10, 45], [10.01, 45], [10.01, 45.01], [10, 45.01, 250], [10, 45]], [[10.002, 45.002], [10.004, 45.002], [10.003, 45.004]]],
            [[[9.99, 44.99], [9.995, 44.99], [9.995, 44.995]]]]}},
          {"type": "Feature", "geometry": {"type": "Point", "coordinates": [10, 45]}}]}
        """;

    private const string Kml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document><Placemark><MultiGeometry>
          <Polygon>
            <innerBoundaryIs><LinearRing><coordinates>10.002,45.002 10.004,45.002 10.003,45.004</coordinates></LinearRing></innerBoundaryIs>
            <outerBoundaryIs><LinearRing><coordinates>
              10,45,0 10.01, 45, 0
              10.01,45.01,0 10,45.01,250 10,45,0
            </coordinates></LinearRing></outerBoundaryIs></Polygon><Polygon><outerBoundaryIs><LinearRing>
            <coordinates>9.99,44.99 9.995,44.99 9.995,44.995</coordinates></LinearRing></outerBoundaryIs></Polygon>
          <Point><coordinates>10,45</coordinates></Point>
        </MultiGeometry></Placemark></Document></kml>
        """;

    private static readonly Site Tower = new() { LatitudeDegrees = 45, LongitudeDegrees = 10 };

    private static IEnumerable<TestCaseData> Formats() =>
    [
        new TestCaseData(Encoding.UTF8.GetBytes(GeoJson)).SetArgDisplayNames("GeoJSON"),
        new TestCaseData(Encoding.Unicode.GetBytes(GeoJson)).SetArgDisplayNames("GeoJSON in UTF-16"),
        new TestCaseData(Encoding.UTF8.GetBytes(Kml)).SetArgDisplayNames("KML"),
        new TestCaseData(Bytes.Zip(("doc.kml", Encoding.UTF8.GetBytes(Kml)))).SetArgDisplayNames("KMZ"),
    ];

    [TestCaseSource(nameof(Formats))]
    public void Degrees_become_metres_with_holes_and_parts(byte[] bytes)
    {
        var file = PolygonFile.Read(new MemoryStream(bytes), Tower);
        file.Polygons.Select(polygon => (polygon.Outline.Count, polygon.Holes.Count)).Should().Equal((4, 1), (3, 0));
        file.Warnings.Should().ContainSingle().Which.Should().Contain("has no area");

        // At 45° on WGS 84 a degree is 78,847 m along the parallel and 111,132 m along the meridian.
        IReadOnlyList<Position> corners = file.Polygons[0].Outline;
        corners[0].Should().Be(default(Position));
        corners[1].X.Should().BeApproximately(788.47, 0.01);
        corners[3].Y.Should().BeApproximately(1111.32, 0.01);
        (corners[3].X, corners[3].Z).Should().Be((0, 0));
        file.Polygons[1].Outline.Should().OnlyContain(corner => corner.X < 0 && corner.Y < 0);
    }

    [Test]
    public void An_archives_further_files_are_not_passed_over_in_silence() =>
        PolygonFile.Read(new MemoryStream(Bytes.Zip(("doc.kml", Encoding.UTF8.GetBytes(Kml)), ("more.kml", []))), Tower).Warnings.Should().ContainMatch("*Only \"doc.kml\" was read*");

    [Test]
    public void An_archive_that_only_links_to_its_layers_gives_them_all()
    {
        byte[] links = Encoding.UTF8.GetBytes("<kml><NetworkLink/><NetworkLink/></kml>"), layer = Encoding.UTF8.GetBytes(Kml);
        var file = PolygonFile.Read(new MemoryStream(Bytes.Zip(("doc.kml", links), ("layers/a.kml", layer), ("layers/b.kml", layer))), Tower);
        file.Polygons.Should().HaveCount(4);
        file.Warnings.Should().ContainSingle().Which.Should().Contain("has no area");
    }

    [Test]
    public void A_site_may_lie_across_the_date_line_in_the_south()
    {
        Polygon polygon = Read("[179.99,-45],[-179.99,-45],[180,-45.01]", new Site { LatitudeDegrees = -45, LongitudeDegrees = 180 }).Polygons[0];
        polygon.Outline.Select(corner => (Math.Round(corner.X), Math.Round(corner.Y))).Should().Equal((-788, 0), (788, 0), (0, -1111));
    }

    [TestCase("[0,20],[40,20],[40,60]", 40, 60)]
    [TestCase("[200,20],[204,20],[204,24]", 204, 24)]
    [TestCase("[0,200],[400,200],[400,600]", 400, 600)]
    public void Numbers_that_cannot_be_degrees_are_metres_with_a_warning(string ring, double x, double y)
    {
        PolygonFile file = Read(ring, new Site { LatitudeDegrees = 45 });
        file.Polygons[0].Outline[2].Should().Be(new Position(x, y));
        file.Warnings.Should().ContainSingle().Which.Should().Contain("taken as metres");
    }

    [TestCase("[45,10],[45.01,10],[45,10.01]", "*seem to be swapped*")]
    [TestCase("[-10,45],[-10.01,45],[-10,45.01]", "*1,5?? km from the tower*")]
    [TestCase("[578000,4983000],[579000,4983000],[579000,4984000]", "*UTM*")]
    [TestCase("[10,45],[10.01,45]", "*line 1, column 33: The number of corners*")]
    [TestCase("[10,45],\n [10.01,\"a\"]", "*line 2, column 9: A coordinate is \"a\"*")]
    [TestCase("[10,45],\n[", "*line 2, column *not valid JSON*")]
    public void A_fault_is_named(string ring, string message) => FluentActions.Invoking(() => Read(ring, Tower)).Should().Throw<InvalidFileException>().WithMessage(message);

    [TestCase("x,y\n1,20\n9,30", "*line 2: The number of corners*")]
    [TestCase("WKT\n\"POLYGON ((0 0,50 0,50 50))\"", "*line 2: *closed rings*")]
    [TestCase("  0\r\nSECTION\r\n  2\r\nHEADER", "*DXF*")]
    [TestCase("{\"type\":\"LineString\",\"coordinates\":[[10,45],[10,46]]}", "*no polygon*")]
    [TestCase("<kml><Polygon>\n<coordinates>10;45</coordinates></Polygon></kml>", "*line 2, column 2: A corner is \"10;45\"*")]
    [TestCase("<kml><Polygon>\n<coordinates>10,45,12m</coordinates></Polygon></kml>", "*line 2, column 2: A corner is \"10,45,12m\"*")]
    [TestCase("<!DOCTYPE kml [<!ENTITY a \"10,45\">]><kml>&a;</kml>", "*not well-formed*")]
    public void Other_content_is_refused(string text, string message) =>
        FluentActions.Invoking(() => PolygonFile.Read(Bytes.Of(text), Tower)).Should().Throw<InvalidFileException>().WithMessage(message);

    [TestCase("0 20\n40 20\n40 60", 3)]
    [TestCase("Corner;North (ft);East (ft)\nA;20;0\nB;20;40\nC;60;40\nD;60;0", 4)]
    [TestCase("1,0,20\n2,40,20\n3,40,60\n4,0,60", 4)]
    [TestCase("lat,lon\n45,10\n45,10.01\n45.01,10", 3)]
    [TestCase("x,y\n0,20\n40,20\n40,60\n0,20\n\n100,20\n140,20\n140,60\n100,60", 3, 4)]
    [TestCase("plot,x,y\nA,0,20\nA,40,20\nA,40,60\nB,100,20\n,140,20\n,140,60\n,100,60", 3, 4)]
    [TestCase("id,WKT\n1,\"MULTIPOLYGON Z (((0 20 1,40 20 1,40 60 1,0 20 1)),((90 20 1,140 20 1,140 60 1,90 20 1)))\"", 3, 3)]
    public void A_table_gives_its_outlines(string text, params int[] corners)
    {
        var file = PolygonFile.Read(Bytes.Of(text), Tower);
        file.Polygons.Select(polygon => polygon.Outline.Count).Should().Equal(corners);
        file.Warnings.Should().BeEmpty();
    }

    [TestCase("x,y\n0,20\n40,60\n40,20\n0,60", "*line 2: *crosses itself*")]
    [TestCase("\n<?xml version='1.0'?><kml><name>A & B</name><gx:a/><LinearRing><coordinates>10,45 10.01,45 10,45.01 10,45.0001</coordinates></LinearRing></kml>", "*line 2: *returns to its start*")]
    [TestCase("<kml><Polygon/><Polygon><coordinates>10,45 10.01,45 10,45.01</coordinates></Polygon></kml>", "*empty geometry*")]
    [TestCase("<kml><LineString><coordinates>10,45 10.1,45 10,45.1 10,45</coordinates></LineString><Polygon><coordinates>10,45 10.01,45 10,45.01</coordinates></Polygon></kml>", "*has no area*")]
    [TestCase("""{"type":"MultiPolygon","coordinates":[[[[10,45],[10.01,45],[10,45.01]]],[[[100,5],[101,5],[100,6]]]]}""", "*more than 1,000 km*left out*")]
    [TestCase("""{"type":"Polygon","crs":{"type":"EPSG","properties":{"code":4258}},"coordinates":[[[10,45],[10.01,45],[10,45.01]]]}""", "*ETRS89*2 m off*")]
    [TestCase("""{"type":"Polygon","crs":{"type":"name","properties":{"name":"EPSG:3857"}},"coordinates":[[[0,20],[40,20],[40,60]]]}""", "*EPSG:3857*taken as metres*")]
    public void One_polygon_is_read_with_a_warning(string text, string warning)
    {
        var file = PolygonFile.Read(Bytes.Of(text), Tower);
        file.Polygons.Should().ContainSingle();
        file.Warnings.Should().ContainSingle().Which.Should().Match(warning);
    }

    [Test]
    public void Degrees_need_the_towers_longitude() =>
        FluentActions.Invoking(() => PolygonFile.Read(Bytes.Of(Kml), new Site { LatitudeDegrees = 45 })).Should().Throw<InvalidFileException>().WithMessage("*needs the tower's longitude*");

    [TestCaseSource(nameof(Formats))]
    public void A_mutated_file_gives_polygons_or_our_error(byte[] bytes) =>
        Bytes.SurviveMutations(random => Bytes.Mutated(bytes, random), stream => PolygonFile.Read(stream, Tower), 500);

    private static PolygonFile Read(string ring, Site site) => PolygonFile.Read(Bytes.Of($"{{\"type\":\"Polygon\",\"coordinates\":[[{ring}]]}}"), site);
}
