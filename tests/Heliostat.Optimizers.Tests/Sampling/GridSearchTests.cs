namespace Heliostat.Optimizers.Tests;

public class GridSearchTests
{
    private static readonly Problem PaperBox = new()
    {
        Variables = [new("a", 2, 8) { GridStep = 0.05 }, new("b", 0.45, 0.70) { GridStep = 0.005 }],
        Objective = x => x[0] < 3 ? Score.Infeasible(3 - x[0]) : x[0] - x[1],
    };

    [Test]
    public void The_papers_steps_give_its_6171_points_and_a_full_landscape()
    {
        SearchResult result = new GridSearch().Optimize(PaperBox);

        (result.Evaluations, result.StopReason).Should().Be((6171, StopReason.Completed));
        result.Point.Should().Equal(8, 0.45);
        Landscape landscape = result.Landscape!;
        landscape.Axes.Select(axis => (axis.Count, axis[0], axis[^1])).Should().Equal((121, 2, 8), (51, 0.45, 0.70));
        (from i in Enumerable.Range(0, 121) from j in Enumerable.Range(0, 51) select (i, j))
            .Should().OnlyContain(node => Matches(landscape, node.i, node.j));
    }

    [Test]
    public void A_step_that_does_not_divide_the_range_still_reaches_the_upper_bound() =>
        new GridSearch().Optimize(PaperBox with { Variables = [new("a", 3, 4) { GridStep = 0.375 }, new("b", 1, 1)] })
            .Landscape!.Axes.SelectMany(axis => axis).Should().Equal(3, 3.375, 3.75, 4, 1);

    [Test]
    public void A_grid_cut_short_has_seen_the_whole_box_coarsely()
    {
        SearchResult result = new GridSearch { PointsPerAxis = 17 }.Optimize(PaperBox, new() { MaxEvaluations = 9 });

        result.StopReason.Should().Be(StopReason.EvaluationLimit);
        (from i in new[] { 0, 8, 16 } from j in new[] { 0, 8, 16 } select result.Landscape!.ScoreAt(i, j)).Should().NotContainNulls();
        result.Landscape!.ScoreAt(4, 4).Should().BeNull();
    }

    [TestCase("parabola", 101)]
    [TestCase("himmelblau", 51 * 51)]
    [TestCase("ellipsoid", 4096)]
    public void Without_steps_the_grid_stays_affordable(string name, int nodes) =>
        new GridSearch().DefaultEvaluations(TestProblems.Named(name)).Should().Be(nodes);

    private static bool Matches(Landscape landscape, int i, int j) => landscape.ScoreAt(i, j) == PaperBox.Objective([landscape.Axes[0][i], landscape.Axes[1][j]]);
}
