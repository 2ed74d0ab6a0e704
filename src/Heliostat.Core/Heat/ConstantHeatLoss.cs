namespace Heliostat.Core;

/// <summary>The same loss from each square metre of a working receiver, whatever the weather.</summary>
public sealed record ConstantHeatLoss : IHeatLossModel
{
    /// <summary>From 0 to 1,000. A receiver of molten salt loses about 30.</summary>
    public required double KWPerM2 { get; init => field = Check.InUnit(value, 0, 1000, Slip.Watts); }

    /// <inheritdoc />
    public double LossKW(ReceiverConditions conditions) => KWPerM2 * Check.NotNull(conditions, nameof(conditions)).Receiver.AreaM2;
}
