using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static Heliostat.IO.Tests.WeatherText;

namespace Heliostat.IO.Tests;

public class WeatherFormatTests
{
    private static readonly WeatherFileOptions LocalClock = Options with { UtcOffsetHours = 1 };

    private static readonly Dictionary<string, Func<string, string>> TableHabits = new()
    {
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["padding"] = text => text.Replace(",", " , ", StringComparison.Ordinal),
        ["trailing separators"] = text => text.Replace("\n", ",,,\n", StringComparison.Ordinal),
        ["a title"] = text => "Weather for the plant, 2nd draft\n\n" + text,
        ["quotes"] = text => Regex.Replace(text, "\"[^\"]*\"|[^,\n]+", cell => $"\"{cell.Value.Trim('"')}\""),
    };

    private static IEnumerable<string> FormatNames => Formats.Keys;

    private static IEnumerable<string> TableNames => ["NSRDB", "SAM", "TMY3", "EPW", "PVGIS EPW", "PVGIS CSV", "plain"];

    private static IEnumerable<string> HabitNames => TableHabits.Keys;

    [TestCaseSource(nameof(FormatNames))]
    [SetCulture("de-DE")]
    public void Each_format_is_timed_by_its_own_convention(string format)
    {
        string text = Formats[format];
        bool statesPlace = format is not ("plain" or "Solcast" or "older Solcast" or "MIDC" or "hourly MIDC" or "raw MIDC");
        foreach (string saved in new[] { text, text.ToUpperInvariant(), text.ToLowerInvariant(), text.ReplaceLineEndings("\r\n") })
        {
            Read(saved, statesPlace ? new() : Options).ShouldBeTheRecords();
        }
    }

    [TestCaseSource(nameof(FormatNames))]
    public void Encoding_line_ends_and_case_change_nothing(string format)
    {
        string text = Formats[format];
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 })
        {
            Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]).ShouldBeTheRecords();
        }

        foreach (string changed in new[] { text.ReplaceLineEndings("\r\n"), text.ReplaceLineEndings("\r"), "\n" + text.ReplaceLineEndings("\n\n"), text.ToUpperInvariant(), text.ToLowerInvariant(), text.TrimEnd() })
        {
            Read(changed).ShouldBeTheRecords();
        }
    }

    [Test]
    public void A_table_may_be_saved_with([ValueSource(nameof(HabitNames))] string habit, [ValueSource(nameof(TableNames))] string format) =>
        Read(TableHabits[habit](Formats[format])).ShouldBeTheRecords();

    [Test]
    public void Spaces_may_separate_cells([Values("NSRDB", "SAM", "PVGIS CSV", "plain")] string format) => Read(Formats[format].Replace(',', ' ')).ShouldBeTheRecords();

    [TestCase("yyyy-MM-dd HH:mm")]
    [TestCase("yyyy/M/d H:mm:ss.fff")]
    [TestCase("dd.MM.yyyy HH:mm")]
    [TestCase("dd/MM/yyyy HH:mm")]
    [TestCase("M/d/yyyy h:mm:ss tt")]
    [TestCase("M/d/yy H:mm")]
    [TestCase("yy-MM-dd HH:mm")]
    [TestCase("d-MMM-yy HH:mm")]
    [TestCase("dddd MMMM d yyyy h:mm tt")]
    [TestCase("yyyyMMddHHmm")]
    [TestCase("yyyyMMddTHHmmss+0100")]
    [TestCase("yyyy年M月d日 H:mm")]
    public void Dates_may_be_spelt(string pattern)
    {
        string Spell(DateTimeOffset time) => time.ToString(pattern, CultureInfo.InvariantCulture);

        Read(Table("Timestamp,DNI", record => $"{Spell(record.Time)},{record.DniWPerM2}"), LocalClock).ShouldBeTheRecords();
    }

    [Test]
    public void A_plain_table_may_be_laid_out_in_many_ways()
    {
        string[] tables =
        [
            Table("DNI [W/m²],Date,Time", record => $"{record.DniWPerM2},{record.Time:dd.MM.yyyy,HH:mm}"),
            Table("time dni (W/m2) wind", record => $"{record.Time:yyyy-MM-dd HH:mm}   {record.DniWPerM2} 3.5"),
            Table("date,hour,dni_w_m2", record => $"{record.Time:yyyy-MM-dd},{record.Time.Hour + 1},{record.DniWPerM2}"),
            Table("Year,Month,Day,Hour,Direct Normal Irradiance", record => $"{record.Time:yyyy,M,d,H}.5,{record.DniWPerM2}"),
            Table("time,dni\n-,kW/m2", record => $"{record.Time:s},{record.DniWPerM2 / 1000}"),
            Table(",dni_clear,dni", record => $"{record.Time:s},1,{record.DniWPerM2}"),
            Table("# made up\ntime,dni", record => $"{record.Time.DateTime.ToOADate()},{record.DniWPerM2}"),
        ];

        tables.Should().AllSatisfy(table => Read(table, LocalClock).ShouldBeTheRecords());
        Read(Table("time (UTC),dni", record => $"{record.Time.UtcDateTime:s},{record.DniWPerM2}")).ShouldBeTheRecords();
        Read(Table("time (GMT+1),dni", record => $"{record.Time:s},{record.DniWPerM2}")).ShouldBeTheRecords();
        Read(Table("time,dni", record => $"{record.Time.ToUnixTimeSeconds()},{record.DniWPerM2}")).ShouldBeTheRecords();
        Read(Table("time,dni", record => $"{record.Time.ToOffset(TimeSpan.FromHours(record.Time.Day > 9 ? 2 : 1)):o},{record.DniWPerM2}")).ShouldBeTheRecords();
    }

    [Test]
    public void A_workbook_is_read()
    {
        byte[] workbook = Workbooks.Of(("Sky", [["Time", "Dni"], .. Records.Select(record => new object?[] { record.Time.DateTime, record.DniWPerM2 })]));

        Read(workbook, LocalClock).ShouldBeTheRecords();
    }

    [Test]
    public void Rows_that_share_an_hour_divide_it()
    {
        string doubled = Regex.Replace(Formats["EPW"], "^1999.*\n", "$0$0", RegexOptions.Multiline);

        var weather = Read(doubled);

        weather.Records.Take(3).Select(record => record.Time.TimeOfDay.TotalMinutes).Should().Equal(15, 45, 75);
        weather.AnnualDniKWhPerM2.Should().BeApproximately(Read(Formats["EPW"]).AnnualDniKWhPerM2, 1e-9);
    }

    [Test]
    public void Files_joined_end_to_end_are_one_series()
    {
        string[] lines = Formats["NSRDB"].Split('\n');

        Read(string.Join('\n', [.. lines[..100], .. lines[..3], .. lines[100..]])).ShouldBeTheRecords();
    }

    [Test]
    public void A_zone_that_is_guessed_or_overruled_is_reported()
    {
        var guessed = Read(Table("time,dni", record => $"{record.Time.UtcDateTime:s},{record.DniWPerM2}"));
        var overruled = Read(Formats["SAM"], new WeatherFileOptions { UtcOffsetHours = 3 });

        guessed.ShouldBeTheRecords(warnings: 2);
        guessed.Warnings[0].Should().Contain("no time zone, so its times were taken as UTC+0");
        overruled.ShouldBeTheRecords(warnings: 2);
        overruled.Warnings[0].Should().Contain("UTC offset of 3 was not used");
    }

    [Test]
    public void The_shift_that_a_warning_names_mends_the_clock()
    {
        string wrongZone = Formats["NSRDB"].WithCell(2, 5, "2");

        Read(wrongZone).Warnings.Should().ContainMatch("sky.txt: *timeShiftMinutes to 120 *");
        Read(wrongZone, new WeatherFileOptions { TimeShiftMinutes = 120 }).ShouldBeTheRecords();
    }
}
