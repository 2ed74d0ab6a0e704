using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>SolarPILOT's prices as the project's <c>costs</c>, which then give the same total.</summary>
internal static class SptCosts
{
    private const double HectaresPerAcre = 0.40468564224;

    public static JsonObject Of(SptComponent prices, SptComponent land, IReadOnlyList<double> receiverAreasM2)
    {
        prices.Pass("contingency_cost heliostat_cost land_cost rec_cost sales_tax_cost site_cost total_direct_cost total_indirect_cost total_installed_cost tower_cost wiring_cost");
        prices.Pass("pricing_array schedule_array");
        if (prices.Flag("is_pmt_factors", false))
        {
            prices.Differs("is_pmt_factors", "Heat is worth the same in every hour.");
        }

        double exponent = prices.Number("rec_cost_exp", 0.7), asOne = Math.Pow(receiverAreasM2.Sum(), exponent) / receiverAreasM2.Sum(area => Math.Pow(area, exponent));
        if (receiverAreasM2.Count > 1)
        {
            prices.Differs("rec_ref_cost", "SolarPILOT prices all receivers as one of their joint area, and here each is priced by itself. It is scaled to give the same total at these sizes.");
        }

        return new JsonObject
        {
            ["heliostatPerM2"] = prices.Number("heliostat_spec_cost", 145) + prices.Number("wiring_user_spec", 0),
            ["sitePerM2"] = prices.Number("site_spec_cost", 16),
            ["towerFixed"] = prices.Number("tower_fixed_cost", 3e6),
            ["towerExponentPerM"] = prices.Number("tower_exp", 0.0113),
            ["receiverReference"] = prices.Number("rec_ref_cost", 1.03e8) * (double.IsFinite(asOne) ? asOne : 1),
            ["receiverReferenceM2"] = prices.Number("rec_ref_area", 1571),
            ["receiverExponent"] = exponent,
            ["fixed"] = prices.Number("fixed_cost", 0),
            ["contingency"] = prices.Number("contingency_rate", 7) / 100,
            ["landPerHa"] = prices.Number("land_spec_cost", 10_000) / HectaresPerAcre,
            ["landFactor"] = land.Number("land_mult", 1.3),
            ["landExtraHa"] = land.Number("land_const", 45) * HectaresPerAcre,
            ["salesTax"] = prices.Number("sales_tax_rate", 5) * prices.Number("sales_tax_frac", 80) / 1e4,
        };
    }
}
