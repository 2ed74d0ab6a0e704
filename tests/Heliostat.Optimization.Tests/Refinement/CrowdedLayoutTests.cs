using Heliostat.Core;

namespace Heliostat.Optimization.Tests;

public class CrowdedLayoutTests
{
    [Test]
    public void A_layout_in_kilometres_is_not_refined()
    {
        var field = new Field(Enumerable.Range(0, 9000).Select(index => new Position(index % 90 / 45.0 - 1.001, index / 90 / 50.0 - 1)));

        FluentActions.Invoking(() => FieldRefiner.Refine(Plant.Cruz2018, field)).Should().Throw<InvalidInputException>().WithMessage("9,000 heliostats*kilometres*");
    }
}
