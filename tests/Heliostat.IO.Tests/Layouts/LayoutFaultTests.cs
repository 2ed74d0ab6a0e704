using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

/// <summary>The layouts and the project values of <c>reference/faults</c>.</summary>
public class LayoutFaultTests
{
    [TestCase("position-in-one-cell.csv", 4, -20.5, 41.5, 40, 76, 4.125, 6.875)]
    [TestCase("position-in-one-cell-header.csv", 3, -20.5, 20.5, 40.25, 64.25, 4.5, 5.5)]
    [TestCase("fourteen-columns-and-nan.csv", 3, -20, 20, 60, 70, 0, 0)]
    [TestCase("layout-in-degrees.csv", 3, 9.1, 27.4, 55.5, 77.7, 0, 0)]
    public void The_layout_has_its_heliostats(string name, int count, params double[] ranges)
    {
        Field field = Read("reported/plant.json", "reported/" + name).RequireField();

        field.Should().HaveCount(count);
        ((Func<Position, double>[])[place => place.X, place => place.Y, place => place.Z]).SelectMany(axis => (double[])[field.Min(axis), field.Max(axis)])
            .Should().Equal(ranges, (read, expected) => Math.Abs(read - expected) < 0.05);
    }

    [Test]
    public void SolarPILOTs_results_give_the_year_of_their_clean_twin([Values("l0-control.csv", "l10-solarpilot-results-space.csv")] string name) =>
        Year(Read("formats/layout.json", "formats/" + name)).Efficiency.Should().BeApproximately(0.88406, 1e-5);

    [Test]
    public void Every_repeat_is_named() =>
        FluentActions.Invoking(() => Read("reported/plant.json", "reported/repeated-rows.csv")).Should().Throw<InvalidFileException>()
            .WithMessage("*line 3 and line 5 stand on one spot*line 4 and line 7*");

    [TestCase("plant.json", "heights-above-sea.csv", 0.0423, "4 of the 4 heliostats stand above the receiver (z up to 612.9 m; the receiver is at 90 m)*sea level*")]
    [TestCase("aim-center-small-field.json", null, 0.0027, "33 of the 33 heliostats *underside*")]
    [TestCase("slope-error-in-radians.json", null, 0.6555, "The slope error is 0.0015 mrad, which looks like radians. If so, give 1.5.")]
    public void A_likely_mistake_is_evaluated_as_it_stands_with_a_warning(string project, string? layout, double efficiency, string warning)
    {
        AnnualResult year = Year(Read("reported/" + project, layout is null ? null : "reported/" + layout));

        year.Efficiency.Should().BeApproximately(efficiency, 0.001);
        year.Warnings.Should().ContainSingle().Which.Should().Match(warning);
    }

    [Test]
    public void A_layout_in_kilometres_is_refused_with_its_file()
    {
        using var scratch = new Scratch();
        LayoutFile.Write(scratch["km.csv"], new Field(Enumerable.Range(1, 9000).Select(index => new Position(index % 90 / 45.0 - 1.001, index / 90 / 50.0 - 1))));

        FluentActions.Invoking(() => Read("reported/plant.json", scratch["km.csv"])).Should().Throw<InvalidFileException>().WithMessage("*km.csv: 9,000 heliostats*kilometres*");
    }

    private static Project Read(string project, string? layout) => ProjectFile.Read(
        TestData.Reference("faults/" + project), new ProjectReadOptions { LayoutPath = layout is null ? null : Path.Combine(TestData.Reference("faults"), layout) });

    private static AnnualResult Year(Project project) => new FieldEvaluator(project.Plant, project.Evaluation).EvaluateYear(project.RequireField());
}
