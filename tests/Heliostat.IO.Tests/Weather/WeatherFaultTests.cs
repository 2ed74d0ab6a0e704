using System.Text;
using Heliostat.Core;
using static Heliostat.IO.Tests.WeatherText;

namespace Heliostat.IO.Tests;

public class WeatherFaultTests
{
    private static IEnumerable<string> FormatNames => Formats.Keys;

    [TestCase("NSRDB", 16, 8, "sunny", "The DNI is \"sunny\"")]
    [TestCase("NSRDB", 16, 2, "13", "from 1 to 12")]
    [TestCase("NSRDB", 16, 3, "x", "The day")]
    [TestCase("NSRDB", 16, 4, "25", "from 0 to 24")]
    [TestCase("NSRDB", 2, 3, "95", "from -90 to 90")]
    [TestCase("NSRDB", 2, 5, "east", "time zone")]
    [TestCase("NSRDB", 2, 8, "Btu/ft2", "W/m² or kW/m²")]
    [TestCase("TMY3", 380, 1, "03/32/1999", "no date 03/32/1999")]
    [TestCase("TMY3", 20, 2, "24:30", "from 00:00 to 24:00")]
    [TestCase("EPW", 20, 15, "1e999", "finite number")]
    [TestCase("EPW", 20, 4, "0", "from 1 to 24")]
    [TestCase("EPW", 1, 8, "west", "longitude")]
    [TestCase("plain", 20, 1, "yesterday", "a date and time such as")]
    [TestCase("plain", 2, 1, "yesterday", "a date and time such as")]
    [TestCase("plain", 20, 1, "1999-02-30T10:30+01:00", "no date 1999-02-30")]
    [TestCase("plain", 20, 1, "1999-03-01T18:30", "no UTC offset")]
    [TestCase("plain", 14, 1, "1999-03-01T10:30+01:00", "that of line 12")]
    public void An_error_names_the_file_the_line_and_the_column(string format, int line, int column, string cell, string cause) =>
        ShouldRefuse(Formats[format].WithCell(line, column, cell), line, column, cause);

    [Test]
    public void A_spreadsheets_error_in_the_first_column_is_no_comment() =>
        ShouldRefuse(Table("dni,time", record => $"{record.DniWPerM2},{record.Time:o}").WithCell(14, 1, "#DIV/0!"), 14, 1, "The DNI is");

    [Test]
    public void Fixed_columns_and_JSON_are_placed_by_character()
    {
        ShouldRefuse(Formats["TMY2"].WithLine(14, line => line[..23] + "12x4" + line[27..]), 14, 24, "The DNI is \"12x4\"");
        ShouldRefuse(Formats["TMY2"].WithLine(14, line => line.Remove(12, 1)), 14, 100, "cannot be trusted");
        ShouldRefuse(Formats["PVGIS JSON"].WithLine(3, _ => """{"time(UTC)": "19990301:0000", "Gb(n)": "x"},"""), 3, 41, "The DNI is \"x\"");
        ShouldRefuse(Formats["PVGIS JSON"].WithLine(3, _ => """{"time(UTC)": "19990301:0000"},"""), 3, 1, "Gb(n)");
        ShouldRefuse(Formats["PVGIS JSON"].WithLine(3, _ => "{,"), 3, 2, "malformed");
    }

    [Test]
    public void What_is_ambiguous_is_refused_with_its_cause()
    {
        ShouldRefuse("time,dni\n01/02/2024 11:00,500\n01/02/2024 12:00,600\n", 2, 1, "which number is the day");
        ShouldRefuse(Table("time Air Temperature DNI", record => $"{record.Time:o} 20 {record.DniWPerM2}"), 2, 4, "separated by spaces");
        ShouldRefuse("time,DNI,Beam\n2024-01-01 12:00,1,2\n", 1, 3, "Both \"DNI\" and \"Beam\"");
        ShouldRefuse(Formats["plain"].WithCell(14, 2, "812,5"), 14, 3, "decimal commas");
        ShouldRefuse("time,DNI (Wh/m2)\n2024-01-01 12:00,100\n2024-01-01 14:00,100\n", null, null, "per row or per hour");
        ShouldRefuse(Table("time,dni", record => $"{record.Time:o},{record.DniWPerM2 * 3.6}"), 2 + Array.FindIndex(Records, record => record.DniWPerM2 * 3.6 > 1500), 2, "must be in W/m²");
    }

    [Test]
    public void A_file_without_what_is_needed_is_refused()
    {
        ShouldRefuse(Formats["NSRDB"].WithCell(3, 8, "Wind"), 3, null, "no DNI column");
        ShouldRefuse("x,y\n1,2\n", null, null, "No header with a time and a DNI");
        ShouldRefuse("time,dni\n", null, null, "no records");
        ShouldRefuse("{}", null, null, "PVGIS");
        ShouldRefuse(Table("time,dni", record => $"{record.Time:o},0"), null, null, "zero or missing in all 384");
        FluentActions.Invoking(() => Read(Formats["plain"], new())).Should().Throw<InvalidFileException>().WithMessage("*no latitude*");
    }

    [TestCase("9999", "missing (code 9999)")]
    [TestCase("-999", "missing (code -999)")]
    [TestCase("", "is missing")]
    [TestCase("NaN", "is missing")]
    [TestCase("2500", "above the possible")]
    [TestCase("-2.5", "a little below zero")]
    public void A_value_that_is_no_sunshine_is_reported(string cell, string cause)
    {
        WeatherSeries weather = Read(Formats["plain"].WithCell(14, 2, cell));

        weather.AnnualDniKWhPerM2.Should().BeApproximately((Records.Sum(record => record.DniWPerM2) - Records[12].DniWPerM2)!.Value / 1000, 1e-9);
        weather.Warnings[0].Should().StartWith("sky.txt, line 14, column 2: ").And.Contain(cause);
    }

    [Test]
    public void A_row_that_is_left_out_or_is_short_is_reported()
    {
        Read(Formats["plain"] + "Total,123456\n").Warnings[0].Should().Match("sky.txt, line 386: *no time*left out*");
        Read(Formats["NSRDB"].WithLine(16, line => line.Replace(",999", "", StringComparison.Ordinal))).Warnings[0].Should().Match("sky.txt, line 16: *fewer cells*");
    }

    [TestCaseSource(nameof(FormatNames))]
    [Category("Slow")]
    public void A_mutated_file_gives_a_result_or_our_own_error(string format)
    {
        string[] splinters = ["\"", ",", ";", "\n", " ", "-", ":", "/", ".", "#", "{", "]", "\\ud800", "\0", "é", "0", "99999999999", "1e308", "NaN", "24", "DNI", "time"];
        string[] lines = Formats[format].Split('\n');
        string original = string.Join('\n', [.. lines[..45], .. lines[^2..]]);
        var random = new Random(format.Sum(letter => letter));
        int read = 0, refused = 0;
        for (int trial = 0; trial < 250; trial++)
        {
            var text = new StringBuilder(original);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                // Half of the edits fall on the header, which has the most to get wrong.
                int at = random.Next(Math.Min(text.Length, random.Next(2) == 0 ? original.Length / 5 : int.MaxValue));
                int length = Math.Min(text.Length - at, random.Next(20) == 0 ? random.Next(3000) : random.Next(4));
                text.Remove(at, length).Insert(at, random.Next(3) == 0 ? "" : splinters[random.Next(splinters.Length)]);
            }

            try
            {
                Read(text.ToString()).AnnualDniKWhPerM2.Should().BeInRange(1e-9, 1.5 * 8784);
                read++;
            }
            catch (InvalidFileException refusal)
            {
                refusal.Message.Should().StartWith("sky.txt");
                refused++;
            }
        }

        Math.Min(read, refused).Should().BeGreaterThan(5, "the mutations should reach both outcomes");
    }

    [Test]
    public void A_file_beyond_the_limit_is_refused_unread() =>
        FluentActions.Invoking(() => WeatherFile.Read(new HugeStream(), "huge.csv")).Should().Throw<InvalidFileException>().WithMessage("huge.csv: *larger than*");

    [Test]
    public void Reading_can_be_cancelled() =>
        FluentActions.Invoking(() => WeatherFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Formats["EPW"])), "sky.epw", cancellationToken: new CancellationToken(true)))
            .Should().Throw<OperationCanceledException>();

    private static void ShouldRefuse(string text, int? line, int? column, string cause)
    {
        InvalidFileException refusal = FluentActions.Invoking(() => Read(text)).Should().Throw<InvalidFileException>().Which;

        refusal.Message.Should().Contain(cause);
        (refusal.FileName, refusal.Line, refusal.Column).Should().Be(("sky.txt", line, column));
    }

    private sealed class HugeStream : MemoryStream
    {
        public override long Length => 9L << 30;
    }
}
