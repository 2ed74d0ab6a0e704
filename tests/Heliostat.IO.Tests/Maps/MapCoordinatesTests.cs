using System.IO.Compression;
using System.Text;
using Heliostat.Core;
using static Heliostat.IO.Tests.MapSite;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class MapCoordinatesTests
{
    private const string EsriUtm = """
        PROJCS["Any",GEOGCS["GCS",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
        PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",10000000.0],PARAMETER["Central_Meridian",21.0],
        PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]
        """;

    private const string SecondEdition = """
        PROJCRS["Any",BASEGEOGCRS["WGS 84",ENSEMBLE["World Geodetic System 1984 ensemble",MEMBER["a"]],PRIMEM["Greenwich",0,ANGLEUNIT["degree",0.01745]]],
        CONVERSION["b",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",-3],PARAMETER["Scale factor at natural origin",0.9996],
        PARAMETER["False easting",500000,LENGTHUNIT["metre",1]]],CS[Cartesian,2],AXIS["(E)",east,LENGTHUNIT["metre",1]]]
        """;

    private static IEnumerable<string> Plots => Twins("plot.geojson", "plot.kml", "plot.zip", "plot.csv");

    private static IEnumerable<string> Terrains => Twins("striped.tif", "tiled.tif", "short.tif", "big.tif", "grid.asc", "points.xyz");

    [TestCaseSource(nameof(Plots))]
    public void Land_from_GDAL_is_its_twin_in_metres(string name)
    {
        var file = PolygonFile.Read(PathOf(name), Of(name));

        Polygon plot = file.Polygons.Should().ContainSingle().Subject;
        Outline.Max(corner => plot.Outline.Min(read => Distance(read, corner))).Should().BeLessThan(0.001);
        Hole.Max(corner => plot.Holes.Single().Min(read => Distance(read, corner))).Should().BeLessThan(0.001);
        file.Warnings.Should().BeEmpty();
    }

    [TestCaseSource(nameof(Terrains))]
    public void Terrain_from_GDAL_is_its_twin_in_metres(string name)
    {
        var file = TerrainFile.Read(PathOf(name), Of(name));

        int reach = name.EndsWith("xyz", StringComparison.Ordinal) ? 180 : 800;
        Position[] places = [.. Enumerable.Range(0, 400).Select(index => OnGround(reach * (index % 20 / 9.5 - 1), reach * (index / 20 / 9.5 - 1)))];
        places.Max(place => Math.Abs(file.Terrain.HeightMeters(place.X, place.Y) - place.Z)).Should().BeLessThan(0.05);
        file.Terrain.Points.Max(point => Distance(point, OnGround(point.X, point.Y))).Should().BeLessThan(0.05);
        file.Warnings.Should().ContainMatch("*relative to the ground at the tower, which the file puts at *");
    }

    [Test]
    public void A_shapefile_is_read_with_the_files_beside_it()
    {
        using var scratch = new Scratch();
        ZipFile.ExtractToDirectory(PathOf("south-utm-plot.zip"), scratch.Folder);
        string path = scratch["south-utm-plot.shp"];
        PolygonFile.Read(path, South).Reading.PathsBeside.Select(Path.GetExtension).Should().Equal(".prj", ".dbf");
        FluentActions.Invoking(() => PolygonFile.Read(scratch["south-utm-plot.shx"], South)).Should().Throw<InvalidFileException>().WithMessage("*Name the .shp file*");

        byte[] table = File.ReadAllBytes(scratch["south-utm-plot.dbf"]);
        File.Delete(scratch["south-utm-plot.dbf"]);
        File.Delete(scratch["south-utm-plot.prj"]);
        FluentActions.Invoking(() => PolygonFile.Read(path, South)).Should().Throw<InvalidFileException>().WithMessage("*site.crs (such as EPSG:32734*");
        Site named = South with { CoordinateSystem = CoordinateSystem.Parse("EPSG:32734") };
        Distance(PolygonFile.Read(path, named).Polygons[0].Outline[0], Outline[0]).Should().BeLessThan(0.001);

        table[BitConverter.ToUInt16(table, 8)] = (byte)'*';
        File.WriteAllBytes(scratch["south-utm-plot.dbf"], table);
        FluentActions.Invoking(() => PolygonFile.Read(path, named)).Should().Throw<InvalidFileException>("its one record is deleted").WithMessage("*no polygon*");
    }

    [Test]
    public void A_projection_file_serves_a_table_unless_it_is_a_shapefiles()
    {
        using var scratch = new Scratch();
        File.Copy(PathOf("south-utm-plot.csv"), scratch["plot.csv"]);
        File.WriteAllText(scratch["plot.prj"], EsriUtm);
        Distance(PolygonFile.Read(scratch["plot.csv"], South).Polygons[0].Outline[0], Outline[0]).Should().BeLessThan(0.001);

        File.WriteAllText(scratch["plot.prj"], EsriUtm.Replace("D_WGS_1984", "D_Cape", StringComparison.Ordinal));
        File.WriteAllText(scratch["plot.shp"], "");
        foreach (string converted in (string[])["plot.csv", "plot.geojson"])
        {
            File.Copy(PathOf("south-degrees-" + converted), scratch[converted], overwrite: true);
            Distance(PolygonFile.Read(scratch[converted], South).Polygons[0].Outline[0], Outline[0]).Should().BeLessThan(0.001);
        }
    }

    [TestCase("epsg-23029.tif", "*\"EPSG:23029 ED50 / UTM zone 29N\", which is not converted*")]
    [TestCase("epsg-3857.tif", "*EPSG:3857*Pseudo-Mercator*not converted*")]
    [TestCase("epsg-25829.tif", "*ETRS89 / UTM zone 29N*set site.crs to \"EPSG:25829\"*")]
    [TestCase("south-utm-tiled.tif", "*far from the tower*lies in UTM zone 29N*")]
    [TestCase("south-degrees-grid.asc", "*km from the tower*")]
    [TestCase("north-utm-points.xyz", "*site.crs (such as EPSG:32629*")]
    public void Another_system_or_place_is_refused_by_name(string name, string message) =>
        FluentActions.Invoking(() => TerrainFile.Read(PathOf(name), North)).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void A_near_datum_is_read_once_the_site_is_on_it()
    {
        Site site = North with { CoordinateSystem = CoordinateSystem.Parse("EPSG:25829") };

        TerrainFile.Read(PathOf("epsg-25829.tif"), site).Warnings.Should().NotContainMatch("*2 m off*");
        PolygonFile.Read(PathOf("north-degrees-plot.kml"), site).Warnings.Should().ContainMatch("*on WGS 84*ETRS89*2 m off*");
    }

    [Test]
    public void Files_in_metres_stay_so_whatever_the_site_names([Values("EPSG:4326", "EPSG:32629")] string crs)
    {
        Site site = North with { CoordinateSystem = CoordinateSystem.Parse(crs) };

        PolygonFile.Read(Bytes.Of("x,y\n-20,20\n20,20\n0,60"), site).Polygons[0].Outline[2].Should().Be(new Position(0, 60));
        TerrainFile.Read(Bytes.Of("-20 -20 -2\n20 -20 -2\n0 60 6"), site).Terrain.HeightMeters(0, 30).Should().BeApproximately(3, 1e-6);
    }

    [TestCase(EsriUtm, "", "", 32734)]
    [TestCase(EsriUtm, "D_WGS_1984", "D_Cape", null)]
    [TestCase(EsriUtm, "\"Meter\",1.0", "\"Foot_US\",0.3048006", null)]
    [TestCase(EsriUtm, "0.9996", "1.0", null)]
    [TestCase(EsriUtm, "21.0", "22.0", null)]
    [TestCase(EsriUtm, "Transverse_Mercator", "Transverse_Mercator_South_Orientated", null)]
    [TestCase(EsriUtm, "\"Greenwich\",0.0", "\"Paris\",2.33", null)]
    [TestCase(SecondEdition, "", "", 32630)]
    [TestCase("GEOGCS[\"a\",DATUM[\"WGS_1984\"],UNIT[\"degree\",0.0174532925199433]]", "", "", 4326)]
    [TestCase("GEOGCS[\"a\",DATUM[\"WGS_1984\"],UNIT[\"grad\",0.0157079632679490]]", "", "", null)]
    [TestCase("Projection    UTM\r\nZone  11\r\nDatum  NAD83\r\nUnits METERS\r\nParameters", "", "", 26911)]
    [TestCase("Projection    UTM\nZone  34\nDatum  WGS84\nYshift 10000000.0", "", "", 32734)]
    [TestCase("Projection    UTM\nZone  11\nDatum  NAD27", "", "", null)]
    public void A_projection_goes_by_its_datum_parameters_and_units(string text, string part, string replacement, int? code) =>
        (ProjectionText.Read(part.Length == 0 ? text : text.Replace(part, replacement, StringComparison.Ordinal))!.System?.EpsgCode).Should().Be(code);

    [Test]
    public void A_mutated_projection_is_read_or_unknown([Values(EsriUtm, SecondEdition)] string text) =>
        Enumerable.Range(0, 500).Select(seed => ProjectionText.Read(Encoding.UTF8.GetString(Bytes.Mutated(Encoding.UTF8.GetBytes(text), new Random(seed)))))
            .Count(stated => stated is { System: null }).Should().BeInRange(100, 499);

    [TestCase(-6.25, 37.4)]
    [TestCase(180, -45)]
    [TestCase(15, 89.99)]
    public void Metres_go_to_degrees_and_back(double longitude, double latitude)
    {
        var plane = new LocalPlane(longitude, latitude, 2000);
        foreach (Position place in (Position[])[new(0, 0), new(3000, -4000), new(-20_000, 20_000)])
        {
            var degrees = plane.ToDegrees(place.X, place.Y);
            Distance(plane.Project(degrees.Longitude, degrees.Latitude)!.Value, place).Should().BeLessThan(1e-5);
        }
    }

    [TestCase("north-utm-plot.zip")]
    [TestCase("north-degrees-layout.zip")]
    public void A_mutated_shapefile_gives_a_result_or_our_error(string name)
    {
        using ZipArchive archive = ZipFile.OpenRead(PathOf(name));
        (string Name, byte[] Content)[] parts = [.. archive.Entries.Select(entry => (entry.Name, new BinaryReader(entry.Open()).ReadBytes((int)entry.Length)))];
        Action<Stream> read = name.Contains("plot", StringComparison.Ordinal) ? stream => PolygonFile.Read(stream, North) : stream => TerrainFile.Read(stream, North);

        Bytes.SurviveMutations(random => Bytes.Zip(parts.Select(part => (part.Name, random.Next(2) == 0 ? part.Content : Damage.Of(part.Content, random)))), read, Damage.Count);
    }

    [TestCase("north-utm-plot.csv")]
    [TestCase("north-utm-plot.geojson")]
    public void Mutated_land_gives_polygons_or_our_error(string name) =>
        Bytes.SurviveMutations(random => Bytes.Mutated(File.ReadAllBytes(PathOf(name)), random), stream => PolygonFile.Read(stream, Of(name)), Damage.Count);
}
