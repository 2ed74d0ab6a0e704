using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

public class PatternTunerTests
{
    private static readonly Plant SmallMirrors = Plant.Cruz2018 with
    {
        Mirror = new Mirror { WidthMeters = 4, HeightMeters = 3, SlopeErrorMrad = 2 },
        Receiver = new CylinderReceiver { HeightMeters = 10, DiameterMeters = 8 },
    };

    private static readonly LandRules Rules = new(SmallMirrors, new Land { MinRadiusMeters = 50 });
    private static readonly FieldEvaluator Evaluator = new(SmallMirrors);
    private static readonly PromiseMap Map = new(Rules, Evaluator);

    [TestCase(0, 80)]
    [TestCase(-130, 410)]
    [TestCase(333, -777)]
    public void The_map_gives_a_lone_heliostats_efficiency(double x, double y)
    {
        double exact = new FieldEvaluator(SmallMirrors).EvaluateYear(new Field([new(x, y)])).Efficiency;

        Map.At(x, y).Promise.Should().BeApproximately(exact, 0.002);
    }

    [Test]
    public void The_shortlist_stops_early_and_still_holds_the_most_promising_places()
    {
        var generator = new PatternGenerator(new RadialStaggerPattern(), Rules, 1000);
        IEnumerable<(double X, double Y)> places = generator.AllowedPlaces([.. generator.Parameters.Select(parameter => parameter.Default)]);
        int read = 0;

        Position[] shortlist = Map.Shortlist(places.Where(_ => ++read > 0), Rules, 1000);

        read.Should().BeLessThan(8000, "without the early stop it would read 17,000");
        shortlist.Min(place => Map.At(place.X, place.Y).Promise)
            .Should().Be(places.Take(30_000).Select(place => Map.At(place.X, place.Y).Promise).OrderDescending().ElementAt(999));
    }

    [Test]
    public void A_scale_model_rates_a_pattern_as_the_full_field_does()
    {
        PatternTrial start = PatternTrial.Start(new PatternGenerator(new RadialStaggerPattern(), Rules, 20_000));
        double Rating(PatternTuner tuner) => tuner.Tune(start, 0.1, 1, 1, new Progress<Optimizers.SearchProgress>(), CancellationToken.None).Rating;

        PatternTuner model = PatternTuner.ScaleModel(Rules, 20_000, Map, Evaluator, 5000)!;

        model.Count.Should().Be(5000);
        Rating(model).Should().BeApproximately(Rating(PatternTuner.FullSize(Rules, 20_000, Map, Evaluator)), 0.01);
    }
}
