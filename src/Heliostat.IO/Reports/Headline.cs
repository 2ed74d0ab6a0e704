using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The few figures at the top of a report.</summary>
internal static class Headline
{
    private const double NominalDniWPerM2 = 1000;

    public static string Summary(FieldResult result)
    {
        Site site = result.Plant.Site;
        string period = result is InstantResult ? "with the " + FieldMapPlot.Period(result)
            : site.Weather is null ? "over a clear-sky year"
            : "over a year of measured weather";
        return Invariant($"A {result.Plant.Tower.HeightMeters:0.#} m tower at {Assumptions.Latitude(site)}, {period}");
    }

    public static IEnumerable<(string Label, string Value, string Unit)> Figures(FieldResult result, FluxMap? flux)
    {
        yield return (result is AnnualResult ? "Annual efficiency" : "Efficiency", Invariant($"{result.Efficiency:0.0000}"), "");
        yield return ("Heliostats", Invariant($"{result.Field.Count:N0}"), "");
        yield return ("Mirror area", Rounded(result.MirrorAreaM2), "m²");
        if (result is AnnualResult year)
        {
            yield return year.AbsorbedMWh >= 10_000 ? ("Absorbed in a year", Rounded(year.AbsorbedMWh / 1000), "GWh") : ("Absorbed in a year", Rounded(year.AbsorbedMWh), "MWh");
            yield return ("Annual DNI", Rounded(year.AnnualDniKWhPerM2), "kWh/m²");
        }
        else
        {
            double dni = flux?.DniWPerM2 ?? NominalDniWPerM2;
            double power = ((InstantResult)result).AbsorbedKW(dni);
            yield return (Invariant($"Absorbed at DNI {dni:N0} W/m²"), Rounded(power >= 1000 ? power / 1000 : power), power >= 1000 ? "MW" : "kW");
        }

        if (flux is not null)
        {
            yield return ("Peak of the flux map", Rounded(flux.PeakKWPerM2), "kW/m²");
        }
    }

    /// <summary>At least four significant digits.</summary>
    private static string Rounded(double value) => value.ToString(value switch { >= 1000 or 0 => "N0", >= 100 => "N1", >= 10 => "N2", _ => "N3" }, CultureInfo.InvariantCulture);
}
