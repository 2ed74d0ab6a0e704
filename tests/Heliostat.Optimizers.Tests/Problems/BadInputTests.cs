using System.Globalization;

namespace Heliostat.Optimizers.Tests;

public class BadInputTests
{
    private static readonly Problem Parabola = TestProblems.Named("parabola");

    private static IEnumerable<TestCaseData> Refusals()
    {
        yield return Case(() => new Variable("a", double.NaN, 1), "The lower bound of a is NaN; it must be from *");
        yield return Case(() => new Variable("a", 0, double.PositiveInfinity), "The upper bound of a is Infinity; it must be from *");
        yield return Case(() => new Variable("a", 2.5, 1.5), "The upper bound of a is 1.5; it must be at least its lower bound, 2.5.");
        yield return Case(() => new Variable(" ", 0, 1), "A variable's name is blank*");
        yield return Case(() => new Variable("a", 0, 1) { GridStep = 0 }, "GridStep is 0; it must be a finite number above 0.");
        yield return Case(() => new Variable("a", 0, 1) { MutationWidth = -0.5 }, "MutationWidth is -0.5; it must be a finite number above 0.");
        yield return Case(() => Parabola with { Variables = [] }, "The number of variables is 0; it must be at least 1.");
        yield return Case(() => Parabola with { Variables = [new("a", 0, 1), new("a", 0, 2)] }, "Two variables are called a*");
        yield return Case(() => Parabola with { Goal = (Goal)7 }, "Goal is 7; it must be Maximize or Minimize.");
        yield return Case(() => Score.Infeasible(0), "The distance from feasibility is 0; it must be a finite number above 0.");
        yield return Case(() => new SearchOptions { MaxEvaluations = 0 }, "MaxEvaluations is 0; it must be at least 1.");
        yield return Case(() => new Uego { MinRadius = double.NaN }, "MinRadius is NaN; it must be from 1E-12 to 1.");
        yield return Case(() => new MicraGA { Parents = 7 }, "Parents is 7; it must be even.");
        yield return Case(() => new OptimizerChain(), "The number of stages is 0; it must be at least 1.");
        yield return Case(() => Optimizer.FromName("uego+"), "The optimizer is 'uego+'; it must be one of *uego, micraga, random, grid*");
        yield return Case(() => new Sass().Optimize(Parabola, new() { Start = [5.5] }), "x0 in the start is 5.5; it must be from -5 to 5.");
        yield return Case(() => new Sass().Optimize(Parabola, new() { Start = [0, 0] }), "The number of values in the start is 2; it must be the number of variables, 1.");
        yield return Case(() => new LocalSearch().Optimize(TestProblems.Minimize(1, 0, 1, _ => double.NaN)), "The objective at x0 = 0.5 is NaN; it must be a finite number*");
        yield return Case(() => new GridSearch { PointsPerAxis = 100 }.Optimize(TestProblems.Named("ellipsoid")), "The number of grid nodes is 1000000000000; it must be at most 10000000*");
    }

    [TestCaseSource(nameof(Refusals))]
    public void The_message_names_the_value_and_what_is_allowed_in_any_locale(Func<object> act, string message)
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;

        act.Should().Throw<ArgumentException>().WithMessage(message);
    }

    private static TestCaseData Case(Func<object> act, string message) => new TestCaseData(act, message).SetArgDisplayNames(message.Split(';')[0]);
}
