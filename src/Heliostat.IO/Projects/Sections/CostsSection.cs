using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>costs</c>.</summary>
internal static class CostsSection
{
    private static readonly CostModel Blank = new();

    public static Section<CostModel> Rule { get; } = new(
        Blank,
        new("heliostatPerM2", "The price of heliostats, for each square metre of mirror.",
            (costs, value) => costs with { HeliostatPerM2 = value })
        { Default = Blank.HeliostatPerM2 },
        new("sitePerM2", "Preparing the site, for each square metre of mirror.",
            (costs, value) => costs with { SitePerM2 = value })
        { Default = Blank.SitePerM2 },
        new("perHeliostat", "A further price for each heliostat, whatever its size.",
            (costs, value) => costs with { PerHeliostat = value })
        { Default = Blank.PerHeliostat },
        new("towerFixed", "A tower costs this times exp(towerExponentPerM × its height).",
            (costs, value) => costs with { TowerFixed = value })
        { Default = Blank.TowerFixed },
        new("towerExponentPerM", "How fast a tower's cost grows with its height.",
            (costs, value) => costs with { TowerExponentPerM = value })
        { Default = Blank.TowerExponentPerM },
        new("receiverReference", "The cost of a receiver with the area receiverReferenceM2.",
            (costs, value) => costs with { ReceiverReference = value })
        { Default = Blank.ReceiverReference },
        new("receiverReferenceM2", "The area of that receiver, in square metres.",
            (costs, value) => costs with { ReceiverReferenceM2 = value })
        { Default = Blank.ReceiverReferenceM2 },
        new("receiverExponent", "A receiver's cost goes with this power of its area.",
            (costs, value) => costs with { ReceiverExponent = value })
        { Default = Blank.ReceiverExponent },
        new("fixed", "Any other direct cost.",
            (costs, value) => costs with { Fixed = value })
        { Default = Blank.Fixed },
        new("contingency", "The share that is added to the direct costs.",
            (costs, value) => costs with { Contingency = value })
        { Default = Blank.Contingency },
        new("landPerHa", "The price of a hectare of land.",
            (costs, value) => costs with { LandPerHa = value })
        { Default = Blank.LandPerHa },
        new("landFactor", "The land bought for each hectare of field.",
            (costs, value) => costs with { LandFactor = value })
        { Default = Blank.LandFactor },
        new("landExtraHa", "The land bought besides, in hectares.",
            (costs, value) => costs with { LandExtraHa = value })
        { Default = Blank.LandExtraHa },
        new("salesTax", "The share that is added to everything.",
            (costs, value) => costs with { SalesTax = value })
        { Default = Blank.SalesTax },
        new("chargeRate", "The share of the installed cost that each year must pay, for the levelized cost.",
            (costs, value) => costs with { ChargeRate = value })
        { Default = Blank.ChargeRate },
        new("operatingPerYear", "The cost of running the plant for a year, for the levelized cost.",
            (costs, value) => costs with { OperatingPerYear = value })
        { Default = Blank.OperatingPerYear });
}
