namespace Heliostat.Optimizers.Tests;

public class CustomOptimizerTests
{
    [Test]
    public void A_method_that_never_stops_is_stopped_at_its_budget()
    {
        SearchResult result = new Marcher(0.25).Optimize(TestProblems.Named("parabola"));

        (result.Point[0], result.Evaluations, result.StopReason).Should().Be((1.25, 10, StopReason.EvaluationLimit));
    }

    [Test]
    public void A_point_outside_the_box_never_reaches_the_objective() =>
        FluentActions.Invoking(() => new Marcher(4).Optimize(TestProblems.Named("parabola")))
            .Should().Throw<ArgumentException>().WithMessage("x0 in a point that the optimizer chose is 8; it must be from -5 to 5.");

    private sealed class Marcher(double stride) : IOptimizer
    {
        public string Name => "marcher";

        public int DefaultEvaluations(Problem problem) => 10;

        public StopReason Search(SearchSession session)
        {
            for (double x = 0; ; x += stride)
            {
                session.Evaluate([x]);
            }
        }
    }
}
