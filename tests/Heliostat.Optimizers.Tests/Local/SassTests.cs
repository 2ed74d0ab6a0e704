namespace Heliostat.Optimizers.Tests;

public class SassTests
{
    [TestCase("parabola")]
    [TestCase("himmelblau")]
    [TestCase("ellipsoid")]
    public void It_descends_to_a_minimum(string name) => new Sass().Gaps(name, 3).Should().OnlyContain(gap => gap < 1e-6);

    [Test]
    public void No_step_is_longer_than_allowed()
    {
        Problem ramp = TestProblems.Minimize(1, 0, 1, x => x[0]);

        SearchResult result = new Sass { MaxStep = 0.01 }.Optimize(ramp, new() { Start = [1], MaxEvaluations = 2000 });

        result.Value.Should().Be(0);
        result.History.Zip(result.History.Skip(1), (from, to) => from.Point[0] - to.Point[0]).Should().OnlyContain(step => step <= 0.01 + 1e-15);
    }
}
