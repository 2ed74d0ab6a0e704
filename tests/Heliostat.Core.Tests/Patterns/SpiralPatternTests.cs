namespace Heliostat.Core.Tests;

public class SpiralPatternTests
{
    private static readonly Land PolewardHalf = new() { SectorDegrees = 180 };

    [TestCase(37.4, 50, 8, 0.63)]
    [TestCase(37.4, 500, 6.7, 0.615)]
    [TestCase(-37.4, 500, 6.7, 0.615)]
    public void It_is_the_papers_spiral_on_the_side_of_the_pole(double latitude, int count, double a, double b)
    {
        Plant plant = Plant.Cruz2018 with { Site = new Site { LatitudeDegrees = latitude } };

        Field field = new PatternGenerator(new SpiralPattern(), plant, count, PolewardHalf).GenerateAt([a, b]).RequireField();

        field.Should().HaveCount(count);
        field.Zip(Plain(count, a, b)).Max(pair => double.Hypot(pair.First.X - pair.Second.X, Math.Sign(latitude) * pair.First.Y - pair.Second.Y)).Should().BeLessThan(1e-9);
    }

    [Test]
    public void Its_box_is_the_papers_and_scales_with_the_mirror()
    {
        Plant small = Plant.Cruz2018 with { Mirror = new Mirror { WidthMeters = 1, HeightMeters = 1 } };

        new PatternGenerator(new SpiralPattern(), Plant.Cruz2018, 50).Parameters.Select(parameter => (parameter.Name, parameter.Min, parameter.Max, parameter.GridStep))
            .Should().Equal(("a", 2, 8, 0.05), ("b", 0.45, 0.70, 0.005));
        new PatternGenerator(new SpiralPattern(), small, 50).Parameters[0].Max.Should().BeApproximately(0.8, 1e-12);
    }

    [Test]
    public void Over_the_whole_box_the_margin_agrees_with_a_check_of_all_pairs()
    {
        var generator = new PatternGenerator(new SpiralPattern(), Plant.Cruz2018, 60, PolewardHalf);
        foreach (var (a, b) in Enumerable.Range(0, 25 * 26).Select(i => (2 + 0.25 * (i % 25), 0.45 + 0.01 * (i / 25))))
        {
            (double X, double Y)[] places = [.. Plain(60, a, b)];
            double room = places.SelectMany((p, i) => places[..i].Select(q => double.Hypot(p.X - q.X, p.Y - q.Y))).Min() / Math.Sqrt(200) - 1;

            PatternLayout layout = generator.GenerateAt([a, b]);

            layout.IsFeasible.Should().Be(room >= 0);
            (layout.Margin >= 0).Should().Be(layout.IsFeasible);
            if (layout.IsFeasible)
            {
                layout.Margin.Should().BeApproximately(Math.Min(room, 0.5), 1e-9);
            }
        }
    }

    [TestCase(0.5)]
    [TestCase(0.615)]
    public void The_margin_rises_without_a_jump_through_the_collision_edge(double b)
    {
        var generator = new PatternGenerator(new SpiralPattern(), Plant.Cruz2018, 100, PolewardHalf);

        double[] margins = [.. Enumerable.Range(0, 450).Select(step => generator.GenerateAt([5.2 + 0.01 * step, b]).Margin)];

        (margins[0] < 0 && margins[^1] > 0).Should().BeTrue();
        margins.Zip(margins.Skip(1), (before, after) => after - before).Should().OnlyContain(rise => rise > 0 && rise < 0.002);
    }

    [Test]
    public void An_inner_radius_leaves_the_other_places_where_they_were()
    {
        Field field = new PatternGenerator(new SpiralPattern(), Plant.Cruz2018, 30, PolewardHalf with { MinRadiusMeters = 90 }).GenerateAt([7, 0.62]).RequireField();

        field.Select(place => place.X).Should().Equal(
            Plain(200, 7, 0.62).Where(place => double.Hypot(place.X, place.Y) >= 90).Take(30).Select(place => place.X), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    private static IEnumerable<(double X, double Y)> Plain(int count, double a, double b) =>
        Enumerable.Range(1, int.MaxValue - 1)
            .Select(k => (Bearing: 2 * Math.PI * k / Math.Pow((1 + Math.Sqrt(5)) / 2, 2), Radius: a * Math.Pow(k, b)))
            .Select(place => (X: place.Radius * Math.Sin(place.Bearing), Y: place.Radius * Math.Cos(place.Bearing)))
            .Where(place => place.Y > 0)
            .Take(count);
}
