using System.Globalization;

namespace Heliostat.Core.Tests;

public class SolarEphemerisTests
{
    [Test]
    public void It_matches_the_worked_example_of_the_Solar_Position_Algorithm()
    {
        // Reda and Andreas, NREL/TP-560-34302: Golden, Colorado, at 820 mbar.
        SunPosition sun = SolarEphemeris.LocateApparent(new DateTimeOffset(2003, 10, 17, 12, 30, 30, TimeSpan.FromHours(-7)), 39.742476, -105.1786, 1830.14);

        sun.ZenithDegrees.Should().BeApproximately(50.11162, 0.01);
        sun.AzimuthDegrees.Should().BeApproximately(194.34024, 0.01);
    }

    [TestCase("1910", 0.01)]
    [TestCase("2010", 0.01)]
    [TestCase("2110", 0.01)]
    [TestCase("2210", 0.02)]
    public void It_matches_NRELs_table_as_closely_as_it_claims(string year, double degrees)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        string[][] rows = [.. File.ReadLines(TestData.Public("sun/spa_positions.csv")).Where(line => line.StartsWith(year, StringComparison.Ordinal)).Select(line => line.Split(','))];

        // The table's 1,000 mbar is the standard pressure at 111 m.
        double[] misses = [.. rows.Select(row => double.RadiansToDegrees((
            SolarEphemeris.LocateApparent(DateTimeOffset.Parse(row[0], CultureInfo.InvariantCulture), Number(row[1]), Number(row[2]), 111).Direction
            - SunPosition.FromDegrees(Number(row[3]), 90 - Number(row[4])).Direction).Length))];

        misses.Should().HaveCount(128).And.OnlyContain(miss => miss < degrees);
    }

    [Test]
    public void Air_lifts_the_setting_sun_by_half_a_degree()
    {
        var sunset = new DateTimeOffset(2024, 3, 20, 18, 7, 0, TimeSpan.Zero);
        var (bare, apparent) = (SolarEphemeris.Locate(sunset, 0, 0), SolarEphemeris.LocateApparent(sunset, 0, 0));

        bare.ElevationDegrees.Should().BeApproximately(0, 0.1);
        (apparent.ElevationDegrees - bare.ElevationDegrees).Should().BeApproximately(0.48, 0.02);
        apparent.AzimuthDegrees.Should().BeApproximately(bare.AzimuthDegrees, 1e-9);
    }

    [Test]
    public void Only_the_instant_counts_and_not_its_zone()
    {
        var time = new DateTimeOffset(2024, 1, 1, 1, 0, 0, TimeSpan.FromHours(9.5));

        SolarEphemeris.Locate(time, -30, 135).Should().Be(SolarEphemeris.Locate(time.ToUniversalTime(), -30, 135));
    }

    [Test]
    public void A_bad_longitude_is_refused() =>
        FluentActions.Invoking(() => SolarEphemeris.Locate(DateTimeOffset.UnixEpoch, 0, 200)).Should().Throw<InvalidInputException>().WithMessage("longitudeDegrees is 200*");
}
