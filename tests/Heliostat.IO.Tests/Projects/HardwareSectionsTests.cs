using System.Text;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

public class HardwareSectionsTests
{
    private const string Types = """
        "heliostats": {"large": {"width": 8, "height": 6, "minRadius": 90}, "=small, old": {"width": 4, "height": 3, "maxRadius": 90}}
        """;

    private const string Receivers = """
        "receivers": {
          "front": {"type": "plate", "width": 4, "height": 4, "x": -100, "y": 3, "z": 60},
          "back": {"type": "plate", "width": 4, "height": 4, "azimuthDegrees": 180, "x": -100, "y": -3, "z": 64},
          "east": {"type": "cylinder", "diameter": 4, "height": 5, "x": 120, "y": 0, "z": 70}}
        """;

    private static Plant Mixed => Parse(Types, Receivers).Plant;

    [TestCase(0, 0)]
    [TestCase(300, -200)]
    public void One_of_each_written_the_new_way_gives_the_old_result(int x, int y)
    {
        const string Rest = """
            "land": {"minRadius": 30, "sectorDegrees": 200}, "layout": {"pattern": "radialStagger", "count": 40}
            """;
        Project old = ProjectText.ParseWith(Rest + """, "tower": {"height": 100, "diameter": 6}""");
        Project listed = Parse(Rest, FormattableString.Invariant($$$"""
            "heliostats": {"only": {"width": 10, "height": 9}}, "towers": [{"x": {{{x}}}, "y": {{{y}}}, "diameter": 6}],
            "receivers": {"only": {"type": "cylinder", "height": 10.5, "diameter": 8.5, "x": {{{x}}}, "y": {{{y}}}, "z": 100}}
            """));

        Year(listed).Efficiency.Should().BeApproximately(Year(old).Efficiency, x == 0 ? 0 : 1e-9);
        listed.Plant.LandAreaM2(listed.RequireField()).Should().BeApproximately(old.RequireField().LandAreaM2(old.Plant.Mirror), 1e-6);

        static AnnualResult Year(Project project) => new FieldEvaluator(project.Plant).EvaluateYear(project.RequireField());
    }

    [Test]
    public void Receivers_that_stand_together_share_a_shaft_without_a_shadow() =>
        Mixed.Towers.Should().Equal(new Tower { XMeters = -100, HeightMeters = 64 }, new Tower { XMeters = 120, HeightMeters = 70 });

    [Test]
    public void A_listed_shaft_is_as_high_as_its_highest_receiver_and_a_missing_one_is_named()
    {
        Project project = Parse(Types, Receivers, """ "towers": [{"x": -100, "y": 1, "diameter": 5}] """);

        project.Plant.Towers.Should().Equal(new Tower { XMeters = -100, YMeters = 1, HeightMeters = 64, DiameterMeters = 5 }, new Tower { XMeters = 120, HeightMeters = 70 });
        project.Warnings.Should().ContainSingle().Which.Should().Contain("receivers.east stands on no tower");
    }

    [TestCase(""" "towers": [{"x": 0, "y": 0, "height": 100}] """, false)]
    [TestCase(""" "towers": [{"x": 0, "y": 0, "height": 50}] """, true)]
    [TestCase(""" "tower": {"height": 100} """, true)]
    public void A_height_that_may_be_meant_to_move_a_receiver_gets_a_warning(string tower, bool warns) =>
        Parse(Types, """ "receivers": {"only": {"type": "plate", "width": 8, "height": 8, "x": 0, "y": 5, "z": 110}} """, tower)
            .Warnings.Any(warning => warning.Contains("moves no receiver", StringComparison.Ordinal)).Should().Be(warns);

    [TestCase(""" "heliostat": {"width": 1, "height": 1} """, "*heliostat and heliostats are both given*")]
    [TestCase(""" "tower": {"diameter": 3}, "towers": [{"x": 0, "y": 0}] """, "*tower and towers are both given*")]
    [TestCase(""" "towers": [{"x": 0, "y": 900}] """, "*towers[0] carries no receiver*")]
    [TestCase(""" "towers": [{"x": 0}] """, "*towers[0].y is missing*")]
    [TestCase(""" "layout": {"pattern": "spiral", "count": 9} """, "*A pattern cannot take several types of heliostat*")]
    [TestCase(""" "target": {"thermalMW": 5, "shares": {"north": 0.5}} """, "*target.shares.north names no receiver; it must be front, back or east.")]
    [TestCase(""" "target": {"thermalMW": 5, "shares": {"east": 30}} """, "*target.shares.east is 30*")]
    [TestCase(""" "target": {"thermalMW": 5, "shares": {"east": 0.5, "back": 0.5}} """, "*leaves nothing for the receivers without one.")]
    [TestCase(""" "target": {"count": 5, "shares": {"east": 0.5}} """, "*this target is a count.")]
    public void What_does_not_fit_is_refused(string section, string message) =>
        FluentActions.Invoking(() => Parse(Types, Receivers, section)).Should().Throw<InvalidFileException>().WithMessage(message);

    [TestCase("{}", "*heliostats is an object; it must be an object with 1 to*")]
    [TestCase("""{"width": 3, "height": 2}""", "*heliostats.width needs a name around it*")]
    [TestCase("""{"a": {"width": 3, "height": 2}, "A": {"width": 3, "height": 2}}""", "*heliostats.A is given twice*")]
    [TestCase("""{"#1": {"width": 3, "height": 2}}""", "*has the name*")]
    [TestCase("""{"a": {"width": 3, "height": 2, "reflectivity": 92}}""", "*heliostats.a.reflectivity is 92*")]
    [TestCase("""{"a": {"width": 3, "height": 2, "minRadius": 9, "maxRadius": 8}}""", "*heliostats.a.maxRadius is 8; it must be above*")]
    public void A_bad_entry_is_named(string types, string message) =>
        FluentActions.Invoking(() => Parse($"\"heliostats\": {types}", Receivers)).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void Types_and_receivers_read_back_with_names_and_without([Values] bool named)
    {
        // No tower stands at the origin, so a heliostat may.
        Field field = new Field([new(0, 0), new(20, 50), new(40, 90)]).WithMirrorIndices([1, 0, 1]).WithReceiverIndices([2, null, 1]);
        using var stream = new MemoryStream();
        (named ? () => LayoutFile.WriteFor(stream, Mixed, field) : (Action)(() => LayoutFile.Write(stream, field)))();
        string text = Encoding.UTF8.GetString(stream.ToArray());

        LayoutFile read = Read(text, Mixed);

        text.Should().Contain(named ? "20,50,0,large," : "20,50,0,\"#0\",");
        read.Warnings.Should().BeEmpty();
        read.Field.MirrorIndices.Should().Equal(field.MirrorIndices);
        read.Field.ReceiverIndices.Should().Equal(field.ReceiverIndices);
    }

    [TestCase("x,y\n1,50\n", "*needs a column type*large or =small, old*")]
    [TestCase("x,y,type\n1,50,LARGE\n1,80,huge\n", "*line 3*type is *huge*; it must be large or*")]
    [TestCase("x,y,type,Receiver\n1,50,large,west\n", "*receiver is *west*; it must be front, back or east.")]
    public void A_layout_must_name_what_the_plant_has(string text, string message) =>
        FluentActions.Invoking(() => Read(text, Mixed)).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void A_plain_plant_says_that_it_uses_neither_column() => Read("x,y,type,receiver\n1,50,a,b\n1,80,c,d\n", Plant.Cruz2018).Warnings
        .Should().HaveCount(2).And.ContainMatch("*more than one receiver*").And.ContainMatch("*more than one heliostat template*");

    [Test]
    public void The_land_counts_from_every_tower_and_spacing_by_the_pair()
    {
        var land = new Land { MinRadiusMeters = 20, MaxRadiusMeters = 150, SectorDegrees = 180 };
        Field field = new Field([new(120, 10), new(120, 160), new(120, -50), new(120, 60), new(120, 100), new(-100, 87), new(-100, 94.6), new(120, 88), new(120, 95.4)])
            .WithMirrorIndices([1, 0, 1, 0, 1, 1, 0, 1, 0]);

        land.FindViolations(Mixed, field).Select(violation => (violation.Index, violation.Rule)).Should().Equal(
            (0, LayoutRule.MinRadius), (1, LayoutRule.MaxRadius), (2, LayoutRule.Sector), (3, LayoutRule.MinRadius), (4, LayoutRule.MaxRadius), (8, LayoutRule.Spacing));
    }

    [Test]
    public void The_fence_keeps_each_size_its_own_distance()
    {
        Plant plant = Plant.Cruz2018 with { Mirror = new Mirror { WidthMeters = 4, HeightMeters = 3 }, OtherMirrors = [new Mirror { WidthMeters = 8, HeightMeters = 6 }] };

        // Two circles of radius 5 that are 40 apart, with the tower and a small mirror between them.
        plant.LandAreaM2(new Field([new(-20, 0), new(20, 0), new(9, 2)]).WithMirrorIndices([1, 1, 0])).Should().BeApproximately(400 + 25 * Math.PI, 0.05);
    }

    private static Project Parse(params string[] sections) => ProjectText.Parse($"{{\"site\": {{\"latitude\": 37.4}}, {string.Join(", ", sections)}}}");

    private static LayoutFile Read(string text, Plant plant) => LayoutFile.ReadWith(new MemoryStream(Encoding.UTF8.GetBytes(text)), "layout", new LayoutFileOptions { Plant = plant });
}
