using CsCheck;

namespace Heliostat.Core.Tests;

public class LandTests
{
    private static readonly Plant Paper = Plant.Cruz2018;
    private static readonly double Sweep = Paper.Mirror.DiagonalMeters / 2;

    [TestCase(37.4, 0, 100, null)]
    [TestCase(37.4, 0, 49, LayoutRule.MinRadius)]
    [TestCase(37.4, 0, 50, null)]
    [TestCase(37.4, 0, 301, LayoutRule.MaxRadius)]
    [TestCase(37.4, 99, 100, null)]
    [TestCase(37.4, 101, 100, LayoutRule.Sector)]
    [TestCase(37.4, 0, -100, LayoutRule.Sector)]
    [TestCase(0, 0, 100, null)]
    [TestCase(-30, 0, -100, null)]
    [TestCase(-30, 0, 100, LayoutRule.Sector)]
    public void Radii_and_sector_hold_for_the_centre(double latitude, double x, double y, LayoutRule? broken)
    {
        var land = new Land { MinRadiusMeters = 50, MaxRadiusMeters = 300, SectorDegrees = 90 };

        new LandRules(Paper with { Site = new Site { LatitudeDegrees = latitude } }, land).Objection(x, y).Should().Be(broken);
    }

    [Test]
    public void A_mirror_keeps_clear_of_the_tower_and_of_a_receiver_at_its_level()
    {
        var thick = new LandRules(Paper with { Tower = new Tower { HeightMeters = 100, DiameterMeters = 6 } }, new Land());
        var low = new LandRules(Paper with { Tower = new Tower { HeightMeters = 15 } }, new Land());

        (thick.Allows(0, 2.99 + Sweep), thick.Allows(0, 3.01 + Sweep)).Should().Be((false, true));
        (low.Allows(0, 4.24 + Sweep), low.Allows(0, 4.26 + Sweep)).Should().Be((false, true));
    }

    [Test]
    public void Parcels_that_touch_count_as_one()
    {
        var rules = new LandRules(Paper, new Land { Include = [Box(-100, 50, 0, 150), Box(0, 50, 100, 150)] });

        rules.Allows(0, 100).Should().BeTrue();
        rules.Objection(0, 145).Should().Be(LayoutRule.Include);
        rules.Bounds.Should().Be(new PlanBox(-100, 50, 100, 150));
    }

    [Test]
    public void Holes_reverse_a_polygon()
    {
        var ring = new Polygon(Box(-100, 50, 100, 250).Outline, [Box(-20, 130, 20, 170).Outline]);
        var (included, excluded) = (new LandRules(Paper, new Land { Include = [ring] }), new LandRules(Paper, new Land { Exclude = [ring] }));

        (included.Allows(0, 150), included.Allows(0, 125), included.Allows(0, 100)).Should().Be((false, false, true));
        (excluded.Allows(0, 150), excluded.Allows(0, 135), excluded.Allows(0, 100)).Should().Be((true, false, false));
    }

    [Test]
    public void Exclusions_agree_with_a_plain_test_of_every_triangle()
    {
        Gen<Position> point = Gen.Select(Gen.Int[-20000, 20000], Gen.Int[3000, 43000], (x, y) => new Position(x / 99.7, y / 99.7));
        Gen<Position[][]> exclusions = point.Array[3].Where(t => Math.Abs(Turn(t[0], t[1], t[2])) > 1).Array[1, 6];
        var random = new PCG(1, 1);
        for (int trial = 0; trial < 60; trial++)
        {
            Position[][] triangles = exclusions.Generate(random, null, out _);
            Position[] probes = point.Array[100].Generate(random, null, out _);

            var rules = new LandRules(Paper, new Land { Exclude = [.. triangles.Select(corners => new Polygon(corners))] });

            probes.Select(probe => rules.Allows(probe.X, probe.Y)).Should().Equal(probes.Select(probe => triangles.All(triangle => Distance(triangle, probe) >= Sweep)));
        }

        static double Distance(Position[] t, Position p) =>
            Math.Abs(Enumerable.Range(0, 3).Sum(i => Math.Sign(Turn(t[i], t[(i + 1) % 3], p)))) == 3
                ? 0
                : Enumerable.Range(0, 3).Min(i => ToSegment(t[i].ToVec3(), t[(i + 1) % 3].ToVec3(), p.ToVec3()));

        static double ToSegment(Vec3 a, Vec3 b, Vec3 p) =>
            (p - a).Dot(b - a) <= 0 ? (p - a).Length : (p - b).Dot(a - b) <= 0 ? (p - b).Length : (p - a).Cross((b - a).Normalized()).Length;

        static double Turn(Position a, Position b, Position c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);
    }

    [Test]
    public void The_spacing_grid_finds_what_a_search_of_all_points_finds()
    {
        var random = new Random(1);
        var grid = new SpacingGrid(7);
        var points = new List<(double X, double Y)>();
        for (int i = 0; i < 1500; i++)
        {
            var (x, y) = (400 * random.NextDouble() - 200, 400 * random.NextDouble() - 200);
            double nearest = points.Select(point => double.Hypot(point.X - x, point.Y - y)).Append(7).Min();
            grid.Nearest(x, y).Distance.Should().BeApproximately(nearest, 1e-12);
            grid.Add(x, y);
            points.Add((x, y));
        }
    }

    [Test]
    public void Violations_name_the_heliostat_and_the_rule()
    {
        var land = new Land { Exclude = [Box(90, 0, 110, 200)], Terrain = new Terrain([new(-500, -500), new(500, -500), new(0, 500)]) };
        var field = new Field([new(0, 100), new(0, 110), new(85, 100), new(0, 200, 3), new(0, 300)], ["A", "B", "C", "D", "E"]);

        IReadOnlyList<LayoutViolation> found = land.FindViolations(Paper, field);

        found.Select(violation => (violation.Rule, violation.Index, violation.OtherIndex))
            .Should().Equal((LayoutRule.Spacing, 1, 0), (LayoutRule.Exclude, 2, null), (LayoutRule.Terrain, 3, null));
        found[0].Message.Should().Be("Heliostat B at (0, 110) is 10 m from heliostat A; the least spacing is 14.142 m.");
    }

    [Test]
    public void Land_area_is_a_fence_around_the_mirrors_and_the_tower()
    {
        var square = new Field([new(100, 0), new(100, 100), new(0, 100), new(50, 50), new(50, 100)]);

        square.LandAreaM2(Paper.Mirror).Should().BeApproximately(10_000 + 400 * Sweep + Math.PI * 50, 1e-9);
        new Field([new(0, 100)]).LandAreaM2(Paper.Mirror).Should().BeApproximately(200 * Sweep + Math.PI * 50, 1e-9);
    }

    [Test]
    public void Bad_land_is_refused_by_name()
    {
        Refused(() => new Land { SectorDegrees = 0 }, "SectorDegrees is 0; it must be above 0 and at most 360.");
        Refused(() => new Land { MinRadiusMeters = double.NaN }, "MinRadiusMeters is NaN*");
        Refused(() => new LandRules(Paper, new Land { MinRadiusMeters = 90, MaxRadiusMeters = 80 }), "*greatest radius is 80*least radius, 90.");
        Refused(() => new Polygon([new(0, 0), new(1, 1), new(0, 0)]), "*corners of a polygon is 2*at least 3.");
        Refused(() => new Polygon([new(0, 0), new(1, 1), new(2, 2)]), "The area of the polygon*is 0*");

        static void Refused(Func<object> make, string message) => make.Should().Throw<InvalidInputException>().WithMessage(message);
    }

    internal static Polygon Box(double west, double south, double east, double north) =>
        new([new(west, south), new(east, south), new(east, north), new(west, north)]);
}
