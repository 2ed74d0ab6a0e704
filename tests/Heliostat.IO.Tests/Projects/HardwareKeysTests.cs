using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

public class HardwareKeysTests
{
    [Test]
    public void Facets_and_bands_are_read_and_compare_by_value()
    {
        Mirror mirror = Read("""
            "focalBands": [200, 65], "mirrorFraction": 0.5, "facets": {"across": 4, "up": 3, "gap": 0.5, "canting": {"azimuthDegrees": 115, "elevationDegrees": 35}}
            """);

        mirror.Focus.Should().Be(MirrorFocus.Banded([65, 200])).And.NotBe(MirrorFocus.Banded([65]));
        mirror.Facets.Should().Be(new FacetGrid { Columns = 4, Rows = 3, GapMeters = 0.5, Canting = Canting.OffAxis(SunPosition.FromDegrees(115, 35)) });
        mirror.AreaM2.Should().Be(8.5 * 7 * 0.5);
    }

    [TestCase("", "slant")]
    [TestCase(""", "canting": "none" """, "none")]
    [TestCase(""", "canting": 250""", "250 m")]
    public void Each_canting_is_read(string key, string canting) =>
        Read($$""" "facets": {"across": 2, "up": 2{{key}}}""").Facets!.Canting.ToString().Should().Be(canting);

    [TestCase(""" "facets": {"across": 2}""", "heliostat.facets.up is missing*")]
    [TestCase(""" "facets": {"across": 2.5, "up": 2}""", "heliostat.facets.across is 2.5; it must be a whole number from 1 to 100.")]
    [TestCase(""" "facets": {"across": 2, "up": 9, "gap": 1}""", "heliostat.facets: 2 by 9 facets with gaps of 1 m do not fit*")]
    [TestCase(""" "facets": {"across": 2, "up": 2, "canting": "noon"}""", "heliostat.facets.canting is \"noon\"; it must be \"none\" or \"slant\", or a number*")]
    [TestCase(""" "facets": {"across": 2, "up": 2, "canting": {"azimuthDegrees": 9, "elevationDegrees": 0}}""", "heliostat.facets.canting.elevationDegrees is 0;*")]
    [TestCase(""" "focalBands": []""", "heliostat.focalBands is a list of 0*")]
    [TestCase(""" "focalBands": [90, -1]""", "heliostat.focalBands[1] is -1*")]
    [TestCase(""" "focalBands": [90], "focus": "flat" """, "heliostat.focalBands applies only when heliostat.focus is \"slant\".")]
    public void A_slip_is_named(string keys, string message) => FluentActions.Invoking(() => Read(keys)).Should().Throw<InvalidFileException>().WithMessage("*: " + message);

    [Test]
    public void A_plant_refuses_facets_that_do_not_fit()
    {
        Mirror mirror = Read(""" "facets": {"across": 5, "up": 1, "gap": 1}""") with { WidthMeters = 4 };
        FluentActions.Invoking(() => Plant.Cruz2018 with { Mirror = mirror }).Should().Throw<InvalidInputException>().WithMessage("*do not fit*");
        FluentActions.Invoking(() => Plant.Cruz2018 with { OtherMirrors = [mirror] }).Should().Throw<InvalidInputException>().WithMessage("*do not fit*");
    }

    private static Mirror Read(string keys)
    {
        JsonNode project = JsonNode.Parse(ProjectText.Smallest)!;
        project["heliostat"] = JsonNode.Parse($$"""{"width": 10, "height": 8, {{keys}} }""");
        return ProjectText.Parse(project.ToJsonString()).Plant.Mirror;
    }
}
