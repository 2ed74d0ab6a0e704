using System.Text.Json.Nodes;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

public class HeatAndCostKeysTests
{
    private const string Sections = """
        "tower": {"height": 40},
        "receiver": {"type": "cylinder", "height": 1, "diameter": 1, "heatLoss": {"wallCelsius": 400}, "pipingLossKWPerM": 0.1},
        "heliostat": {"width": 10, "height": 10},
        "models": {"interception": "none"},
        "layout": {"pattern": "spiral", "count": 4},
        "operation": {"ratedMW": 0.3, "minLoad": 0.25, "startupEnergyHours": 0.25},
        "costs": {}
        """;

    private static readonly Lazy<SimulationResult> Usual = new(() => Simulate(ProjectText.ParseWith(Sections)));

    [TestCase("receiver.heatLoss", """{"kWPerM2": 30}""")]
    [TestCase("receiver.heatLoss.wallCelsius", "500")]
    [TestCase("receiver.heatLoss.emissivity", "0.95")]
    [TestCase("receiver.pipingLossKWPerM", "0.2")]
    [TestCase("operation.stowElevationDegrees", "20")]
    [TestCase("operation.stowWindMPerS", "2")]
    [TestCase("operation.ratedMW", "0.4")]
    [TestCase("operation.minLoad", "0.6")]
    [TestCase("operation.maxLoad", "0.7")]
    [TestCase("operation.startupHours", "2")]
    [TestCase("operation.startupEnergyHours", "0.5")]
    public void More_loss_or_a_tighter_limit_gives_less_heat_from_the_same_light(string key, string value)
    {
        SimulationResult year = Simulate(With(key, value));

        year.NetMWh.Should().BeLessThan(0.999 * Usual.Value.NetMWh);
        (year.AbsorbedMWh, year.Cost).Should().Be((Usual.Value.AbsorbedMWh, Usual.Value.Cost));
    }

    [Test]
    public void A_higher_price_gives_dearer_heat()
    {
        foreach (KeyRule key in CostsSection.Rule.Keys)
        {
            double usual = key.Default!.GetValue<double>();

            SimulationResult year = Simulate(With($"costs.{key.Name}", JsonValue.Create(usual > 0 ? 1.5 * usual : 1000).ToJsonString()));

            // This receiver is smaller than the reference, which makes it cheaper the larger these two are.
            year.LevelizedCostPerMWh.CompareTo(Usual.Value.LevelizedCostPerMWh).Should().Be(key.Name is "receiverReferenceM2" or "receiverExponent" ? -1 : 1, key.Name);
            (year.Cost.Installed == Usual.Value.Cost.Installed).Should().Be(key.Name is "chargeRate" or "operatingPerYear", key.Name);
        }
    }

    [TestCase("receiver.heatLoss.emissivity", "88", "percent, not a share: write 0.88")]
    [TestCase("receiver.absorptance", "94", "percent, not a share: write 0.94")]
    [TestCase("operation.minLoad", "25", "percent, not a share: write 0.25")]
    [TestCase("operation.maxLoad", "120", "percent, not a share: write 1.2")]
    [TestCase("costs.contingency", "7", "percent, not a share: write 0.07")]
    [TestCase("costs.salesTax", "1", "percent, not a share: write 0.01")]
    [TestCase("costs.chargeRate", "8", "percent, not a share: write 0.08")]
    [TestCase("costs.landFactor", "130", "percent, not a share: write 1.3")]
    [TestCase("costs.towerExponentPerM", "1.13", "percent, not a share: write 0.0113")]
    [TestCase("receiver.heatLoss.wallCelsius", "1273.15", "kelvins, not degrees Celsius: write 1000")]
    [TestCase("receiver.pipingLossKWPerM", "10200", "watts, not kilowatts: write 10.2")]
    [TestCase("operation.ratedMW", "669900", "kilowatts, not megawatts: write 669.9")]
    [TestCase("operation.startupHours", "12", "minutes, not hours: write 0.2")]
    public void A_number_in_another_unit_is_refused_with_the_one_to_write(string key, string value, string hint) =>
        FluentActions.Invoking(() => With(key, value)).Should().Throw<InvalidFileException>().WithMessage($"*{key} is {value}; it must be *. That looks like {hint}.");

    [TestCase("795.15", "522")]
    [TestCase("563.15", "290")]
    [TestCase("673", "399.85")]
    public void A_wall_that_may_be_in_kelvins_gets_a_warning(string given, string meant) =>
        Simulate(With("receiver.heatLoss.wallCelsius", given)).Warnings.Should().ContainMatch($"*{given} °C, which looks like kelvins. If so, write {meant}.");

    [TestCase("operation.maxLoad", "0.2", "*minimum load, 0.25, is above the maximum load, 0.2.")]
    [TestCase("receiver.heatLoss.kWPerM2", "30", "*receiver.heatLoss needs either kWPerM2 or wallCelsius, not both.")]
    [TestCase("receiver.heatLoss", """{"kWPerM2": 30, "emissivity": 0.9}""", "*emissivity applies only together with receiver.heatLoss.wallCelsius.")]
    public void Keys_that_contradict_each_other_are_refused(string key, string value, string message) =>
        FluentActions.Invoking(() => With(key, value)).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void The_report_shows_heat_and_cost_and_marks_what_was_not_given()
    {
        Project project = With("costs.sitePerM2", "16");
        var evaluator = new FieldEvaluator(project.Plant, project.Evaluation);
        SimulationResult year = evaluator.Simulate(project.RequireField());
        var options = new ReportOptions { Simulation = year, EvaluateExtraPlots = false };

        HtmlReport.Create(evaluator, year.Year, options).Html.Should().ContainAll(
            "From sunlight to net heat", "Net heat by day and hour", "Installed cost by item", "The year has no wind speed",
            "<td>16</td>", "<td>145 (default)</td>", "emissivity 0.88 (default)", "<td>0.3 MW</td>", "3 m/s (default)");
        Plot.HeatLosses(year).Svg.Should().Contain(FormattableString.Invariant($"{100 * year.Year.Efficiency * year.NetMWh / year.AbsorbedMWh:0.00} %"));
        FluentActions.Invoking(() => HtmlReport.Create(evaluator, evaluator.EvaluateYear(year.Year.Field), options)).Should().Throw<ArgumentException>().WithMessage("*another year*");
    }

    private static SimulationResult Simulate(Project project) => new FieldEvaluator(project.Plant, project.Evaluation).Simulate(project.RequireField(), project.Simulation);

    private static Project With(string key, string value)
    {
        JsonNode root = JsonNode.Parse(ProjectText.With(Sections))!;
        string[] path = key.Split('.');
        path[..^1].Aggregate(root, (node, name) => node[name]!)[path[^1]] = JsonNode.Parse(value);
        return ProjectText.Parse(root.ToJsonString());
    }
}
