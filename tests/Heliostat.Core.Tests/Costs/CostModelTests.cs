namespace Heliostat.Core.Tests;

public class CostModelTests
{
    private static readonly CostBasis Basis = new() { Plant = Plant.Cruz2018, MirrorAreaM2 = 50_000, HeliostatCount = 500, LandAreaM2 = 250_000 };

    [Test]
    public void The_costs_are_SolarPILOTs()
    {
        var rows = TestData.ReferenceRows("plants/costs.csv").ToList();

        rows.Should().HaveCount(9);
        foreach (var row in rows)
        {
            var model = new CostModel
            {
                HeliostatPerM2 = row.Number("heliostatPerM2"),
                SitePerM2 = row.Number("sitePerM2"),
                TowerFixed = row.Number("towerFixed"),
                TowerExponentPerM = row.Number("towerExponentPerM"),
                ReceiverReference = row.Number("receiverReference"),
                ReceiverReferenceM2 = row.Number("receiverReferenceM2"),
                ReceiverExponent = row.Number("receiverExponent"),
                Fixed = row.Number("fixed"),
                Contingency = row.Number("contingency"),
                LandPerHa = row.Number("landPerHa"),
                LandFactor = row.Number("landFactor"),
                LandExtraHa = row.Number("landExtraHa"),
                SalesTax = row.Number("salesTax"),
            };

            // A receiver cannot have no area, so the row without one gets it free.
            double area = row.Number("receiver_area_m2");
            PlantCost cost = (area > 0 ? model : model with { ReceiverReference = 0 }).Estimate(new CostBasis
            {
                Plant = Plant.Cruz2018 with
                {
                    Tower = new Tower { HeightMeters = row.Number("tower_height_m") },
                    Receiver = new CylinderReceiver { HeightMeters = Math.Max(area, 1) / (10 * Math.PI), DiameterMeters = 10 },
                },
                MirrorAreaM2 = row.Number("mirror_area_m2"),
                HeliostatCount = 1000,
                LandAreaM2 = row.Number("field_area_m2"),
            });

            cost.Installed.Should().BeApproximately(row.Number("total"), 1e-6 * row.Number("total"));
            foreach (string item in new[] { "tower", "receiver", "land" })
            {
                // The table rounds amounts to whole dollars, the price of land to a cent a hectare, and the extra land to 0.0001 ha.
                Amount(cost, item).Should().BeApproximately(row.Number(item), 1e-6 * row.Number(item) + 0.5 + (item == "land" ? 0.00005 * model.LandPerHa + 0.005 * row.Number(item) / model.LandPerHa : 0));
            }
        }
    }

    [Test]
    public void Each_tower_and_each_receiver_is_paid_for()
    {
        Plant twins = Basis.Plant with
        {
            OtherTowers = [Basis.Plant.Tower with { XMeters = 500 }],
            OtherReceivers = [Basis.Plant.Receiver with { Center = new(500, 0, 100) }, Basis.Plant.Receiver with { Center = new(500, 0, 80) }],
        };

        var (one, several) = (new CostModel().Estimate(Basis), new CostModel().Estimate(Basis with { Plant = twins }));

        Amount(several, "tower").Should().BeApproximately(2 * Amount(one, "tower"), 1e-6);
        Amount(several, "receiver").Should().BeApproximately(3 * Amount(one, "receiver"), 1e-6);
        Amount(several, "heliostats").Should().Be(Amount(one, "heliostats"));
    }

    [Test]
    public void Heat_pays_the_charge_and_the_running_cost()
    {
        var cost = new PlantCost([new("plant", 1200), new("grant", -200)]) { ChargeRate = 0.1, OperatingPerYear = 20 };

        (cost.Installed, cost.PerAnnualMWh(4), cost.LevelizedPerMWh(4), cost.PerAnnualMWh(0)).Should().Be((1000, 250, 30, double.PositiveInfinity));
    }

    [Test]
    public void A_price_that_was_set_is_no_default_even_at_the_default_value()
    {
        CostModel set = new CostModel { SitePerM2 = 16 } with { Fixed = 0 };

        set.Should().Be(new CostModel());
        (set.Given.Contains(nameof(set.SitePerM2)), set.Given.Contains(nameof(set.Fixed)), set.Given.Contains(nameof(set.SalesTax))).Should().Be((true, true, false));
    }

    [Test]
    public void Items_that_cannot_be_added_up_are_refused()
    {
        FluentActions.Invoking(() => new PlantCost([new("a", 1), new("a", 2)])).Should().Throw<InvalidInputException>().WithMessage("*\"a\"*repeated.");
        FluentActions.Invoking(() => new CostModel().Estimate(Basis with { Plant = Basis.Plant with { Tower = new Tower { HeightMeters = 1e5 } } }))
            .Should().Throw<InvalidInputException>().WithMessage("The cost of tower is Infinity*");
    }

    private static double Amount(PlantCost cost, string name) => cost.Items.Single(item => item.Name == name).Amount;
}
