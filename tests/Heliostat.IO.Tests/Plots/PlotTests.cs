using System.Globalization;
using System.Xml.Linq;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class PlotTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static AnnualResult Year { get; } = SmallPlant.Evaluator.EvaluateYear(SmallPlant.Field);

    [Test]
    public void The_field_map_is_to_scale_with_north_up_and_the_best_heliostat_yellow()
    {
        InstantResult result = SmallPlant.Evaluator.Evaluate(new Field([new(0, 100), new(100, 100), new(0, -100)]), SunPosition.FromDegrees(180, 40));
        var plot = Plot.FieldMap(result, FieldQuantity.Cosine);
        Texts(plot).Should().Contain(["East of the tower (m)", "North of the tower (m)", "Cosine (fraction)"]);
        XElement[] dots = [.. XElement.Parse(plot.Svg).Descendants(Svg + "ellipse").OrderBy(dot => (double)dot.Attribute("cy")!).ThenBy(dot => (double)dot.Attribute("cx")!)];
        dots.Should().HaveCount(3);
        double across = (double)dots[1].Attribute("cx")! - (double)dots[0].Attribute("cx")!, down = (double)dots[2].Attribute("cy")! - (double)dots[0].Attribute("cy")!;
        (down / across).Should().BeApproximately(2, 0.01);
        ((string)dots[0].Attribute("style")!).Should().Contain(Rgb(^1));
        ((string)dots[2].Attribute("style")!).Should().Contain(Rgb(0));

        static string Rgb(Index index) => $"rgb({Chart.Palette.Colors[index].R},{Chart.Palette.Colors[index].G},{Chart.Palette.Colors[index].B})";
    }

    [Test]
    public void A_large_field_is_averaged_and_says_so()
    {
        var field = new Field(Enumerable.Range(0, 900).Select(index => new Position(10 * (index % 30), 20 + 10 * (index / 30))));
        Plot plot = FieldMapPlot.Draw(SmallPlant.Evaluator.Evaluate(field, SmallPlant.Sun), FieldQuantity.Efficiency, null, mostMarkers: 100);
        Texts(plot).Should().ContainMatch("900 heliostats*averaged over squares*");
        XElement.Parse(plot.Svg).Descendants().Count().Should().BeLessThan(450);
    }

    [Test]
    public void The_waterfall_ends_at_the_efficiency_and_the_absorbed_share() =>
        Texts(Plot.Losses(Year)).Should().Contain([Percent(Year.Efficiency), Percent(0.9 * Year.Efficiency), "Shading and blocking"]).And.ContainMatch("*× 0.9200*");

    [Test]
    public void Each_month_shows_its_efficiency() =>
        Texts(Plot.Months(Year)).Should().Contain(["Mar", "Oct", "Absorbed (MWh)", .. Year.MonthlyEfficiency.Select(value => value.ToString("0.000", CultureInfo.InvariantCulture))]);

    [Test]
    public void The_sky_is_interpolated_closely_where_no_shadow_sets_in()
    {
        var field = new Field([new Position(90, 95)]);
        var survey = new SkySurvey(SmallPlant.Evaluator, field, null, default);
        foreach (var (season, time) in new[] { (-0.5, -0.45), (0.5, 0.15), (0.4, 0.7), (-0.7, 0.1) })
        {
            survey.EfficiencyAt(season, time).Should().BeApproximately(SmallPlant.Evaluator.Evaluate(field, survey.Path.At(season, time)).Efficiency, 0.01);
        }
    }

    [Test]
    public void Sky_and_months_are_drawn_at_any_latitude([Values(-90, -30, 0, 70)] double latitude)
    {
        FieldEvaluator evaluator = SmallPlant.At(latitude);
        Texts(Plot.Sky(evaluator, SmallPlant.Field)).Should().Contain(["N 0°", "E 90°", "Efficiency (fraction)"]).And.ContainMatch(latitude < 0 ? "21 Dec: 0.*" : "21 Jun: 0.*");
        Texts(Plot.Months(evaluator.EvaluateYear(SmallPlant.Field))).Should().Contain("Jan").And.NotContain("0.000");
    }

    [TestCase(false, 1, 1, 50)]
    [TestCase(false, 25, 12, -5)]
    [TestCase(true, 100, 100, 50)]
    public void A_flux_map_of_any_size_is_drawn_by_day_and_night(bool isPlate, int columns, int rows, double elevation)
    {
        FieldEvaluator evaluator = isPlate ? new(SmallPlant.Plant with { Receiver = SmallPlant.Plate }) : SmallPlant.Evaluator;
        FluxMap map = evaluator.MapFlux(SmallPlant.Field, SunPosition.FromDegrees(180, elevation), new FluxOptions { Columns = columns, Rows = rows });
        Texts(Plot.Flux(map)).Should().Contain("Incident flux (kW/m²)").And.ContainMatch(FormattableString.Invariant($"Peak {map.PeakKWPerM2:N0} kW/m²*"));
    }

    [Test]
    public void A_grid_of_any_dimension_has_a_landscape([Values(1, 2, 3)] int variables)
    {
        SearchResult search = Search(new GridSearch { PointsPerAxis = 5 }, [.. "abc"[..variables].Select(name => $"{name}")]);
        Texts(Plot.Landscape(search)).Should().Contain("a").And.ContainMatch("Best at a = 0.25*");
        Texts(Plot.Convergence(search)).Should().ContainMatch($"grid: 1 at evaluation * of {search.Evaluations}");
    }

    [Test]
    public void Only_a_grid_has_a_landscape() =>
        FluentActions.Invoking(() => Plot.Landscape(Search(new RandomSearch(), ["a"]))).Should().Throw<InvalidInputException>().WithMessage("*only the grid*");

    [Test]
    public void A_variables_name_stays_text() =>
        Texts(Plot.Landscape(Search(new GridSearch { PointsPerAxis = 5 }, ["<script>&\u0001", "b_{1}"]))).Should().Contain(["<script>&?", "b_ {1}"]);

    [Test]
    public void Plots_on_one_page_share_no_ids() =>
        new[] { Plot.Losses(Year), Plot.Months(Year), Plot.FieldMap(Year) }
            .SelectMany(plot => XElement.Parse(plot.Svg).Descendants().Attributes("id")).Select(id => id.Value).Should().NotBeEmpty().And.OnlyHaveUniqueItems();

    internal static SearchResult Search(IOptimizer optimizer, string[] names) => optimizer.Optimize(new Problem
    {
        Variables = [.. names.Select(name => new Variable(name, 0, 1))],
        Objective = point => point[0] > 0.8 ? Score.Infeasible() : 1 - point.Sum(value => (value - 0.25) * (value - 0.25)),
    });

    private static string Percent(double share) => FormattableString.Invariant($"{100 * share:0.00} %");

    private static string[] Texts(Plot plot)
    {
        plot.Svg.Should().NotContain("NaN").And.NotContain("Infinity");
        return [.. XElement.Parse(Bytes.Written(plot.Write)).Descendants(Svg + "text").Select(text => text.Value)];
    }
}
