using Heliostat.Core;

namespace Heliostat.IO.Tests;

public class WorkbookTests
{
    private static readonly object?[][] Points = [["x", "y"], [1, 50], [2, 60], [3, 70]];

    private static string Xls => Path.Combine(TestData.RepositoryRoot, "tests", "data", "workbooks", "plant.xls");

    [TestCase("l1-chart-sheet.xlsx")]
    [TestCase("l2-cells-without-r.xlsx")]
    [TestCase("l5-dimension-A1-silent.xlsx")]
    public void A_workbook_gives_the_field_of_its_twin_in_text(string name)
    {
        LayoutFile layout = LayoutFile.Read(TestData.Reference($"faults/formats/{name}"));

        layout.Field.Should().HaveCount(5).And.Equal(LayoutFile.Read(TestData.Reference("faults/formats/l0-control.csv")).Field);
        layout.Field[2].Should().Be(new Position(30.5, 80.25, 3.5));
        layout.Warnings.Should().BeEmpty();
    }

    [Test]
    public void A_layout_is_found_behind_a_sheet_of_notes()
    {
        LayoutFile layout = LayoutFile.Read(TestData.Reference("faults/reported/layout-on-second-sheet.xlsx"));

        layout.Field.Should().HaveCount(3);
        layout.Warnings.Should().BeEmpty();
    }

    [Test]
    public void Site_data_costs_and_hidden_sheets_yield_to_the_points()
    {
        byte[] workbook = Workbooks.Of(
            ("Site", [["Latitude", "Longitude"], [37.4, -6.25]]),
            ("Costs", [["Item", "Count", "Price"], ["a", 1, 2], ["b", 3, 4], ["c", 5, 6]]),
            (".Old", [["x", "y"], [7, 50], [8, 60], [9, 70]]),
            ("Wide", [[.. Enumerable.Range(0, 1001).Cast<object>()]]),
            ("Field", Points));

        LayoutFile layout = LayoutFile.Read(new MemoryStream(workbook));

        layout.Field.Select(position => position.X).Should().Equal(1, 2, 3);
        layout.Warnings.Should().ContainSingle().Which.Should().Match("*sheet \"Field\"*\"Site\", \"Costs\".");
    }

    [Test]
    public void A_first_sheet_of_bare_points_is_read() =>
        LayoutFile.Read(new MemoryStream(Workbooks.Of(("Field", [[10, 50], [-20, 65], [35, 70]]), ("Fence", Points)))).Field[0].X.Should().Be(10);

    [Test]
    public void A_sheet_beyond_the_limit_is_named() =>
        FluentActions.Invoking(() => Cells("0", [.. Enumerable.Range(0, 1000).Cast<object>()])).Should().Throw<InvalidFileException>().WithMessage("*limit of 1,000 columns*");

    [Test]
    [SetCulture("de-DE")]
    public void Dates_times_and_errors_are_spelt_alike_in_both_calendars([Values("0", "false", "1", "true")] string date1904) =>
        Cells(date1904, new DateTime(2021, 3, 13, 0, 29, 59, 998), TimeSpan.Zero, TimeSpan.FromHours(13.5), TimeSpan.FromDays(1), "#N/A", "#REF!", 1.5)
            .Should().Equal("2021-03-13T00:30:00", "00:00:00", "13:30:00", "24:00:00", "#N/A", "#REF!", "1.5");

    [Test]
    public void Text_in_a_cell_with_a_date_format_stays_text([Values("01/03/2021 00:30", "2021-03-01T00:30+05:00")] string text) =>
        Cells("0", new RawCell($"""<c s="1" t="inlineStr"><is><t>{text}</t></is></c>""")).Should().Equal(text);

    [Test]
    public void Weather_may_stand_anywhere_on_its_sheet_with_dates_as_plain_numbers()
    {
        object?[][] rows = [[], [null, "Latitude", 37.4], [null, "Longitude", -6.25], [null, "time (UTC)", "dni"], [null, 42806.5, 800], [null, 42806.625, 700]];

        WeatherSeries weather = WeatherFile.Read(new MemoryStream(Workbooks.Of(date1904: "1", ("Sky", rows))), "f");

        (weather.LatitudeDegrees, weather.Records.First().Time.DateTime).Should().Be((37.4, new DateTime(2021, 3, 13, 12, 0, 0)));
    }

    [Test]
    public void One_xls_workbook_gives_a_layout_and_weather()
    {
        WeatherSeries weather = WeatherFile.Read(Xls);

        LayoutFile.Read(Xls).Field.Should().Equal(new Position(-20.5, 40), new Position(0, 52.25), new Position(20.5, 40));
        weather.Records.Select(record => (record.Time, record.DniWPerM2))
            .Should().Equal(Enumerable.Range(9, 6).Select(hour => (new DateTimeOffset(2021, 3, 13, hour, 30, 0, TimeSpan.FromHours(1)), (double?)(50 * hour))));
    }

    [Test]
    public void An_xls_sheet_that_claims_billions_of_rows_is_refused_unread()
    {
        const int HighByteOfRowCount = 11;
        byte[] bytes = File.ReadAllBytes(Xls);
        bytes[bytes.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0x00, 0x02, 0x0E, 0x00]) + HighByteOfRowCount] = 0x7F;

        FluentActions.Invoking(() => WeatherFile.Read(new MemoryStream(bytes), "f")).Should().Throw<InvalidFileException>().WithMessage("*\"Weather\"*1,048,576 rows*");
    }

    [Test]
    public void A_mutated_xls_workbook_gives_a_result_or_our_error_in_little_memory()
    {
        byte[] original = File.ReadAllBytes(Xls);
        byte[] Mutate(Random random)
        {
            // Bytes are changed in place, since any shift breaks the container and the records are never reached.
            byte[] bytes = [.. original];
            for (int changes = random.Next(1, 5); changes > 0; changes--)
            {
                bytes[random.Next(4, random.Next(4) == 0 ? 80 : bytes.Length)] = (byte)(random.Next(3) == 0 ? 0x7F : random.Next(256));
            }

            return bytes;
        }

        Bytes.SurviveMutations(
            Mutate,
            stream =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                try
                {
                    LayoutFile.Read(stream);
                }
                finally
                {
                    (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(50 << 20);
                }
            },
            count: 600);
    }

    private static string[] Cells(string date1904, params object?[] cells)
    {
        using var file = InputFile.Open(new MemoryStream(Workbooks.Of(date1904, ("Cover", [["Read me"]]), ("Sheet", [[], [1, .. cells]]))), "f", 1 << 20);
        using RowReader rows = file.Rows();
        rows.Read();
        return rows.ToArray()[1..];
    }
}
