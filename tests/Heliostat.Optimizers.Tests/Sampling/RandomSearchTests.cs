namespace Heliostat.Optimizers.Tests;

public class RandomSearchTests
{
    [Test]
    public void The_papers_1250_points_fill_the_box_evenly()
    {
        List<IReadOnlyList<double>> log = [];

        new RandomSearch().Optimize(TestProblems.Named("himmelblau").Logged(log)).Evaluations.Should().Be(1250);

        // A quarter's count has a standard deviation of 15.
        log.CountBy(point => (point[0] > 0, point[1] > 0)).Should().HaveCount(4).And.OnlyContain(quarter => Math.Abs(quarter.Value - 312.5) < 60);
    }

    [Test]
    public void Each_seed_draws_its_own_points() => new RandomSearch().Gaps("himmelblau", 5, 20).Should().OnlyHaveUniqueItems();
}
