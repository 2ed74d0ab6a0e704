using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

/// <summary>Invented files in the shapes that people really have, each with the result of its clean twin.</summary>
public class ReferenceWeatherTests
{
    [TestCase("latitude-deg-south.csv", -28.5, 21.5, 800, 2, 44.44, null)]
    [TestCase("latitude-suffix-s.csv", -28.5, 21.5, 0, 2, 44.44, null)]
    [TestCase("longitude-deg-west.csv", 31.5, -110.5, 1200, -7, 42.69, 0.640)]
    [TestCase("elevation-with-unit.csv", 40, 94.5, 1200, 8, 41.06, 0.6155)]
    [TestCase("zone-in-comment.csv", 40, 94.5, 1200, 8, 41.06, 0.6155)]
    [TestCase("day-of-year.csv", 40, 94.5, 1200, 6, 41.06, null)]
    [TestCase("interval-stamps-hourly.csv", 31.5, -110.5, 0, 0, 42.65, 0.6405)]
    [TestCase("interval-stamps-15min.csv", 31.5, -110.5, 0, 0, 16.96, null)]
    [TestCase("location-on-one-line.csv", 31.5, -110.5, 0, 0, 42.65, 0.6405)]
    [TestCase("location-note.epw", 31.5, -110.5, 1200, -7, 42.69, null)]
    [TestCase("header-comma-in-city.csv", 31.5, -110.5, 1200, -7, 42.69, null)]
    public void A_file_gives_its_place_its_clock_and_its_beam(string name, double latitude, double longitude, double elevation, double zone, double dni, double? efficiency)
    {
        Project project = Read("reported", "plant-no-site.json", name);
        WeatherSeries weather = project.Plant.Site.Weather!;

        (weather.LatitudeDegrees, weather.LongitudeDegrees, weather.ElevationMeters, weather.Records.First().Time.Offset.TotalHours).Should().Be((latitude, longitude, elevation, zone));
        weather.AnnualDniKWhPerM2.Should().BeApproximately(dni, 0.0051);
        if (efficiency is { } expected)
        {
            Efficiency(project).Should().BeApproximately(expected, name == "longitude-deg-west.csv" ? 5e-4 : 5e-5);
            weather.SuggestedTimeShiftMinutes.Should().BeNull();
        }
    }

    [TestCase("location-on-one-line.csv", 42.65, 0.6405)]
    [TestCase("period-end.csv", 42.65, 0.6405)]
    [TestCase("period-start-and-end.csv", 42.65, 0.6405)]
    [TestCase("year-doy-hhmm.csv", 42.69, 0.6404)]
    [TestCase("date-and-zone-column.csv", 42.69, 0.6404)]
    public void A_file_at_the_projects_site_needs_no_word_about_its_clock(string name, double dni, double efficiency)
    {
        Project project = Read("reported", "plant-site.json", name);

        project.Plant.Site.Weather!.AnnualDniKWhPerM2.Should().BeApproximately(dni, 0.0051);
        project.Warnings.Should().ContainSingle().Which.Should().Contain("incomplete year");
        Efficiency(project).Should().BeApproximately(efficiency, 5e-5);
    }

    [Test]
    public void Weather_is_found_behind_a_sheet_of_notes() =>
        Read("reported", "plant-site.json", "weather-on-second-sheet.xlsx").Plant.Site.Weather!.AnnualDniKWhPerM2.Should().BeApproximately(42.69, 0.0051);

    [TestCase("w0-control.csv", 0.79696)]
    [TestCase("w1-nsrdb-empty-time-zone.csv", 0.79696)]
    [TestCase("w2-sam-local-time-zone-only.csv", 0.79696)]
    [TestCase("w3-sam-beam-heading.csv", 0.79696)]
    [TestCase("w9-tmy3-hours-0-23.csv", 0.79696)]
    [TestCase("w10-solaranywhere-middle.csv", 0.79696)]
    [TestCase("w13-control.csv", 0.79485)]
    [TestCase("w13-solcast-period-end.csv", 0.79485)]
    [TestCase("w14-cams.csv", 0.79696)]
    [TestCase("w16-tmy3-saved-as.xlsx", 0.79696)]
    [TestCase("w17-control.xlsx", 0.79696)]
    [TestCase("w17-date1904.xlsx", 0.79696)]
    [TestCase("w19-control.xlsx", 0.79696)]
    [TestCase("w19-dimension-A1.xlsx", 0.79696)]
    public void A_format_gives_the_year_of_its_control(string name, double efficiency)
    {
        Project project = Read("formats", "weather.json", name);
        WeatherSeries control = WeatherFile.Read(TestData.Reference($"faults/formats/{(name.StartsWith("w13", StringComparison.Ordinal) ? "w13" : "w0")}-control.csv"));

        project.Plant.Site.Weather!.Records.Should().Equal(control.Records);
        project.Warnings.Should().ContainSingle().Which.Should().Contain("incomplete year");
        Efficiency(project).Should().BeApproximately(efficiency, 5e-6);
    }

    [Test]
    public void SAM_rows_without_times_are_the_hours_of_a_year()
    {
        WeatherSeries weather = WeatherFile.Read(TestData.Reference("faults/formats/w15-sam-no-time-columns.csv"));
        var first = new DateTimeOffset(2001, 1, 1, 0, 30, 0, TimeSpan.FromHours(1));

        weather.Records.Select(record => record.Time).Should().Equal(Enumerable.Range(0, 8760).Select(hour => first.AddHours(hour)));
        weather.Warnings.Should().BeEmpty();
    }

    private static Project Read(string folder, string project, string weather) =>
        ProjectFile.Read(TestData.Reference($"faults/{folder}/{project}"), new ProjectReadOptions { WeatherPath = TestData.Reference($"faults/{folder}/{weather}") });

    private static double Efficiency(Project project) => new FieldEvaluator(project.Plant, project.Evaluation).EvaluateYear(project.RequireField()).Efficiency;
}
