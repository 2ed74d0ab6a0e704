namespace Heliostat.Core.Tests;

public sealed class FieldTests
{
    [Test]
    public void An_empty_field_is_refused() =>
        FluentActions.Invoking(() => new Field([])).Should().Throw<InvalidInputException>().WithMessage("*heliostats*is 0; it must be from 1 to*");

    [Test]
    public void A_coordinate_must_be_a_number() =>
        FluentActions.Invoking(() => new Position(1, double.NaN)).Should().Throw<InvalidInputException>().WithMessage("y is NaN*");

    [Test]
    public void Names_must_match_the_positions() =>
        FluentActions.Invoking(() => new Field([new(1, 2), new(3, 4)], ["A"])).Should().Throw<InvalidInputException>().WithMessage("*names is 1*2*");

    [Test]
    public void A_field_keeps_its_own_copy()
    {
        Position[] positions = [new(1, 2, 3)];
        string[] names = ["A1"];
        var field = new Field(positions, names);

        (positions[0], names[0]) = (default, "B");

        field.Should().Equal(new Position(1, 2, 3));
        field.Names.Should().Equal("A1");
    }
}
