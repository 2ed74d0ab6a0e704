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
        new("dni", "The direct normal irradiance at that moment, in W/m².",
            (target, value) => DesignTarget.FromThermalPower(target.ThermalMW!.Value, value))
        { Default = Blank.DniWPerM2, Needs = "thermalMW" })
    { ExactlyOneOf = ["count", "thermalMW"] };
}
