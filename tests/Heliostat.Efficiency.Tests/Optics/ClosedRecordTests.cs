using System.Diagnostics.CodeAnalysis;
using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class ClosedRecordTests
{
    [Test]
    public void A_users_own_case_of_a_closed_record_is_refused_by_name()
    {
        Refused(() => Plant.Cruz2018 with { Receiver = new OwnReceiver() }, "Receiver is of the type OwnReceiver*CylinderReceiver, PlateReceiver.");
        Refused(() => Plant.Cruz2018 with { OtherReceivers = [new OwnReceiver()] }, "OtherReceivers is of the type OwnReceiver*");
        Refused(() => Plant.Cruz2018 with { SunShape = new OwnSunShape() }, "SunShape is of the type OwnSunShape*");
        Refused(() => new EvaluationOptions { Interception = new OwnInterception() }, "Interception is of the type OwnInterception*");

        static void Refused(Func<object> attempt, string message) => attempt.Should().Throw<InvalidInputException>().WithMessage(message);
    }

    [Test]
    public void Those_are_all_the_records_that_can_be_derived_from() =>
        new[] { typeof(Plant).Assembly, typeof(FieldEvaluator).Assembly }.SelectMany(assembly => assembly.GetExportedTypes())
            .Where(type => !type.IsSealed && type.GetMethod("<Clone>$") is not null)
            .Should().BeEquivalentTo([typeof(Receiver), typeof(SunShape), typeof(InterceptionModel)]);

    [method: SetsRequiredMembers]
    private sealed record OwnReceiver() : Receiver(Plant.Cruz2018.Receiver);

    private sealed record OwnSunShape() : SunShape(new PillboxSunShape());

    private sealed record OwnInterception() : InterceptionModel(new ConvolutionInterception());
}
