using System.IO.Compression;
using System.Text;
using CsCheck;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class LayoutFileTests
{
    [Test]
    public void A_written_field_reads_back_to_the_same_bits_and_names()
    {
        Gen<string> name = Gen.OneOf<string>(
            Gen.String[Gen.Char["aZ09=+-@'\",;|# \t.é"], 1, 10].Select(text => "'" + text.Trim()).SelectMany(text => Gen.OneOf(text, "n" + text, text[1..] + "n")),
            Gen.OneOf("=1+1", "'=1+1", "Total", "x", "1,234", "1.234,5", "NaN", "two\nlines"));
        Gen<double> coordinate = Gen.OneOf<double>(Gen.Double[-4000, 4000], Gen.Int[-999_999, 999_999].Select(millimetres => millimetres / 1000.0));
        Gen.Select(coordinate, Gen.Double[-50, 50], name).Array[1, 12].ForSeeded(
            rows =>
            {
                var field = new Field(rows.Select((row, index) => new Position(row.Item1, 20.125 * (index + 1), row.Item2)), rows.Select(row => row.Item3));
                var read = LayoutFile.Read(Bytes.Of(Bytes.Written(stream => LayoutFile.Write(stream, field))));
                read.Field.Should().Equal(field);
                read.Field.Names.Should().Equal(field.Names);
                read.Warnings.Should().BeEmpty();
            },
            count: 500);
    }

    [Test]
    public void A_name_that_a_spreadsheet_would_compute_stays_text()
    {
        string[] names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", "plain"];
        var field = new Field(names.Select((_, index) => new Position(-0.5, index)), names);
        Bytes.Written(stream => LayoutFile.Write(stream, field)).Should().Be(
            "x,y,z,name\n-0.5,0,0,\"'=1+1\"\n-0.5,1,0,\"'+A1\"\n-0.5,2,0,\"'-A1\"\n-0.5,3,0,\"'@SUM(A1)\"\n-0.5,4,0,\"'\t=1\"\n-0.5,5,0,plain\n");
    }

    [Test]
    public void A_file_on_disk_round_trips()
    {
        using var scratch = new Scratch();
        LayoutFile.Write(scratch["layout.csv"], new Field([new(0.1 + 0.2, 50)]));
        File.ReadAllText(scratch["layout.csv"]).Should().Be("x,y,z\n0.30000000000000004,50,0\n");
        LayoutFile.Read(scratch["layout.csv"]).Field.Should().Equal(new Position(0.1 + 0.2, 50));
    }

    [Test]
    public void A_workbook_gives_its_first_sheet_with_numbers()
    {
        var layout = LayoutFile.Read(new TricklingStream(Workbook()));
        layout.Field.Should().Equal(new Position(-10.5, 60), new Position(1.234, 0.1 + 0.2));
        layout.Field.Names.Should().Equal("A", "5E10");
        layout.Warnings.Should().ContainSingle().Which.Should().Contain("Only the sheet \"Field\"");
    }

    [Test]
    public void A_fault_in_a_workbook_names_its_row_and_column() =>
        FluentActions.Invoking(() => LayoutFile.Read(new MemoryStream(Workbook("#DIV/0!")), "f.xlsx"))
            .Should().Throw<InvalidFileException>().WithMessage("f.xlsx, line 4, column 2: x is \"#DIV/0!\"*");

    [TestCase("<dimension ref=\"B3:C6\"/>")]
    [TestCase("")]
    [TestCase("<dimension ref=\"A1:XFD1048576\"/>")]
    public void A_sparse_sheet_gives_true_row_numbers_whatever_range_it_claims(string dimension)
    {
        string sheet = $"""
            <worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">{dimension}<sheetData>
            <row r="3"><c r="B3"><v>1.5</v></c><c r="C3"><f>6*10</f><v>60</v></c></row>
            <row r="4"><c r="B4"><v>7</v></c><c r="C4"><v>7E1</v></c></row>
            <row r="6"><c r="B6"><v>1.5</v></c><c r="C6"><v>60</v></c></row></sheetData></worksheet>
            """;
        byte[] workbook = Bytes.Zip(Parts(Workbook()).Select(part => part.Name.EndsWith("sheet1.xml", StringComparison.Ordinal) ? (part.Name, Encoding.UTF8.GetBytes(sheet)) : part));
        FluentActions.Invoking(() => LayoutFile.Read(new MemoryStream(workbook))).Should().Throw<InvalidFileException>().WithMessage("*line 3 and line 6*");
    }

    [Test]
    public void A_row_of_endless_columns_is_refused() =>
        FluentActions.Invoking(() => LayoutFile.Read(Bytes.Of(string.Join(',', Enumerable.Range(0, 1001))))).Should().Throw<InvalidFileException>().WithMessage("*limit of 1,000 cells*");

    [Test]
    public void An_archive_that_is_no_workbook_is_named() =>
        FluentActions.Invoking(() => LayoutFile.Read(new MemoryStream(Bytes.Zip(("a.csv", [1]))))).Should().Throw<InvalidFileException>().WithMessage("*no xlsx workbook*");

    [Test]
    public void An_archive_that_would_unpack_beyond_the_limit_is_refused_unpacked()
    {
        byte[] zip = Bytes.Zip(("xl/workbook.xml", [1]));
        const int SizeInDirectory = 24;
        BitConverter.TryWriteBytes(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + SizeInDirectory), 2_000_000_000);
        FluentActions.Invoking(() => LayoutFile.Read(new MemoryStream(zip))).Should().Throw<InvalidFileException>().WithMessage("*unpacks to more*");
    }

    [TestCase("Field 7\nName;X (m);Y (m);Z\n;m;m;m\n\"A 1\";-10,5;60;1\nB;20;75,25;2\nC;3;-90;3\n")]
    [TestCase("0,1,1,-10.5,60,1,NULL,NULL,NULL,NULL,NULL,NULL,0,0,62\n0,1,1,20,75.25,2.5,NULL,NULL,NULL,NULL,NULL,NULL,0,0,62\n")]
    [TestCase("# Loc. X (m) y\n1 -10.5 60\n2 20 75.25\n3 3 -90\n")]
    [TestCase("1,-10.5,60\n2,20,75.25\n3,3,-90\n")]
    public void Mutated_text_gives_a_field_or_our_error(string text) =>
        Bytes.SurviveMutations(random => Bytes.Mutated(Encoding.UTF8.GetBytes(text), random), stream => LayoutFile.Read(stream), 1000);

    [Test]
    public void A_mutated_workbook_gives_a_field_or_our_error()
    {
        byte[] workbook = Workbook();
        Bytes.SurviveMutations(random => Bytes.Mutated(workbook, random), stream => LayoutFile.Read(stream), 200);

        (string Name, byte[] Content)[] parts = Parts(workbook);
        Bytes.SurviveMutations(
            random =>
            {
                int damaged = random.Next(parts.Length);
                return Bytes.Zip(parts.Select((part, index) => index == damaged ? (part.Name, Bytes.Mutated(part.Content, random)) : part));
            },
            stream => LayoutFile.Read(stream),
            200);
    }

    [Test]
    public void Memory_grows_in_proportion_to_the_rows()
    {
        long small = AllocatedFor(20_000), large = AllocatedFor(200_000);
        large.Should().BeLessThan(11 * small).And.BeLessThan(400 * 200_000);

        static long AllocatedFor(int count)
        {
            using var stream = new MemoryStream();
            LayoutFile.Write(stream, new Field(Enumerable.Range(1, count).Select(index => new Position(index % 1000, index / 1000))));
            stream.Position = 0;
            long before = GC.GetAllocatedBytesForCurrentThread();
            LayoutFile.Read(stream).Field.Count.Should().Be(count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static (string Name, byte[] Content)[] Parts(byte[] workbook)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        return [.. archive.Entries.Select(entry => (entry.FullName, Encoding.UTF8.GetBytes(Bytes.Written(entry.Open().CopyTo))))];
    }

    private static byte[] Workbook(object? lastX = null) => Workbooks.Of(
        ("Cover", [["Read me"]]),
        ("Field", [["Name", "X (m)", "Y (m)"], ["A", -10.5, 60], [], ["5E10", lastX ?? 1.234, 0.1 + 0.2]]),
        ("Costs", [[1, 2, 3]]));
}
