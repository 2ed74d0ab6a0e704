namespace Heliostat.Optimizers.Tests;

public class SassTests
{
    [TestCase("parabola")]
    [TestCase("himmelblau")]
    [TestCase("ellipsoid")]
    public void It_descends_to_a_minimum(string name) => new Sass().Gaps(name, 3).Should().OnlyContain(gap => gap < 1e-6);

    [Test]
    public void Its_steps_follow_the_rule_of_Solis_and_Wets()
    {
        // Forward, back or neither: runs of three of each kind, and broken runs.
        const string Outcomes = "FFBFNNNBNNFNNNNNNBBBFN";
        List<bool> answers = [.. Outcomes.SelectMany(outcome => outcome == 'F' ? [true] : new[] { false, outcome == 'B' })];
        List<IReadOnlyList<double>> log = [];
        Problem scripted = TestProblems.Minimize(1, 0, 1, _ => log.Count == 1 ? 0 : answers[log.Count - 2] ? -log.Count : 1).Logged(log);
        var session = new SearchSession(new Sass(), scripted, new SearchOptions(), 100, null, default);
        var twin = new SearchSession(new Sass(), scripted, new SearchOptions(), 100, null, default);
        var walk = new SassWalk(session, session.Evaluate([0.5]), 0.001, 1);

        var (center, bias, spread, run) = (0.5, 0.0, 0.001, 0);
        foreach (char outcome in Outcomes)
        {
            int first = log.Count;
            double step = bias + (spread * twin.RandomGaussian()[0]);

            walk.Step();

            double[] tried = outcome == 'F' ? [center + step] : [center + step, center - step];
            log[first..].Select(point => point[0]).Should().Equal(tried, (one, other) => Math.Abs(one - other) < 1e-15);
            (center, bias, run) = outcome switch
            {
                'F' => (center + step, (0.2 * bias) + (0.4 * step), Math.Max(run, 0) + 1),
                'B' => (center - step, bias - (0.4 * step), Math.Max(run, 0) + 1),
                _ => (center, bias / 2, Math.Min(run, 0) - 1),
            };
            (spread, run) = run switch { 3 => (2 * spread, 0), -3 => (spread / 2, 0), _ => (spread, run) };
        }
    }

    [Test]
    public void No_step_is_longer_than_allowed()
    {
        Problem ramp = TestProblems.Minimize(1, 0, 1, x => x[0]);

        SearchResult result = new Sass { MaxStep = 0.01 }.Optimize(ramp, new() { Start = [1], MaxEvaluations = 2000 });

        result.Value.Should().Be(0);
        result.History.Zip(result.History.Skip(1), (from, to) => from.Point[0] - to.Point[0]).Should().OnlyContain(step => step <= 0.01 + 1e-15);
    }
}
