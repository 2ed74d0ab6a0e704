using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

public sealed class HillDesignTests
{
    /// <summary>A wall 80 m high, 120 m north of the tower, that reaches from there to the east: it hides the receiver from the best land.</summary>
    private static readonly Terrain Wall = new(
        from x in (double[])[-900, -10, 0, 900]
        from y in (double[])[-900, 115, 120, 125, 900]
        select new Position(x, y, x >= 0 && y == 120 ? 80 : 0));

    private static readonly Land Land = new() { Terrain = Wall, MinRadiusMeters = 50, Exclude = [new Polygon([new(-12, 113), new(900, 113), new(900, 127), new(-12, 127)])] };
    private static readonly Plant Shaded = Plant.Cruz2018 with { Site = Plant.Cruz2018.Site with { ShadingTerrain = Wall } };

    [Test]
    public void A_design_and_a_refinement_leave_the_land_behind_a_wall()
    {
        var models = new EvaluationOptions { Interception = new ColladoInterception() };
        var options = new DesignOptions { Land = Land, Evaluation = models, Effort = Effort.Quick, Patterns = [new SpiralPattern()] };
        AnnualResult blind = new FieldEvaluator(Shaded, models).EvaluateYear(FieldDesigner.Design(Plant.Cruz2018, DesignTarget.FromCount(80), options with { Refine = false }).Field);

        DesignResult design = FieldDesigner.Design(Shaded, DesignTarget.FromCount(80), options);
        RefineResult refined = FieldRefiner.Refine(Shaded, blind.Field, new RefineOptions { Land = Land, Evaluation = models, Effort = Effort.Quick });

        blind.HeliostatFactors.Count(factors => factors.ShadowBlock < 0.1).Should().BeGreaterThan(8);
        foreach (AnnualResult year in (AnnualResult[])[design.Year, refined.Year])
        {
            year.HeliostatFactors.Should().OnlyContain(factors => factors.ShadowBlock > 0.7);
            year.Efficiency.Should().BeGreaterThan(blind.Efficiency + 0.05);
        }
    }
}
