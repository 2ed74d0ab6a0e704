using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>What a field must reach: a number of heliostats, a thermal power or a net one. Immutable.</summary>
public sealed record DesignTarget
{
    /// <summary>Several times the largest field built.</summary>
    internal const int MaxCount = 1_000_000;

    private DesignTarget()
    {
    }

    /// <summary>The number of heliostats; null for a target of power.</summary>
    public int? Count { get; private init; }

    /// <summary>The power that the receiver must absorb at summer-solstice noon; null for another target.</summary>
    public double? ThermalMW { get; private init; }

    /// <summary>The heat that must reach the fluid at summer-solstice noon; null for another target.</summary>
    public double? NetMW { get; private init; }

    /// <summary>The beam under which a power is met and <see cref="DesignResult.ThermalMW"/> is given.</summary>
    public double DniWPerM2 { get; private init; } = 950;

    /// <summary>Each receiver's share of the power, in the order of <see cref="Plant.Receivers"/>; null if they take what suits them. See <see cref="WithReceiverShares"/>.</summary>
    public IReadOnlyList<double?>? ReceiverShares { get; private init; }

    /// <summary>Either power.</summary>
    internal double? PowerMW => ThermalMW ?? NetMW;

    /// <summary>Exactly this many heliostats.</summary>
    /// <param name="count">From 1 to a million.</param>
    /// <exception cref="InvalidInputException">The count is out of range.</exception>
    public static DesignTarget FromCount(int count) => new() { Count = Check.InRange(count, 1, MaxCount, "The target's count") };

    /// <summary>At least this power, with no heliostat to spare.</summary>
    /// <param name="thermalMW">Absorbed by the receiver, under its flux limit and before its thermal losses, at noon on the site's summer solstice.</param>
    /// <param name="dniWPerM2">Direct normal irradiance at that moment, from 10 to 2,000.</param>
    /// <exception cref="InvalidInputException">A value is out of range.</exception>
    public static DesignTarget FromThermalPower(double thermalMW, double dniWPerM2 = 950) => new()
    {
        ThermalMW = Check.Positive(thermalMW, "The target's thermal power in MW"),
        DniWPerM2 = Check.InRange(dniWPerM2, 10, 2000, "The target's DNI in W/m²"),
    };

    /// <summary>At least this heat, with no heliostat to spare.</summary>
    /// <param name="netMW">To the fluid at noon on the site's summer solstice: after aiming under the flux limit, and less the losses at the surface and in the pipes.</param>
    /// <param name="dniWPerM2">Direct normal irradiance at that moment, from 10 to 2,000.</param>
    /// <exception cref="InvalidInputException">A value is out of range.</exception>
    public static DesignTarget FromNetPower(double netMW, double dniWPerM2 = 950) =>
        FromThermalPower(1, dniWPerM2) with { ThermalMW = null, NetMW = Check.Positive(netMW, "The target's net power in MW") };

    /// <summary>The same power, of which each receiver must get at least its share.</summary>
    /// <param name="shares">
    /// One for each receiver, above 0; null for no shares. Receivers whose entry is null get the rest between them. If there are
    /// none, the shares must add up to 1 within 0.01, and are scaled to it.
    /// </param>
    /// <exception cref="InvalidInputException">The target is a count, or the shares do not add up.</exception>
    public DesignTarget WithReceiverShares(IEnumerable<double?>? shares)
    {
        ValueList<double?>? list = shares is null ? null : new(shares.Select(share => share is { } given ? Check.Fraction(given, "A receiver's share") : share));
        double sum = Math.Round(list?.Sum() ?? 0, 9);
        return list is null ? this with { ReceiverShares = null }
            : Count is not null ? throw new InvalidInputException("Shares are of a power, and this target is a count.")
            : list.Contains(null) && sum >= 1 ? throw new InvalidInputException(FormattableString.Invariant($"The shares add up to {sum}, which leaves nothing for the receivers without one."))
            : !list.Contains(null) && sum is < 0.99 or > 1.01 ? throw new InvalidInputException(FormattableString.Invariant($"The shares add up to {sum}; they must add up to 1."))
            : this with { ReceiverShares = list };
    }

    /// <summary>Such as <c>500 heliostats</c> or <c>50 MW at 950 W/m²</c>.</summary>
    public override string ToString() => Count is null
        ? FormattableString.Invariant($"{PowerMW} MW{(NetMW is null ? "" : " net")} at {DniWPerM2} W/m²")
        : FormattableString.Invariant($"{Count} heliostats");
}
