using Heliostat.Core;
using Heliostat.Optimization;

namespace Heliostat.IO;

/// <summary>The keys of <c>target</c>.</summary>
internal static class TargetSection
{
    private static readonly DesignTarget Blank = DesignTarget.FromThermalPower(1);

    /// <summary>The library takes any power. In a file, one above this was written in watts or kilowatts.</summary>
    private static readonly NumberRule Megawatts = new(new NumberRange(0, 1e5, ExcludesMin: true));

    public static Section<DesignTarget> Rule { get; } = new(
        Blank,
        new("count", "The number of heliostats.",
            (_, value) => DesignTarget.FromCount((int)value))
        { IsWhole = true },
        new("thermalMW", "The power absorbed at noon on the summer solstice.",
            Megawatts, (_, item) => DesignTarget.FromThermalPower(item.Number)),
        new("netMW", "The heat that reaches the fluid then: under the flux limit, and after the losses at the surface and in the pipes.",
            Megawatts, (_, item) => DesignTarget.FromNetPower(item.Number)),
        new("dni", "The direct normal irradiance at that moment, in W/m².",
            (target, value) => target.NetMW is { } net ? DesignTarget.FromNetPower(net, value) : DesignTarget.FromThermalPower(target.ThermalMW!.Value, value))
        { Default = Blank.DniWPerM2, Needs = "thermalMW", OrNeeds = "netMW" },
        new("shares", "The share of the power that a receiver must get, by its name. Those left out get the rest between them.",
            new NamedRule(new NumberRule(share => Check.Fraction(share)), "\"north\": 0.5"), ReadShares))
    { ExactlyOneOf = ["count", "thermalMW", "netMW"] };

    private static DesignTarget ReadShares(DesignTarget target, JsonItem shares, ProjectReading reading)
    {
        string[] names = [.. (reading.Root["receivers"] ?? throw shares.Error($"{shares.Key} applies only together with receivers.")).Children.Select(receiver => receiver.Name!)];
        return shares.Children.Find(share => !names.Contains(share.Name)) is { } stray
            ? throw stray.Error($"{stray.Key} names no receiver; it must be {Words.Alternatives(names)}.")
            : target.WithReceiverShares(names.Select(name => shares[name]?.Number));
    }
}
