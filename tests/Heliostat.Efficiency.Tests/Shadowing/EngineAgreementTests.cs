using CsCheck;
using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

[Category("Exactness")]
[TestFixture(128)]
[TestFixture(256)]
[TestFixture(512)]
public sealed class EngineAgreementTests(int vectorBits)
{
    private const double Tolerance = 1e-8;

    private EvaluationOptions Fast => Scene.ShadowsOnly with { VectorBits = vectorBits };

    private static EvaluationOptions Reference => Scene.ShadowsOnly with { Engine = ShadowEngine.Reference };

    [Test]
    public void Scattered_fields_have_the_same_lit_regions() => ForSeeds(300, seed => AssertSameRegions(Scene.Scattered(seed)));

    [Test]
    public void Mixed_sizes_and_towers_have_the_same_lit_regions() => ForSeeds(150, seed => AssertSameRegions(Scene.Scattered(seed).Mixed(seed)));

    [Test]
    public void Canted_facets_have_the_same_lit_regions() => ForSeeds(100, seed => AssertSameRegions(Scene.Scattered(seed).Faceted(seed)));

    [Test]
    public void Mixed_sizes_and_towers_have_the_same_year() => ForSeeds(2, seed => AssertSameYear(Scene.Scattered(seed, maxCount: 9).Mixed(seed), Sampling.Hourly));

    [Test]
    public void Coincident_edges_have_the_same_lit_regions() => ForSeeds(300, seed => AssertSameRegions(Scene.Aligned(seed)));

    [Test]
    public void Large_hilly_fields_have_the_same_lit_regions() => ForSeeds(6, seed => AssertSameRegions(Scene.Scattered(seed, maxCount: 1500)));

    [Test]
    public void The_hourly_year_is_the_same_for_each_heliostat() => ForSeeds(4, seed => AssertSameYear(Scene.Scattered(seed, maxCount: 9), Sampling.Hourly));

    [Test]
    public void The_fast_year_is_the_same_for_each_heliostat() => ForSeeds(8, seed => AssertSameYear(Scene.Scattered(seed, maxCount: 40), Sampling.Fast));

    [Test]
    public void A_stray_heliostat_far_away_changes_nothing_for_the_others()
    {
        Scene scene = Scene.Scattered(7, maxCount: 400);
        AssertSameRegions(scene with { Field = new Field([.. scene.Field, new Position(900_000, -900_000)]), Sun = SunPosition.FromDegrees(135, 1) });
    }

    [Test]
    public void Fields_so_open_that_neighbours_only_graze_have_the_same_year() => ForSeeds(12, seed =>
    {
        Scene scene = Scene.Scattered(seed, maxCount: 24);
        AssertSameYear(scene with { Field = new Field(scene.Field.Select(place => new Position(3 * place.X, 3 * place.Y, place.Z))) }, Sampling.Fast);
    });

    /// <summary>The reference is too slow for so many. Suns that are taken one at a time are held to it above.</summary>
    [Test]
    public void Suns_in_clusters_give_what_they_give_one_at_a_time() => ForSeeds(20, seed =>
    {
        Scene scene = Scene.Scattered(seed, maxCount: 12);
        scene = (seed & 3) == 0 ? scene.Mixed(seed) : scene with { Field = new Field(scene.Field.Select(place => new Position(1.5 * place.X, 1.5 * place.Y, place.Z))) };
        scene = (seed & 24) == 0 ? scene.Faceted(seed) : scene;
        scene = (seed & 4) == 0 ? scene : scene with { Plant = scene.Plant.WithoutTowerShadows() };
        AssertClustersChangeNothing(scene, SolarYear.Create(scene.Plant.Site, Sampling.Hourly, Fast.SunModel, Fast.DniModel).Suns);
    });

    /// <summary>
    /// A beam of equal suns has no margin but that for single precision. The suns lie just either side of where a shadow first touches a
    /// mirror, and where the first mirror faces the zenith.
    /// </summary>
    [Test]
    public void Beams_without_width_miss_no_sliver_of_shadow() => ForSeeds(12, seed =>
    {
        Scene scene = Scene.Scattered(seed, maxCount: 3);
        scene = scene with { Plant = scene.Plant.WithoutTowerShadows() };
        var evaluator = new FieldEvaluator(scene.Plant, Fast);
        Vec3 toAim = evaluator.Model.Aim(scene.Field).Mirrors[0].ToAim;
        Vec3[] suns = [new(-toAim.X, -toAim.Y, Math.Abs(toAim.Z)), .. Enumerable.Range(0, 72).SelectMany(step => AroundFirstShadow(5 * step))];

        AssertClustersChangeNothing(scene, [.. suns.SelectMany(sun => Enumerable.Repeat(sun, SunClusters.Granule))]);

        IEnumerable<Vec3> AroundFirstShadow(double azimuth)
        {
            double low = 0.01, high = 89;
            while (high - low > 1e-8 && (low + high) / 2 is var middle)
            {
                (low, high) = evaluator.Evaluate(scene.Field, SunPosition.FromDegrees(azimuth, middle)).Factors.ShadowBlock < 1 - 1e-13 ? (middle, high) : (low, middle);
            }

            return new[] { low - 3e-6, low - 3e-7, high }.Select(elevation => SunPosition.FromDegrees(azimuth, elevation).Direction);
        }
    });

    [Test]
    public void Blockers_that_are_remembered_give_the_bits_of_those_searched_for() => ForSeeds(20, seed =>
    {
        Scene scene = Scene.Scattered(seed).Mixed(seed);
        var kept = new FieldEvaluator(scene.Plant, Fast);
        foreach (SunPosition sun in new[] { scene.Sun, SunPosition.FromDegrees(100, 15), SunPosition.FromDegrees(200, 50), scene.Sun })
        {
            InstantResult actual = kept.Evaluate(scene.Field, sun), expected = new FieldEvaluator(scene.Plant, Fast).Evaluate(scene.Field, sun);
            actual.HeliostatFactors.Should().Equal(expected.HeliostatFactors);
            actual.Warnings.Should().Equal(expected.Warnings);
        }
    });

    /// <summary>CsCheck seeds only its first case, so the cases are drawn from one seeded generator instead.</summary>
    private static void ForSeeds(int count, Action<int> check)
    {
        var random = new PCG(1, 2018);
        for (int i = 0; i < count; i++)
        {
            int seed = Gen.Int.Generate(random, null, out _);
            using (new FluentAssertions.Execution.AssertionScope($"scene {seed}"))
            {
                check(seed);
            }
        }
    }

    private void AssertClustersChangeNothing(Scene scene, Vec3[] suns)
    {
        var evaluator = new FieldEvaluator(scene.Plant, Fast);
        AimedField field = evaluator.Model.Aim(evaluator.AssignReceivers(scene.Field, CancellationToken.None));
        var clustered = SunSet.Clustered(suns);

        clustered.IsDense.Should().BeTrue();
        PowersUnder(clustered).Should().Equal(PowersUnder(SunSet.Of(suns)), (a, b) => Math.Abs(a - b) < 1e-11);

        double[] PowersUnder(SunSet set) => new FieldIntegrator(evaluator.Model, set).IntegrateSome(field, _ => true);
    }

    private void AssertSameYear(Scene scene, Sampling sampling)
    {
        AnnualResult fast = new FieldEvaluator(scene.Plant, Fast with { Sampling = sampling }).EvaluateYear(scene.Field);
        AnnualResult reference = new FieldEvaluator(scene.Plant, Reference with { Sampling = sampling }).EvaluateYear(scene.Field);
        fast.HeliostatFactors.Should().Equal(reference.HeliostatFactors, (a, b) => Math.Abs(a.Efficiency - b.Efficiency) < Tolerance);
        fast.MonthlyEfficiency.Should().Equal(reference.MonthlyEfficiency, (a, b) => Math.Abs(a - b) < Tolerance);
    }

    private void AssertSameRegions(Scene scene)
    {
        LitRegion[] fast = Regions(Fast), reference = Regions(Reference);
        fast.Zip(reference, Distance).Max().Should().BeLessThan(Tolerance, "{0} at {1}", scene.Plant, scene.Sun);

        LitRegion[] Regions(EvaluationOptions options) => new FieldEvaluator(scene.Plant, options).Illuminate(scene.Field, scene.Sun, default).LitRegions;

        static double Distance(LitRegion a, LitRegion b) =>
            new[] { a.Fraction - b.Fraction, a.X - b.X, a.Y - b.Y, a.XX - b.XX, a.XY - b.XY, a.YY - b.YY }
                .Sum(difference => double.IsNaN(difference) ? 1 : Math.Abs(difference));
    }
}
