using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Heat loss, operation and costs. A plant that says nothing of heat, or of prices, leaves SAM its own defaults for them.</summary>
internal sealed partial class SamInputs
{
    // SAM's default salt runs from 290 to 574 °C, at 3 m/s, in pipes 2.6 times as long as the tower, in air of 20 °C.
    private const double SaltRiseKelvins = 284;
    private const double SaltOverAirKelvins = 412;
    private const double SaltKJPerM3Kelvin = 1815 * 1.517;
    private const double SaltMPerS = 3;
    private const double PipePerTower = 2.6;

    /// <summary>SAM needs a maximum flow. No field reaches twice a rating of its own design point.</summary>
    private const double NoMaxLoad = 2;

    private void SetHeatLoss()
    {
        if (_plant.Receiver.HeatLoss is HotWallHeatLoss wall)
        {
            Set("epsilon", wall.Emissivity);
        }
        else if (_plant.Receiver.HeatLoss is not null)
        {
            Warnings.Add("SAM has no input for this heat loss. It finds its own from its salt's temperature, the air and the wind.");
        }

        if (_plant.Receiver.PipingLossKWPerM > 0 && RatedMW > 0)
        {
            // SAM's coefficient is for the surface of a pipe that it sizes for the rated flow.
            double sectionM2 = 1000 * RatedMW / (SaltKJPerM3Kelvin * SaltRiseKelvins * SaltMPerS);
            double surfaceM2 = 2 * Math.Sqrt(Math.PI * sectionM2) * PipePerTower * _values["h_tower"];
            Set("piping_length_mult", PipePerTower);
            Set("piping_length_const", 0);
            Set("piping_loss_coefficient", 1000 * _plant.Receiver.PipingLossKWPerM * _tower.Absorber.Tower.HeightMeters / (surfaceM2 * SaltOverAirKelvins));
        }
    }

    private void SetOperation()
    {
        Operation operation = _plant.Operation;
        bool hasLimits = operation != new Operation(), losesHeat = _plant.Receiver is { HeatLoss: not null } or { PipingLossKWPerM: > 0 };
        if (losesHeat && !hasLimits)
        {
            Warnings.Add("The plant has no stow, minimum load or start-up, so SAM gets none either. A real one loses heat to them: give operation in the project.");
        }

        if (losesHeat || hasLimits)
        {
            Set("hel_stow_deploy", operation.StowElevationDegrees);
            Set("v_wind_max", operation.StowWindMPerS ?? AirRange.Wind.Max);
            Set("f_rec_min", operation.MinLoad);
            Set("csp.pt.rec.max_oper_frac", operation.MaxLoad ?? NoMaxLoad);
            Set("rec_su_delay", operation.StartupHours);
            Set("rec_qf_delay", operation.StartupEnergyHours);
        }
    }

    private void SetCosts()
    {
        if (_plant.Costs is not CostModel prices)
        {
            Warnings.Add(Invariant($"SAM has no inputs for the cost model {_plant.Costs.GetType().Name}, and keeps its own prices."));
        }
        else if (!prices.UsesOnlyDefaults())
        {
            Set("heliostat_spec_cost", prices.HeliostatPerM2 + prices.PerHeliostat / _plant.Mirror.AreaM2);
            Set("site_spec_cost", prices.SitePerM2);
            Set("tower_fixed_cost", prices.TowerFixed);
            Set("tower_exp", prices.TowerExponentPerM);
            Set("rec_ref_cost", prices.ReceiverReference);
            Set("rec_ref_area", prices.ReceiverReferenceM2);
            Set("rec_cost_exp", prices.ReceiverExponent);
            Set("cost_sf_fixed", prices.Fixed);
            Set("contingency_rate", 100 * prices.Contingency);
            Set("sales_tax_rate", 100 * prices.SalesTax);
            Set("sales_tax_frac", 100);
            Set("land_spec_cost", prices.LandPerHa * M2PerAcre / 10_000);

            // With our maps SAM takes the land bought as it is given; the other two serve its own optics.
            Set(LandName, prices.LandFactor * _values[LandName] + prices.LandExtraHa * 10_000 / M2PerAcre);
            Set("csp.pt.sf.land_overhead_factor", prices.LandFactor);
            Set("csp.pt.sf.fixed_land_area", prices.LandExtraHa * 10_000 / M2PerAcre);
        }
    }
}
