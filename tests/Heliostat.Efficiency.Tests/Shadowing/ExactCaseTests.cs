using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

/// <summary>Both engines against a separately written brute-force program.</summary>
[Category("Exactness")]
public sealed class ExactCaseTests
{
    private static IEnumerable<TestCaseData> Rows(ShadowEngine engine, string speed) =>
        from row in TestData.ReferenceRows("exact/expected.csv")
        where speed == (engine == ShadowEngine.Reference && row["azimuth"] == "year" && row["case"] != "spiral-50" ? "slow" : "quick")
        select new TestCaseData(row).SetArgDisplayNames(row["case"], row["azimuth"], row["elevation"]);

    [TestCaseSource(nameof(Rows), new object[] { ShadowEngine.Fast, "quick" })]
    public void The_fast_engine_matches(Dictionary<string, string> row) => AssertMatches(row, ShadowEngine.Fast);

    [TestCaseSource(nameof(Rows), new object[] { ShadowEngine.Reference, "quick" })]
    public void The_reference_engine_matches(Dictionary<string, string> row) => AssertMatches(row, ShadowEngine.Reference);

    [Explicit("Minutes of polygon clipping.")]
    [TestCaseSource(nameof(Rows), new object[] { ShadowEngine.Reference, "slow" })]
    public void The_reference_engine_matches_the_long_years(Dictionary<string, string> row) => AssertMatches(row, ShadowEngine.Reference);

    private static void AssertMatches(Dictionary<string, string> row, ShadowEngine engine)
    {
        Project project = ReferenceCase.Load($"exact/{row["case"]}.json");
        var evaluator = new FieldEvaluator(project.Plant, project.Evaluation with { Engine = engine });

        EfficiencyFactors factors = row["azimuth"] == "year"
            ? evaluator.EvaluateYear(project.RequireField()).Factors
            : evaluator.Evaluate(project.RequireField(), SunPosition.FromDegrees(row.Number("azimuth"), row.Number("elevation"))).Factors;

        factors.Cosine.Should().BeApproximately(row.Number("cosine"), 1e-8);
        factors.ShadowBlock.Should().BeApproximately(row.Number("shadowBlock"), 1e-8);
        factors.Attenuation.Should().BeApproximately(row.Number("attenuation"), 1e-8);
        factors.Efficiency.Should().BeApproximately(row.Number("efficiency"), 1e-8);
    }
}
