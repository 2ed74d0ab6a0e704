using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

public sealed class FieldRefinerTests
{
    private static readonly Plant Paper = Plant.Cruz2018;

    private static readonly RefineOptions Quick = new()
    {
        Effort = Effort.Quick,
        Land = new Land { MinRadiusMeters = 15 },
        Evaluation = new EvaluationOptions { Interception = new FullInterception(), Threads = 1 },
    };

    [Test]
    public void It_beats_the_best_spiral_on_a_year_that_it_never_saw()
    {
        RefineOptions options = Quick with { Land = Quick.Land with { SectorDegrees = 180 } };
        Field spiral = new PatternGenerator(new SpiralPattern(), Paper, 100, options.Land)
            .Generate(new Dictionary<string, double> { ["a"] = 7.0286, ["b"] = 0.634188 }).RequireField();

        Field refined = FieldRefiner.Refine(Paper, spiral, options).Field;

        // The best spiral scores 0.8274, and annealing with single moves reached 0.8434.
        new FieldEvaluator(Paper, Quick.Evaluation with { Sampling = Sampling.Hourly }).EvaluateYear(refined).Efficiency.Should().BeGreaterThan(0.8434);
        options.Land.FindViolations(Paper, refined).Should().BeEmpty();
    }

    [Test]
    public void A_seed_gives_the_same_layout_at_any_thread_count()
    {
        Field field = Rows(9, 8);
        Field one = FieldRefiner.Refine(Paper, field, Quick).Field;

        FieldRefiner.Refine(Paper, field, Quick with { Evaluation = Quick.Evaluation with { Threads = 3 } }).Field.Should().Equal(one);
        FieldRefiner.Refine(Paper, field, Quick with { Seed = 2 }).Field.Should().NotEqual(one);
    }

    [Test]
    public void Threads_that_move_a_large_field_at_once_give_the_layout_of_one()
    {
        Field field = Rows(34, 34);
        Field Refined(int threads)
        {
            using var stop = new CancellationTokenSource();
            var watch = new Relay<LayoutProgress>(_ => stop.Cancel());
            return FieldRefiner.Refine(Paper, field, Quick with { Evaluation = Quick.Evaluation with { Threads = threads, Sampling = Sampling.Fast } }, watch, stop.Token).Field;
        }

        Refined(4).Should().Equal(Refined(1)).And.NotEqual(field);
    }

    [Test]
    public void It_is_never_worse_than_what_it_was_given()
    {
        Field refined = FieldRefiner.Refine(Paper, Rows(3, 3), Quick).Field;

        foreach (int seed in new[] { 2, 3, 4 })
        {
            RefineResult again = FieldRefiner.Refine(Paper, refined, Quick with { Seed = seed });
            again.Year.Efficiency.Should().BeGreaterThanOrEqualTo(again.InitialYear.Efficiency);
            refined = again.Field;
        }
    }

    [Test]
    public void Heliostats_on_the_wrong_side_are_carried_across([Values(37.4, -37.4)] double latitude)
    {
        var wrongSide = new Field(Rows(4, 3).Select(position => new Position(position.X, -Math.Sign(latitude) * position.Y)));

        Field refined = FieldRefiner.Refine(Paper with { Site = new Site { LatitudeDegrees = latitude } }, wrongSide, Quick).Field;

        refined.Should().OnlyContain(position => position.Y * latitude > 0);
    }

    [Test]
    public void A_road_through_a_sloping_field_is_cleared_and_names_stay()
    {
        var land = new Land
        {
            MinRadiusMeters = 40,
            Exclude = [new Polygon([new(-6, 0), new(6, 0), new(6, 500), new(-6, 500)])],
            Terrain = new Terrain([new(-900, -900, -45), new(900, -900, -45), new(900, 900, 45), new(-900, 900, 45)]),
        };
        var field = new Field(Rows(5, 4), Enumerable.Range(0, 20).Select(index => $"H{index}"));

        RefineResult result = FieldRefiner.Refine(Paper, field, Quick with { Land = land });

        land.FindViolations(Paper, result.Field).Should().BeEmpty();
        result.Field.Names.Should().Equal(field.Names);
        result.Warnings.Should().ContainSingle().Which.Should().Match("The given layout breaks*respects both.");
    }

    [Test]
    public void A_layout_without_terrain_keeps_to_its_own_ground([Values(0, 0.04)] double slope)
    {
        Position[] corners = [new(-400, -100), new(400, -100), new(400, 500), new(-400, 500)];
        var field = new Field(Rows(4, 3).Concat(corners).Select(position => new Position(position.X, position.Y, 3 + slope * position.Y)));

        RefineResult result = FieldRefiner.Refine(Paper, field, Quick);

        result.Year.Efficiency.Should().BeGreaterThan(result.InitialYear.Efficiency);
        result.Field.Should().OnlyContain(position => Math.Abs(position.Z - 3 - slope * position.Y) < 1e-3);
        result.Warnings.Should().HaveCount(slope == 0 ? 0 : 1);
    }

    [Test]
    public void The_land_is_respected_even_at_a_loss()
    {
        var land = new Land { MinRadiusMeters = 2000 };

        RefineResult result = FieldRefiner.Refine(Paper, Rows(3, 2), Quick with { Land = land });

        land.FindViolations(Paper, result.Field).Should().BeEmpty();
        result.Warnings.Should().ContainSingle().Which.Should().Match("*least radius of 2000 m*which costs 0.*");
    }

    [Test]
    public void A_layout_too_tight_for_any_legal_one_to_match_is_returned_with_the_reason()
    {
        Field field = Rows(3, 2);

        RefineResult result = FieldRefiner.Refine(Paper with { Mirror = Paper.Mirror with { MinSpacingMeters = 900 } }, field, Quick);

        result.Field.Should().BeSameAs(field);
        result.Warnings.Should().ContainSingle().Which.Should().Match("*least spacing is 900 m*best legal layout reached only 0.*unchanged*");
    }

    [Test]
    public void Land_packed_almost_solid_still_gains([Values(Effort.Quick, Effort.Normal)] Effort effort)
    {
        var land = new Land { MaxRadiusMeters = 60 };
        Field packed = FieldDesigner.Design(
            Paper, DesignTarget.FromCount(60), new DesignOptions { Land = land, Evaluation = Quick.Evaluation, Effort = Effort.Quick, Refine = false }).Field;

        RefineResult result = FieldRefiner.Refine(Paper, packed, Quick with { Land = land, Effort = effort });

        result.Year.Efficiency.Should().BeGreaterThan(result.InitialYear.Efficiency + 0.001);
        land.FindViolations(Paper, result.Field).Should().BeEmpty();
    }

    [Test]
    public void More_heliostats_than_the_land_holds_are_refused() =>
        FluentActions.Invoking(() => FieldRefiner.Refine(Paper, Rows(5, 4), Quick with { Land = new Land { MaxRadiusMeters = 20 } }))
            .Should().Throw<InvalidInputException>().WithMessage("*fit the 20 heliostats*");

    [Test]
    public void Land_without_room_for_a_mirror_is_refused()
    {
        var land = new Land { Include = [new Polygon([new(0, 100), new(5, 100), new(5, 105)])] };

        FluentActions.Invoking(() => FieldRefiner.Refine(Paper, Rows(2, 1), Quick with { Land = land }))
            .Should().Throw<InvalidInputException>().WithMessage("*off the land*");
    }

    [Test]
    public void Cancelling_keeps_the_gains_so_far([Values(0.1, 0.6)] double fraction)
    {
        using var source = new CancellationTokenSource();
        var progress = new CancelAt(fraction, source);

        RefineResult result = FieldRefiner.Refine(Paper, Rows(5, 4), Quick, progress, source.Token);

        result.WasCancelled.Should().BeTrue();
        result.Year.Efficiency.Should().BeGreaterThanOrEqualTo(progress.AtCancellation!.BestEfficiency);
        result.Year.Efficiency.Should().BeGreaterThan(result.InitialYear.Efficiency);
    }

    [Test]
    public void One_heliostat_finds_the_best_spot_on_the_meridian()
    {
        RefineResult result = FieldRefiner.Refine(Paper, new Field([new Position(300, -200)]), Quick);

        var evaluator = new FieldEvaluator(Paper, Quick.Evaluation);
        double best = Enumerable.Range(3, 30).Max(step => evaluator.EvaluateYear(new Field([new Position(0, 5 * step)])).Efficiency);
        result.Year.Efficiency.Should().BeApproximately(best, 1e-3);
    }

    private static Field Rows(int columns, int rows) => new(
        from row in Enumerable.Range(0, rows)
        from column in Enumerable.Range(0, columns)
        select new Position(16 * (column - columns / 2), 120 + 16 * row));

    private sealed class CancelAt(double fraction, CancellationTokenSource source) : IProgress<LayoutProgress>
    {
        public LayoutProgress? AtCancellation { get; private set; }

        public void Report(LayoutProgress value)
        {
            if (value.Fraction > fraction && AtCancellation is null)
            {
                AtCancellation = value;
                source.Cancel();
            }
        }
    }
}
