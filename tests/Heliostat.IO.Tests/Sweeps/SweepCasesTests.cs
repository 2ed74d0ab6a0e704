using Heliostat.Core;

namespace Heliostat.IO.Tests;

public class SweepCasesTests : SweepFixture
{
    [TestCase("80,90, 100", "80|90|100")]
    [TestCase("0.1:0.3:0.1", "0.1|0.2|0.3")]
    [TestCase("10:-10:-7.5,.5,1e2", "10|2.5|-5|0.5|100")]
    [TestCase("5:5:1", "5")]
    [TestCase("flat,EPSG:32630,true,null", "flat|EPSG:32630|true|null")]
    [TestCase("[1,[2,3]],{\"a\":\"],\"},\"x,y\",it\"s[1.csv,z", "[1,[2,3]]|{\"a\":\"],\"}|x,y|it\"s[1.csv|z")]
    public void Values_are_lists_and_ranges(string values, string expected)
    {
        SweepCases cases = Heights(values);

        string.Join('|', Enumerable.Range(0, cases.Count).Select(index => cases.ValuesOf(index)[0].Text)).Should().Be(expected);
    }

    [TestCase("tower.height", "80:120", "*FROM:TO:STEP*")]
    [TestCase("tower.height", "80:120:0", "*FROM:TO:STEP*")]
    [TestCase("tower.height", "120:80:5", "*FROM:TO:STEP*")]
    [TestCase("tower.height", "0:1e28:1e-28", "*more than 1,000,000 cases*")]
    [TestCase("tower.height", "80,,90", "*one is empty*")]
    [TestCase("tower.height", "[1,2", "*not valid JSON*")]
    [TestCase("tower..height", "80", "A varied key is*")]
    [TestCase("heliostat.width", "6", "*varied twice*")]
    [TestCase("models.attenuation[4]", "0", "*has no models.attenuation[4]*")]
    [TestCase("tower.diametre", "null", "*not a known key*")]
    [TestCase("tower.height.x", "1", "*tower.height is an object*")]
    public void A_malformed_variation_is_refused(string key, string values, string message) =>
        FluentActions.Invoking(() => Prepare(new SweepCases().Vary("heliostat.width", "5").Vary(key, values))).Should().Throw<InvalidInputException>().WithMessage(message);

    [Test]
    public void A_grid_has_every_combination_with_the_last_key_fastest() =>
        Projects(Heights("30,40").Vary("heliostat.width", "3:5:1")).Select(project => (project.Plant.Tower.HeightMeters, project.Plant.Mirror.WidthMeters))
            .Should().Equal((30, 3), (30, 4), (30, 5), (40, 3), (40, 4), (40, 5));

    [TestCase("tower.height,heliostat.focus\n55.5,flat\n,120\n")]
    [TestCase("\uFEFFtower.height;heliostat.focus\r\n55,5;flat\r\n\r\n;120\r\n")]
    [TestCase("\"tower.height\"\t\"heliostat.focus\"\n55.5\t\"flat\"\n\t120\n")]
    public void A_table_has_a_case_in_each_row_and_an_empty_cell_leaves_the_project(string table)
    {
        File.WriteAllText(Scratch["cases.csv"], table);

        Projects(new SweepCases().VaryByFile(Scratch["cases.csv"])).Select(project => (project.Plant.Tower.HeightMeters, project.Plant.Mirror.Focus))
            .Should().Equal((55.5, MirrorFocus.Flat), (40, MirrorFocus.Fixed(120)));
    }

    [TestCase("tower.height\n", "*There is no case*")]
    [TestCase("80,5\n90,6\n", "*line 1, column 1: The heading is*")]
    [TestCase("tower.height\n37,5\n", "*line 2*more cells than there are keys*")]
    public void A_malformed_table_is_refused(string table, string message)
    {
        File.WriteAllText(Scratch["cases.csv"], table);

        FluentActions.Invoking(() => new SweepCases().VaryByFile(Scratch["cases.csv"])).Should().Throw<InvalidFileException>().WithMessage(message);
    }

    [Test]
    public void A_file_is_found_beside_the_table_or_the_project_but_not_both()
    {
        Directory.CreateDirectory(Scratch["study"]);
        File.WriteAllText(Scratch["study/cases.csv"], "layout.file\nsite 1.csv\nsite 2.csv\n");
        File.WriteAllText(Scratch["study/site 1.csv"], "x,y\n0,30\n");
        File.WriteAllText(Scratch["site 2.csv"], "x,y\n0,30\n0,50\n");
        SweepCases cases = new SweepCases().VaryByFile(Scratch["study/cases.csv"]);

        Projects(cases).Select(project => project.RequireField().Count).Should().Equal(1, 2);

        File.Copy(Scratch["site 2.csv"], Scratch["site 1.csv"]);
        FluentActions.Invoking(() => Prepare(cases)).Should().Throw<InvalidInputException>().WithMessage("*give its whole path*");
    }

    [Test]
    public void A_word_displaces_the_entries_that_it_rules_out() =>
        Projects(new SweepCases().Vary("layout.pattern", "spiral,radialStagger")).Select(project => project.Pattern!.Parameters.Count).Should().Equal(1, 0);

    [Test]
    public void Sections_are_made_replaced_and_indexed_as_the_keys_need()
    {
        Project project = Projects(new SweepCases()
            .Vary("receiver.width", "7")
            .Vary("receiver", """{"type": "plate", "height": 3}""")
            .Vary("sampling.positions", "20")
            .Vary("models.attenuation[1]", "0.25")
            .Vary("layout.a", "null"))[0];

        ((PlateReceiver)project.Plant.Receiver).WidthMeters.Should().Be(7);
        project.Evaluation.Sampling.Should().Be(Sampling.FastWithPositions(20));
        project.Evaluation.Attenuation.Transmittance(1000).Should().Be(0.75);
        project.Pattern!.Parameters.Should().BeEmpty();
    }

    [Test]
    public void Replacements_are_written_into_each_project() =>
        Projects(Heights("30"), new() { ReadOptions = new() { Sampling = Sampling.EveryMinutes(5) } })[0].Evaluation.Sampling.Should().Be(Sampling.EveryMinutes(5));

    [Test]
    public void A_slip_in_the_project_is_reported_at_its_own_line()
    {
        File.WriteAllText(Scratch["project.json"], "{\n\"tower\": {\"height\": 40,5}}");

        FluentActions.Invoking(() => Prepare(Heights("30"))).Should().Throw<InvalidFileException>().WithMessage("*line 2*decimal point*");
    }
}
