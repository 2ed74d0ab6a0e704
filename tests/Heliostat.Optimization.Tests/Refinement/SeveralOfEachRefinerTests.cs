using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

public class SeveralOfEachRefinerTests
{
    private static readonly Plant Mixed = new()
    {
        Site = new Site { LatitudeDegrees = 37 },
        Tower = new Tower { HeightMeters = 40, XMeters = -45, DiameterMeters = 3 },
        OtherTowers = [new Tower { HeightMeters = 40, XMeters = 45 }],
        Receiver = new CylinderReceiver { HeightMeters = 4, DiameterMeters = 3 },
        OtherReceivers = [new CylinderReceiver { HeightMeters = 4, DiameterMeters = 3, Center = new Position(45, 0, 40) }],
        Mirror = new Mirror { WidthMeters = 8, HeightMeters = 6, PivotHeightMeters = 4, MinRadiusMeters = 30 },
        OtherMirrors = [new Mirror { WidthMeters = 4, HeightMeters = 3, PivotHeightMeters = 2, Reflectivity = 0.9 }],
    };

    /// <summary>Both sizes in turn, in a block north of the eastern tower.</summary>
    private static readonly Field Block = new Field(Enumerable.Range(0, 30).Select(index => new Position(11 * (index % 6), 60 + 11 * (index / 6))))
        .WithMirrorIndices(Enumerable.Range(0, 30).Select(index => index % 2));

    private static readonly RefineOptions Options = new() { Effort = Effort.Quick, Land = new Land { MinRadiusMeters = 12, MaxRadiusMeters = 120 } };

    [Test]
    public void Heliostats_keep_their_design_and_a_given_receiver_and_the_others_choose()
    {
        Field given = Block.WithReceiverIndices(Enumerable.Range(0, 30).Select(index => index < 4 ? 1 : (int?)null));

        RefineResult refined = FieldRefiner.Refine(Mixed, given, Options);

        refined.Year.Efficiency.Should().BeGreaterThan(refined.InitialYear.Efficiency + 0.03);
        refined.Field.MirrorIndices.Should().Equal(given.MirrorIndices);
        refined.Field.ReceiverIndices!.Take(4).Should().AllBeEquivalentTo(1);
        refined.Field.ReceiverIndices.Should().NotEqual(refined.InitialYear.Field.ReceiverIndices);
        Options.Land.FindViolations(Mixed, refined.Field).Should().BeEmpty();
        FieldRefiner.Refine(Mixed, given, Options with { Evaluation = new EvaluationOptions { Threads = 1 } }).Field.Should().Equal(refined.Field);
    }

    [Test]
    public void The_best_places_go_to_the_mirrors_that_reflect_most()
    {
        Plant plant = Mixed with { OtherTowers = [], OtherReceivers = [], Tower = Mixed.Tower with { XMeters = 0 }, OtherMirrors = [Mixed.Mirror with { Reflectivity = 0.3 }] };

        AnnualResult year = FieldRefiner.Refine(plant, Block, Options).Year;

        Mean(0).Should().BeGreaterThan(Mean(1) + 0.01);

        double Mean(int design) => year.HeliostatFactors.Where((_, index) => Block.MirrorIndices![index] == design).Average(factors => factors.Efficiency / factors.Reflectivity);
    }
}
