using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization.Tests;

public class PatternSearchTests
{
    private static readonly PatternSearchOptions Quick = PatternSearchOptions.Cruz2018 with
    {
        Evaluation = EvaluationOptions.Cruz2018 with { Sampling = Sampling.Fast, Threads = 1 },
        MaxEvaluations = 60,
    };

    [Test]
    public void The_result_holds_a_legal_field_its_year_and_the_parameters_that_make_it()
    {
        PatternSearchResult result = Search(Quick);

        result.Parameters.Keys.Should().Equal("a", "b");
        result.Field.Should().Equal(new PatternGenerator(new SpiralPattern(), Plant.Cruz2018, 20, Quick.Land).Generate(result.Parameters).RequireField());
        Quick.Land.FindViolations(Plant.Cruz2018, result.Field).Should().BeEmpty();
        result.Year.Efficiency.Should().Be(result.Search.Value)
            .And.Be(new FieldEvaluator(Plant.Cruz2018, Quick.Evaluation).EvaluateYear(result.Field).Efficiency);
    }

    [Test]
    public void The_papers_spiral_is_searched_with_the_papers_settings()
    {
        IReadOnlyList<Variable> variables = Search(Quick).Search.Variables;

        variables.Should().Equal(
            new Variable("a", 2, 8) { GridStep = 0.05, MutationWidth = 1 },
            new Variable("b", 0.45, 0.70) { GridStep = 0.005, MutationWidth = 0.15 });
    }

    [Test]
    public void An_infeasible_layout_counts_but_is_not_evaluated()
    {
        int years = 0;

        SearchResult search = Search(Quick with { Optimizer = new RandomSearch(), Objective = _ => ++years }).Search;

        search.Evaluations.Should().Be(60);
        years.Should().Be(60 - search.InfeasibleEvaluations).And.BeLessThan(30);
    }

    [Test]
    public void The_same_seed_gives_the_same_layout_at_any_thread_count()
    {
        PatternSearchOptions threaded = Quick with { Evaluation = Quick.Evaluation with { Threads = 3 }, BatchEvaluator = new ParallelBatchEvaluator { Threads = 3 } };

        Search(threaded).Field.Should().Equal(Search(Quick).Field).And.NotEqual(Search(Quick with { Seed = 2, MaxEvaluations = 20 }).Field);
    }

    [Test]
    public void An_objective_of_ones_own_may_add_a_constraint()
    {
        static double Reach(Field field) => field.Max(place => double.Hypot(place.X, place.Y));

        PatternSearchResult widest = Search(Quick with
        {
            MaxEvaluations = null,
            Objective = year => Reach(year.Field) > 90 ? Score.Infeasible(Reach(year.Field) - 90) : Reach(year.Field),
        });

        Reach(widest.Field).Should().BeInRange(90 - 1e-3, 90);
    }

    [Test]
    public void Bounds_narrow_or_fix_a_parameter_and_keep_its_grid_step()
    {
        PatternSearchResult result = Search(Quick with { Optimizer = new GridSearch(), Bounds = [new("b", 0.6, 0.62), new("a", 9, 9)] });

        result.Parameters["a"].Should().Be(9);
        result.Parameters["b"].Should().BeInRange(0.6, 0.62);
        result.Search.Evaluations.Should().Be(5);
    }

    [Test]
    public void The_start_is_tried_first() =>
        Search(Quick with { Start = new Dictionary<string, double> { ["b"] = 0.65 }, MaxEvaluations = 1 }).Parameters.Values.Should().Equal(8, 0.65);

    [Test]
    public void A_cancelled_search_returns_its_best_so_far()
    {
        using var source = new CancellationTokenSource();
        List<double> seen = [];
        PatternSearchOptions options = Quick with
        {
            Objective = year =>
            {
                seen.Add(year.Efficiency);
                if (seen.Count == 3)
                {
                    source.Cancel();
                }

                return year.Efficiency;
            },
        };

        PatternSearchResult result = PatternSearch.Optimize(Plant.Cruz2018, new SpiralPattern(), 20, options, null, source.Token);

        result.Search.StopReason.Should().Be(StopReason.Cancelled);
        seen.Should().HaveCount(3);
        result.Year.Efficiency.Should().Be(seen.Max());
    }

    [TestCaseSource(typeof(Optimizer), nameof(Optimizer.Names))]
    public void A_box_without_a_feasible_layout_says_why(string name) =>
        FluentActions.Invoking(() => Search(Quick with { Optimizer = Optimizer.FromName(name), MaxEvaluations = null, Bounds = [new("a", 2, 3)] }))
            .Should().Throw<InvalidInputException>().WithMessage("No feasible point was found with a from 2 to 3, b from 0.45 to 0.7 *must be at least 14.142136 m apart.");

    [Test]
    public void A_name_that_the_pattern_lacks_is_refused()
    {
        FluentActions.Invoking(() => Search(Quick with { Bounds = [new("c", 0, 1)] }))
            .Should().Throw<InvalidInputException>().WithMessage("A name in the bounds is c; it must be a parameter of the pattern spiral: a, b.");
        FluentActions.Invoking(() => Search(Quick with { Start = new Dictionary<string, double> { ["A"] = 7 } }))
            .Should().Throw<InvalidInputException>().WithMessage("A name in the start is A; it must be a parameter of the pattern spiral: a, b.");
    }

    [Test]
    public void Two_ranges_for_one_parameter_are_refused() =>
        FluentActions.Invoking(() => Search(Quick with { Bounds = [new("a", 7, 8), new("a", 6, 8)] }))
            .Should().Throw<InvalidInputException>().WithMessage("The number of bounds for a is 2; it must be 1.");

    // The optimum of 50 lies beside a bound, and that of 200 on the collision edge.
    [TestCase("multistart", 50, 250)]
    [TestCase("multistart", 200, 250)]
    [TestCase("uego", 50, 1000)]
    [Category("Slow")]
    public void It_reaches_the_best_known_spiral(string name, int count, int budget)
    {
        double bestKnown = TestData.ReferenceRows("paper/best-known.csv").Single(row => row.Number("count") == count).Number("efficiency");

        PatternSearchResult result = PatternSearch.Optimize(Plant.Cruz2018, new SpiralPattern(), count, PatternSearchOptions.Cruz2018 with { Optimizer = Optimizer.FromName(name) });

        result.Year.Efficiency.Should().BeApproximately(bestKnown, 1e-6);
        result.Search.Evaluations.Should().BeLessThanOrEqualTo(budget);
    }

    private static PatternSearchResult Search(PatternSearchOptions options) => PatternSearch.Optimize(Plant.Cruz2018, new SpiralPattern(), 20, options);
}
