namespace Heliostat.Core.Tests;

public class TerrainTests
{
    private static readonly string[] Arrangements = ["grid", "turned grid", "scattered", "contours", "clusters"];

    [TestCaseSource(nameof(Arrangements))]
    public void An_even_slope_is_exact(string arrangement)
    {
        var terrain = new Terrain(Points(arrangement, 900).Select(point => new Position(point.X, point.Y, Slope(point.X, point.Y))));

        foreach (var (x, y) in Points("scattered", 500).Select(point => (point.X / 2, point.Y / 2)))
        {
            terrain.HeightMeters(x, y).Should().BeApproximately(Slope(x, y), 1e-6);
        }

        static double Slope(double x, double y) => 3 + 0.02 * x - 0.07 * y;
    }

    [TestCaseSource(nameof(Arrangements))]
    public void Every_point_keeps_its_height(string arrangement)
    {
        var terrain = new Terrain(Points(arrangement, 900).Select(point => new Position(point.X, point.Y, Hills(point.X, point.Y))));

        terrain.Points.Max(point => Math.Abs(terrain.HeightMeters(point.X, point.Y) - point.Z)).Should().BeLessThan(1e-5);
    }

    [TestCaseSource(nameof(Arrangements))]
    public void No_point_lies_inside_a_triangles_circle(string arrangement)
    {
        LatticePoint[] points = [.. Points(arrangement, 256).Select(point => LatticePoint.Nearest(point.X + 800, point.Y + 800))];

        Triangulation mesh = DelaunayBuilder.Build(points, (_, _) => { })!;

        mesh.TriangleCount.Should().Be(2 * points.Distinct().Count() - 2);
        foreach (int first in Enumerable.Range(0, mesh.TriangleCount).Where(triangle => mesh.HullEdge(triangle) < 0).Select(triangle => 3 * triangle))
        {
            var (a, b, c) = (mesh.At(first), mesh.At(first + 1), mesh.At(first + 2));
            LatticePoint.Turn(a, b, c).Should().BePositive();
            points.Any(point => point.IsInCircle(a, b, c)).Should().BeFalse();
        }
    }

    [Test]
    public void Smooth_hills_are_followed_whatever_the_order_of_the_points()
    {
        Position[] points = [.. Points("grid", 10_000).Select(point => new Position(point.X, point.Y, Hills(point.X, point.Y)))];
        var (terrain, reversed) = (new Terrain(points), new Terrain(Enumerable.Reverse(points)));

        foreach (var (x, y) in Points("scattered", 300))
        {
            terrain.HeightMeters(x, y).Should().BeApproximately(Hills(x, y), 0.04).And.Be(reversed.HeightMeters(x, y));
        }
    }

    [Test]
    public void Beyond_the_points_the_nearest_edge_goes_on()
    {
        var terrain = new Terrain(Points("grid", 121).Select(point => new Position(point.X, point.Y, point.X / 10 + point.Y / 100)));

        foreach (var (x, y) in Points("scattered", 300).Select(point => (5 * point.X, 5 * point.Y)).Append((1e6, -1e6)).Append((-1e6, 3)))
        {
            terrain.HeightMeters(x, y).Should().BeApproximately(Math.Clamp(x, -500, 500) / 10 + Math.Clamp(y, -500, 500) / 100, 1e-6);
        }
    }

    [Test]
    public void Guessed_heights_are_warned_of()
    {
        var terrain = new Terrain([new(-100, -100), new(100, -100), new(0, 100)]);

        terrain.FindWarnings(new Field([new(0, 50)])).Should().BeEmpty();
        terrain.FindWarnings(new Field([new(0, 50), new(0, 150)])).Should().ContainSingle().Which.Should().StartWith("1 of the 2 heliostats stand beyond");
    }

    [Test]
    public void A_repeated_point_is_accepted_only_with_the_same_height()
    {
        Position[] corners = [new(0, 0, 1), new(10, 0, 1), new(0, 10, 1)];

        new Terrain([.. corners, .. corners]).HeightMeters(2, 2).Should().Be(1);
        FluentActions.Invoking(() => new Terrain([.. corners, new(10, 0, 4)])).Should().Throw<InvalidInputException>().WithMessage("*two heights at (10, 0), 1 and 4*");
    }

    [Test]
    public void Points_that_span_no_area_are_refused()
    {
        FluentActions.Invoking(() => new Terrain([new(0, 0), new(1, 1)])).Should().Throw<InvalidInputException>().WithMessage("*terrain points is 2*");
        FluentActions.Invoking(() => new Terrain([new(0, 0), new(1, 1), new(5, 5)])).Should().Throw<InvalidInputException>().WithMessage("*one line*");
    }

    private static double Hills(double x, double y) => 10 * Math.Sin(x / 100) * Math.Cos(y / 150);

    private static IEnumerable<(double X, double Y)> Points(string arrangement, int count)
    {
        var random = new Random(count);
        int side = (int)Math.Sqrt(count);
        return Enumerable.Range(0, count).Select(i =>
        {
            var (x, y) = (1000.0 * (i % side) / (side - 1) - 500, 1000.0 * (i / side) / (side - 1) - 500);
            return arrangement switch
            {
                "grid" => (x, y),
                "turned grid" => (0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y),
                "contours" => ((i % 3 + 1) * 200 * Math.Cos(i), (i % 3 + 1) * 200 * Math.Sin(i)),
                "clusters" => (500 * Math.Sign(x) + 9 * random.NextDouble(), 500 * Math.Sign(y) + 9 * random.NextDouble()),
                _ => (1000 * random.NextDouble() - 500, 1000 * random.NextDouble() - 500),
            };
        });
    }
}
