namespace Heliostat.IO.Tests;

public sealed class OutputFolderTests
{
    private static readonly Action<Stream> WriteNew = stream => stream.Write("new"u8);

    [Test]
    public void A_file_is_written_into_a_new_folder_and_nothing_else()
    {
        using var scratch = new Scratch();
        var folder = new OutputFolder(scratch["a/b"]);
        folder.CheckWritable("f.txt");
        scratch.Names.Should().BeEmpty();
        File.ReadAllText(folder.Write("f.txt", WriteNew)).Should().Be("new");
        Directory.GetFiles(scratch["a/b"]).Should().ContainSingle();
    }

    [Test]
    public void A_failure_half_way_leaves_every_earlier_file_as_it_was()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["first"], "old");
        var files = new Dictionary<string, Action<Stream>> { ["first"] = WriteNew, ["second"] = WriteNew + (_ => throw new IOException("disk full")) };
        FluentActions.Invoking(() => new OutputFolder(scratch.Folder).WriteAll(files)).Should().Throw<IOException>();
        scratch.Names.Should().Equal("first");
        File.ReadAllText(scratch["first"]).Should().Be("old");
    }

    [TestCase("real", "real/layout.csv")]
    [TestCase("real/../real/./", "real/layout.csv")]
    [TestCase("folder-link", "real/layout.csv")]
    [TestCase("real", "folder-link/layout.csv")]
    [TestCase("real", "file-link")]
    [TestCase("other", "real/layout.csv")]
    [TestCase("real", "deep/link/up")]
    [Platform(Exclude = "Win", Reason = "Links need a privilege there.")]
    public void An_input_is_never_replaced(string output, string input)
    {
        using var scratch = new Scratch();
        Array.ForEach(["real", "other", "deep"], name => Directory.CreateDirectory(scratch[name]));
        File.WriteAllText(scratch["real/layout.csv"], "old");
        Directory.CreateSymbolicLink(scratch["folder-link"], "real");
        File.CreateSymbolicLink(scratch["file-link"], scratch["folder-link/layout.csv"]);
        File.CreateSymbolicLink(scratch["other/layout.csv"], "../real/layout.csv");
        Directory.CreateSymbolicLink(scratch["deep/link"], "../other");
        File.CreateSymbolicLink(scratch["other/up"], "../real/layout.csv");

        var folder = new OutputFolder(scratch[output], [scratch[input]]);
        folder.Invoking(each => each.CheckWritable("layout.csv")).Should().Throw<InvalidFileException>().WithMessage("*would replace the input*");
        folder.Invoking(each => each.Write("layout.csv", WriteNew)).Should().Throw<InvalidFileException>();
        File.ReadAllText(scratch["real/layout.csv"]).Should().Be("old");
        File.ReadAllText(folder.Write("another.csv", WriteNew)).Should().Be("new");
    }

    [Test]
    public void A_name_in_other_letter_case_is_refused_only_where_it_is_the_input()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["Layout.csv"], "old");
        bool ignoresCase = File.Exists(scratch["layout.csv"]);
        Exception? refusal = null;
        try
        {
            new OutputFolder(scratch.Folder, [scratch["Layout.csv"]]).Write("layout.csv", WriteNew);
        }
        catch (InvalidFileException failure)
        {
            refusal = failure;
        }

        (refusal is not null).Should().Be(ignoresCase);
        File.ReadAllText(scratch["Layout.csv"]).Should().Be("old");
    }

    [Test]
    public void A_place_that_cannot_take_a_file_is_refused_beforehand()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["file"], "");
        Directory.CreateDirectory(scratch["folder"]);
        new OutputFolder(scratch["file/out"]).Invoking(each => each.CheckWritable("a")).Should().Throw<InvalidFileException>().WithMessage("*is a file, not a folder*");
        new OutputFolder(scratch.Folder).Invoking(each => each.CheckWritable("folder")).Should().Throw<InvalidFileException>().WithMessage("*is a folder*");
        new OutputFolder(scratch.Folder).Invoking(each => each.CheckWritable("../a")).Should().Throw<Core.InvalidInputException>().WithMessage("*without a folder*");
    }
}
