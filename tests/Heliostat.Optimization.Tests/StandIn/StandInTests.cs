using Heliostat.Core;
using Heliostat.Efficiency;
using static Heliostat.Optimization.Tests.SmallPlants;

namespace Heliostat.Optimization.Tests;

/// <summary>Holds the stand-in, uncorrected, to the designer and the simulation that it stands for.</summary>
public class StandInTests
{
    private static readonly EvaluationOptions Models = new();

    [TestCase(false, 25, 200)]
    [TestCase(false, 50, 200)]
    [TestCase(true, 40, 400)]
    public void It_foretells_a_designed_field(bool isLimited, double towerHeight, int count)
    {
        Plant plant = (isLimited ? LimitedInTheSouth : Open) with { Tower = new Tower { HeightMeters = towerHeight } };

        Figures estimate = CenteredOn(plant, count).Estimate(plant, count).Figures;

        SimulationResult real = new FieldEvaluator(plant).Simulate(FieldDesigner.Design(plant.WithoutFluxLimits(), DesignTarget.FromCount(count), Hasty with { Refine = true }).Field);
        (estimate.NetMW / real.NetMW).Should().BeApproximately(1, 0.03);
        (estimate.NetMWh / real.NetMWh).Should().BeApproximately(1, 0.03);
        (estimate.LandM2 / real.LandAreaM2).Should().BeApproximately(1, 0.35);
    }

    [Test]
    public void It_is_smooth_in_the_towers_height()
    {
        StandIn standIn = CenteredOn(Open, 200);

        double[] heat = [.. Enumerable.Range(0, 40).Select(step => standIn.Estimate(Open with { Tower = new Tower { HeightMeters = 30 + step / 4.0 } }, 200).Figures.NetMWh)];

        heat.Skip(2).Select((after, index) => Math.Abs(after - 2 * heat[index + 1] + heat[index]) / after).Max().Should().BeLessThan(1e-4);
    }

    [Test]
    public void Once_corrected_it_gives_the_real_figures()
    {
        var real = new Figures(200, 30_000, 3.1, 3, 3, 7000, 6900, 6500);

        CenteredOn(Open, 200).CorrectedBy(Open, real).Estimate(Open, 200).Figures.Should()
            .BeEquivalentTo(real, options => options.Using<double>(figure => figure.Subject.Should().BeApproximately(figure.Expectation, 1e-6)).WhenTypeIs<double>());
    }

    [Test]
    public void Light_is_worth_less_on_the_full_side_of_a_cylinder()
    {
        Plant plant = Open with { Site = new Site { LatitudeDegrees = 45 }, Receiver = Open.Receiver with { FluxLimit = new FluxLimit { KWPerM2 = 300, Columns = 16, Rows = 8 } } };
        StandIn standIn = CenteredOn(plant, 250);
        Estimate estimate = standIn.Estimate(plant, 250);

        Valuation valuation = Pricing.ValuationOf(Pricing.Repriced(standIn, estimate, each => (1e6 + each.Figures.LandM2) / each.Figures.NetMWh), estimate);

        valuation.At(0, 60).Weight.Should().BeLessThan(0.9 * valuation.At(0, -60).Weight);
        valuation.LandPrice.Should().BePositive();
    }

    [Test]
    public void Land_has_the_price_that_the_objective_gives_it()
    {
        StandIn standIn = CenteredOn(Open, 200);
        Estimate estimate = standIn.Estimate(Open, 200);

        double landPrice = Pricing.Repriced(standIn, estimate, each => 0.01 * each.Figures.LandM2 - each.Figures.AbsorbedMWh).LandPrice;

        // A square metre is worth 0.01 MWh, and a heliostat's efficiency of 1 the beam on its area, less its shade.
        double beamMWh = Open.Mirror.AreaM2 * 0.94 * new FieldEvaluator(Open).EvaluateYear(new Field([new Position(0, 50)])).AnnualDniKWhPerM2 / 1000;
        (landPrice * beamMWh / 0.01).Should().BeInRange(1, 1.1);
    }

    [TestCase(1)]
    [TestCase(5)]
    public void A_thinned_year_keeps_the_beam_and_nearly_the_heat(int minutes)
    {
        var whole = RecordYear.Of(Open.Site, Sampling.EveryMinutes(minutes), Models.SunModel, Models.DniModel);
        var balance = new HeatBalance(LimitedInTheSouth with { Operation = new Operation { StartupEnergyHours = 0.25, MinLoad = 0.25 } });

        RecordYear thinned = whole.Thinned(1500);

        thinned.Sunlit.Length.Should().BeInRange(1000, 1600);
        (Heat(thinned).Absorbed / Heat(whole).Absorbed).Should().BeApproximately(1, 1e-9);
        (Heat(thinned).Net / Heat(whole).Net).Should().BeApproximately(1, 0.01);

        HeatFlow Heat(RecordYear year) => balance.Run(year, 3000, (record, _) => 4 * year.Sunlit[record].DniWPerM2);
    }

    private static StandIn CenteredOn(Plant plant, int count)
    {
        var first = new StandIn(new CoarseYear(plant.Site, Sampling.Fast, Models.SunModel, Models.DniModel), Models, 950, new LandCells(new LandRules(plant, Hasty.Land), 600));
        return first.CenteredOn(new CoarseField(plant, count, first), Hasty.Land, CancellationToken.None);
    }
}
