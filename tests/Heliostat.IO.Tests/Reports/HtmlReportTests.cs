using System.Globalization;
using System.Text.RegularExpressions;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.IO.Tests;

public partial class HtmlReportTests
{
    private static AnnualResult Year { get; } = SmallPlant.Evaluator.EvaluateYear(SmallPlant.Field);

    [Test]
    public void A_searchs_year_has_every_plot_and_refers_to_nothing_outside()
    {
        string html = HtmlReport.Create(SmallPlant.Evaluator, Year, new ReportOptions { Search = PlotTests.Search(new GridSearch(), ["a", "b"]) }).Html;
        PlotTitles(html).Should().Equal(
            "Efficiency across the field", "Losses", "Efficiency and energy by month", "Efficiency over the sky", "Flux on the receiver",
            "Convergence of the search", "Landscape of the objective");
        html.Should().Contain(Year.Efficiency.ToString("0.0000", CultureInfo.InvariantCulture)).And.Contain("6&#160;m wide, 5&#160;m high").And.NotContain("id=\"warnings\"");
        Reference().Matches(html).Select(match => match.Groups[1].Value).Should().OnlyContain(target => target == "#" || target == "data:");
    }

    [Test]
    public void Without_extra_evaluation_the_sky_and_the_flux_are_left_out() =>
        PlotTitles(HtmlReport.Create(SmallPlant.Evaluator, Year, new ReportOptions { EvaluateExtraPlots = false }).Html).Should().HaveCount(3);

    [Test]
    public void Night_gives_a_report_of_zeros()
    {
        string html = HtmlReport.Create(SmallPlant.Evaluator, SmallPlant.Evaluator.Evaluate(SmallPlant.Field, SunPosition.FromDegrees(0, -10))).Html;
        html.Should().Contain("<dd>0.0000").And.NotContain("NaN");
        PlotTitles(html).Should().NotContain("Efficiency and energy by month");
    }

    [Test]
    public void The_page_is_the_same_in_every_locale()
    {
        string[] pages = [.. new[] { "en-US", "de-DE", "sv-SE", "tr-TR" }.Select(name =>
        {
            CultureInfo.CurrentCulture = new CultureInfo(name);
            return HtmlReport.Create(SmallPlant.Evaluator, Year, new ReportOptions { Land = new Land { MinRadiusMeters = 1.5 } }).Html;
        })];
        pages.Distinct().Count().Should().Be(1);
    }

    [Test]
    public void A_result_of_another_plant_is_refused() =>
        FluentActions.Invoking(() => HtmlReport.Create(SmallPlant.At(10), Year)).Should().Throw<InvalidInputException>().WithMessage("*another plant*");

    [Test]
    public void It_can_be_cancelled() =>
        FluentActions.Invoking(() => HtmlReport.Create(SmallPlant.Evaluator, Year, null, null, new CancellationToken(true))).Should().Throw<OperationCanceledException>();

    private static IEnumerable<string> PlotTitles(string html) => PlotTitle().Matches(html).Select(match => match.Groups[1].Value);

    [GeneratedRegex("<svg [^>]*aria-label=\"([^.]*)")]
    private static partial Regex PlotTitle();

    [GeneratedRegex("(?:src=\"|href=\"|url\\(|@import)(#|data:|.)")]
    private static partial Regex Reference();
}
