using Heliostat.Core;
using static Heliostat.Optimization.Tests.SmallPlants;

namespace Heliostat.Optimization.Tests;

/// <summary>Fields that are laid out for cost, by the choice of places alone and by the refiner alone.</summary>
public class ValuationTests
{
    private static readonly Lazy<Field> ForEfficiency = new(() => FieldDesigner.Design(Open, DesignTarget.FromCount(120), Hasty).Field);

    [Test]
    public void Dear_land_makes_a_field_smaller([Values] bool byRefiner) =>
        Open.LandAreaM2(LayOut(new Valuation((_, _) => new PlaceValue(1, 0, 100), 1e-3, 100), byRefiner)).Should().BeLessThan(0.8 * Open.LandAreaM2(ForEfficiency.Value));

    [Test]
    public void A_field_moves_to_where_light_is_worth_more([Values] bool byRefiner) =>
        LayOut(new Valuation((x, _) => new PlaceValue(1 + 0.2 * Math.Tanh(x / 100), 0, 0), 0, 0), byRefiner).Average(place => place.X).Should().BeGreaterThan(10);

    [Test]
    public void A_field_moves_away_from_a_rent([Values] bool byRefiner) =>
        LayOut(new Valuation((x, _) => new PlaceValue(1, 0.15 * Math.Tanh(x / 100), 0), 0, 0), byRefiner).Average(place => place.X).Should().BeLessThan(-10);

    [Test]
    public void The_fence_grows_as_the_land_does()
    {
        var random = new Random(1);
        (double X, double Y)[] places = [.. Enumerable.Range(0, 3000).Select(_ => (Radius: Math.Sqrt(random.NextDouble()), Way: double.SinCosPi(2 * random.NextDouble())))
            .Select(at => (500 * at.Radius * at.Way.SinPi, 100 + 300 * at.Radius * at.Way.CosPi))];
        var fence = new Fence(places, 5);

        // Scaling by a share adds twice that share of the area.
        double growth = places.Sum(place => fence.At(place.X, place.Y) is var added ? added.East * place.X + added.North * place.Y : 0);

        (growth / (2 * Math.PI * 500 * 300)).Should().BeApproximately(1, 0.03);
        fence.At(0, 100).Should().Be((0.0, 0.0, 0.0));
        fence.At(0, 450).AreaM2.Should().BeGreaterThan(fence.At(0, 410).AreaM2);
    }

    private static Field LayOut(Valuation valuation, bool byRefiner) => byRefiner
        ? FieldRefiner.Refine(Open, ForEfficiency.Value, new RefineOptions { Land = Hasty.Land, Effort = Effort.Quick, Valuation = valuation }).Field
        : FieldDesigner.Design(Open, DesignTarget.FromCount(120), Hasty with { Valuation = valuation }).Field;
}
