using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class LimitedYearTests
{
    private static readonly Field Field = SamPlant.Field.Subset(Enumerable.Range(0, SamPlant.Field.Count).Where(index => index % 40 == 0));

    private static readonly FieldEvaluator Evaluator = new(AimTests.Limited(SamPlant.Plant, 13), SamPlant.Options);

    private static readonly Lazy<AnnualResult> Year = new(() => Evaluator.EvaluateYear(Field));

    /// <summary>With so few heliostats the aims of single records scatter by more than this. <see cref="SimulationTests"/> has a fuller field.</summary>
    [Test]
    public void The_records_together_lose_what_aiming_them_in_full_does()
    {
        AimingLosses losses = Evaluator.AimYear(Field, null, default).Losses!;
        IReadOnlyList<BeamSample> beam = SolarYear.Create(Evaluator.Plant.Site, Sampling.Hourly, new CruzSunModel(), new LaueDniModel()).Beam;

        (double Aimed, double Interpolated)[] efficiencies = [.. Enumerable.Range(0, 24).Select(step => beam[(457 * step + 5) % beam.Count]).Select(sample =>
        {
            InstantResult aimed = Evaluator.EvaluateAtDni(Field, SunPosition.FromDirection(sample.Sun), sample.DniWPerM2);
            double unaimed = aimed.Efficiency / (1 - aimed.AimingLoss!.Value);
            return (aimed.Efficiency, unaimed * losses.ShareKept(0, sample.Sun, unaimed * aimed.MirrorAreaM2 * sample.DniWPerM2 / 1000));
        })];

        efficiencies.Average(pair => pair.Interpolated - pair.Aimed).Should().BeApproximately(0, 0.002);
        Year.Value.AimingLoss.Should().BeGreaterThan(0.01, "the limit must bind for this to show anything");
    }

    [Test]
    public void Energy_still_adds_up()
    {
        AnnualResult year = Year.Value, open = Evaluator.WithPlant(SamPlant.Plant).EvaluateYear(Field);

        year.AbsorbedMWh.Should().BeApproximately((1 - year.AimingLoss!.Value) * open.AbsorbedMWh, 1e-6);
        year.MonthlyAbsorbedMWh.Sum().Should().BeApproximately(year.AbsorbedMWh, 1e-6);
        year.HeliostatAbsorbedMWh.Sum().Should().BeApproximately(year.AbsorbedMWh, 1e-6);
        year.Factors.ShadowBlock.Should().BeApproximately(open.Factors.ShadowBlock, 1e-12);
    }

    [Test]
    public void The_year_has_the_same_bits_at_any_thread_count() =>
        new FieldEvaluator(Evaluator.Plant, SamPlant.Options with { Threads = Evaluator.Options.Threads + 2 }).EvaluateYear(Field).MonthlyAbsorbedMWh.Should().Equal(Year.Value.MonthlyAbsorbedMWh);

    [Test]
    public void A_limit_that_is_never_reached_costs_nothing() =>
        Evaluator.WithPlant(AimTests.Limited(SamPlant.Plant, 1000)).EvaluateYear(Field).AimingLoss.Should().Be(0);

    [Test]
    [Category("Slow")]
    public void The_traced_year_honours_the_limit()
    {
        TraceResult traced = new RayTracer(Evaluator.Plant, new() { Rays = 400_000, Attenuation = SamPlant.Options.Attenuation }).TraceYear(Field);

        traced.Efficiency.Should().BeApproximately(Year.Value.Efficiency, 0.002 + 3 * traced.StandardError);
    }
}
