namespace Heliostat.Core.Tests;

public class CoordinateSystemTests
{
    /// <summary>The eastings and northings are PROJ's. The last point lies outside its zone.</summary>
    [TestCase(32630, -3, 0, 500000.00000, 0.00000)]
    [TestCase(32630, -5.9, 37.4, 243298.34027, 4143194.86230)]
    [TestCase(32734, 23.9, -28.3, 784409.06284, 6866150.17953)]
    [TestCase(32719, -69.3, -22.8, 469210.33444, 7478588.66320)]
    [TestCase(32646, 100, 71, 753856.38998, 7892081.26029)]
    public void UTM_agrees_with_PROJ_both_ways(int code, double longitude, double latitude, double easting, double northing)
    {
        UtmZone zone = CoordinateSystem.Find(code)!.Zone!.Value;

        zone.FromDegrees(longitude, latitude).Easting.Should().BeApproximately(easting, 1e-4);
        zone.FromDegrees(longitude, latitude).Northing.Should().BeApproximately(northing, 1e-4);
        zone.ToDegrees(easting, northing).Longitude.Should().BeApproximately(longitude, 1e-9);
        zone.ToDegrees(easting, northing).Latitude.Should().BeApproximately(latitude, 1e-9);
    }

    [TestCase("epsg:32630", "WGS 84 / UTM zone 30N")]
    [TestCase("urn:ogc:def:crs:EPSG::32734", "WGS 84 / UTM zone 34S")]
    [TestCase("urn:ogc:def:crs:EPSG:6.6:25830", "ETRS89 / UTM zone 30N")]
    [TestCase("http://www.opengis.net/def/crs/EPSG/0/6340", "NAD83(2011) / UTM zone 11N")]
    [TestCase("EPSG:31979", "SIRGAS 2000 / UTM zone 19S")]
    [TestCase("EPSG:7853", "GDA2020 / UTM zone 53S")]
    [TestCase("urn:ogc:def:crs:OGC:1.3:CRS84", "WGS 84")]
    [TestCase("EPSG:4979", "WGS 84")]
    public void A_code_is_read_in_its_spellings(string text, string name)
    {
        var system = CoordinateSystem.Parse(text);

        system.Name.Should().Be(name);
        CoordinateSystem.Parse(system.ToString()).Should().Be(system);
    }

    [Test]
    public void Another_system_is_refused_by_name([Values("EPSG:23030", "EPSG:32661", "EPSG:3857", "UTM 30")] string text) =>
        FluentActions.Invoking(() => CoordinateSystem.Parse(text)).Should().Throw<InvalidInputException>().WithMessage($"*\"{text}\"*EPSG:32601*");
}
