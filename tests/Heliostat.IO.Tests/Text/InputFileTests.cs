using System.Globalization;
using System.Text;
using CsCheck;
using CsvHelper;
using CsvHelper.Configuration;

namespace Heliostat.IO.Tests;

public class InputFileTests
{
    private const string Sample = "name,x\nSüd €1,2\n";

    private static IEnumerable<TestCaseData> Encodings()
    {
        Encoding[] unicode = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        return unicode.Append(Encoding.UTF32).Select(encoding => new TestCaseData((byte[])[.. encoding.Preamble, .. encoding.GetBytes(Sample)]).SetArgDisplayNames(encoding.WebName + " with a mark"))
            .Concat(unicode.Append(CodePagesEncodingProvider.Instance.GetEncoding(1252)!).Select(encoding => new TestCaseData(encoding.GetBytes(Sample)).SetArgDisplayNames(encoding.WebName)));
    }

    [TestCaseSource(nameof(Encodings))]
    public void Every_encoding_gives_the_same_text(byte[] bytes)
    {
        using var file = InputFile.Open(new TricklingStream(bytes), "f", 1000);
        file.Head.Should().Be(Sample);
        file.ReadAllText().Should().Be(Sample);
    }

    [Test]
    public void Windows_1252_is_recognised_far_into_a_file()
    {
        using var file = InputFile.Open(new MemoryStream([.. Enumerable.Repeat((byte)'a', 300_000), 0xE9, (byte)'b']), "f", 1 << 20);
        file.ReadAllText().Should().EndWith("aéb");
    }

    [Test]
    public void Lines_are_those_of_the_framework_reader_across_buffer_ends() =>
        Gen.Select(Gen.Int[32_755, 32_770], Gen.String[Gen.Char["a\r\n"], 0, 30]).ForSeeded(
            parts =>
            {
                string text = new string('a', parts.Item1) + parts.Item2;
                using var ours = new LineReader(new StringReader(text), "f");
                using var theirs = new StringReader(text);
                while (ours.Read())
                {
                    ours.Text.ToString().Should().Be(theirs.ReadLine());
                }

                theirs.ReadLine().Should().BeNull();
            },
            count: 200);

    [Test]
    public void Rows_are_those_of_CsvHelper_alone() =>
        Gen.OneOf("", "a", "1.5", " b c ", "\"q,r\"", "\"say \"\"hi\"\"\"", "\"two\nlines\"", "5\" pipe").Array[1, 5].Array[1, 8].ForSeeded(
            table =>
            {
                string text = "head\n" + string.Join("\r\n", table.Select(row => string.Join(',', row)));
                using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture) { BadDataFound = null, TrimOptions = TrimOptions.Trim });
                List<string> expected = [];
                while (parser.Read())
                {
                    expected.Add(string.Join('|', parser.Record!).TrimEnd('|'));
                }

                Rows(text, new Dialect(',', NumberFormat.Invariant)).Select(row => row.Cells).Should().Equal(expected.Where(row => row.Length > 0));
            },
            count: 300);

    [Test]
    public void Rows_carry_the_lines_of_the_file() =>
        Rows("\"a\r\nb\",c\r\n\r\n,,\r\n1,2\r3,4").Should().Equal((1, "a\nb|c"), (5, "1|2"), (6, "3|4"));

    [TestCase("a,1,2\n\"b,3,4\nc,5,6\n")]
    [TestCase("a,1,2\n\"b,3,4\n\"c,5,6\nd,7,8\n")]
    public void A_stray_quote_swallows_no_rows(string text) =>
        FluentActions.Invoking(() => Rows(text)).Should().Throw<InvalidFileException>().WithMessage("f, line 2, column 1: A quotation mark*");

    [TestCase("1,5;2,5", ';')]
    [TestCase("1,5 2,5\n3,25 4", ' ')]
    [TestCase("1, 2\n3, 4", ',')]
    [TestCase("Row 1\t2\t3", '\t')]
    [TestCase("Helio 1,200,300", ',')]
    [TestCase("Plant; north field, rev 3 of 2024\n1|2\n3|4", '|')]
    [TestCase("01.01.2020;12:00;500,5", ';')]
    [TestCase("2020-01-01 12:00,500", ',')]
    [TestCase("\"a;1;2;3\",4,5", ',')]
    public void The_delimiter_is_told_from_the_numbers(string text, char delimiter) => Dialect.Detect(text.Split('\n')).Delimiter.Should().Be(delimiter);

    [TestCase("1,234;5", 1.234)]
    [TestCase("1.234;5", 1.234)]
    [TestCase("1,234\t5,678", 1.234)]
    [TestCase("1,234\t0,5\t7\t8\t9", 1.234)]
    [TestCase("1.234;2.345,6", 1234)]
    [TestCase("\"1,234\",\"2,345.6\"", 1234)]
    [TestCase("\"-1,234.5\",1", -1234.5)]
    [TestCase("1\u202F234,5;1", 1234.5)]
    [TestCase("1'234.5;1", 1234.5)]
    [TestCase("\u22121,5E+2;1", -150)]
    [TestCase("+.5,1", 0.5)]
    [SetCulture("de-DE")]
    public void A_number_is_read_as_the_rest_of_its_file_suggests(string text, double expected) => FirstNumber(text).Should().Be(expected);

    [TestCase("1,234\t950\t900", "*comma may mark either*")]
    [TestCase("1.234;2,5", "*point may mark either*")]
    [TestCase("1.234;2,345;3,456", "*point may mark either*")]
    [TestCase("NaN,1,2", "*\"NaN\"; it must be a finite number.")]
    [TestCase("1e999,1,2", "*finite*")]
    [TestCase("12 345,1,2", "*finite*")]
    [TestCase("1.2.3,1,2", "*finite*")]
    [TestCase(",1,2", "*missing*")]
    public void A_doubtful_number_is_refused(string text, string message) =>
        FluentActions.Invoking(() => FirstNumber(text)).Should().Throw<InvalidFileException>().WithMessage("f, line 1, column 1: x" + message);

    [TestCase(new byte[0], "*empty*")]
    [TestCase(new byte[] { 0x1F, 0x8B, 8 }, "*gzip*")]
    [TestCase(new byte[] { 0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, 0, 0, 0, 0, 0, 0, 1, 2 }, "*not a text file*")]
    public void What_is_no_text_is_named(byte[] bytes, string message) =>
        FluentActions.Invoking(() => InputFile.Open(new MemoryStream(bytes), "f", 1000)).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void A_missing_file_and_a_folder_are_named()
    {
        using var scratch = new Scratch();
        FluentActions.Invoking(() => InputFile.Open(scratch["a.csv"], 1)).Should().Throw<InvalidFileException>().WithMessage("*a.csv: There is no such file.");
        FluentActions.Invoking(() => InputFile.Open(scratch.Folder, 1)).Should().Throw<InvalidFileException>().WithMessage("*is a folder*");
    }

    [Test]
    public void A_file_over_the_limit_is_refused_unread()
    {
        using var stream = new MemoryStream(new byte[3 << 20]);
        FluentActions.Invoking(() => InputFile.Open(stream, "f", 2 << 20)).Should().Throw<InvalidFileException>().WithMessage("*larger than 2 MB*");
        stream.Position.Should().Be(0);
    }

    [TestCase("1,2 ", "*line 1: The line is longer*")]
    [TestCase("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n", "*larger than 3 MB*")]
    public void An_endless_stream_is_refused(string content, string message)
    {
        using var file = InputFile.Open(new EndlessStream(content), "f", 3 << 20);
        FluentActions.Invoking(() => Rows(file)).Should().Throw<InvalidFileException>().WithMessage(message);
    }

    [Test]
    public void Plain_rows_are_read_without_allocating()
    {
        // A first reading may also pay for what a process sets up once.
        Enumerable.Range(0, 3).Min(_ => BytesAllocatedByPlainRows()).Should().BeLessThan(50_000);
    }

    private static long BytesAllocatedByPlainRows()
    {
        using var file = InputFile.Open(Bytes.Of(string.Concat(Enumerable.Repeat("2020;1;12,5;900\n", 50_000))), "f", 1 << 20);
        using RowReader rows = file.Rows();
        long before = GC.GetAllocatedBytesForCurrentThread();
        double sum = 0;
        while (rows.Read())
        {
            sum += rows.Number(2, "x");
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        sum.Should().Be(12.5 * 50_000);
        return allocated;
    }

    private static double FirstNumber(string text)
    {
        using var file = InputFile.Open(Bytes.Of(text), "f", 1000);
        using RowReader rows = file.Rows();
        rows.Read();
        return rows.Number(0, "x");
    }

    private static List<(int Line, string Cells)> Rows(string text, Dialect? dialect = null)
    {
        using var file = InputFile.Open(Bytes.Of(text), "f", 1000);
        return Rows(file, dialect);
    }

    private static List<(int Line, string Cells)> Rows(InputFile file, Dialect? dialect = null)
    {
        using RowReader rows = file.Rows(dialect);
        List<(int, string)> all = [];
        while (rows.Read())
        {
            all.Add((rows.Line, string.Join('|', rows.ToArray())));
        }

        return all;
    }

    [Test]
    public void Short_numbers_have_the_bits_that_the_runtime_gives_them()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string digits = new(random.GetItems<char>("00123456789", random.Next(1, 19)));
            string text = (trial % 2 == 0 ? "-" : "") + (trial % 5 == 0 ? digits : digits.Insert(random.Next(digits.Length + 1), "."));

            bool isRead = NumberFormat.Invariant.TryParse(text, out double value);

            if (!isRead || BitConverter.DoubleToInt64Bits(value) != BitConverter.DoubleToInt64Bits(double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)))
            {
                Assert.Fail($"{text} was read as {value}.");
            }
        }

        NumberFormat.Invariant.TryParse("1.2.3", out _).Should().BeFalse();
    }
}
