using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>
/// Finds some layout that meets the target from one pattern's defaults in every zone, and so how much of it each zone holds.
/// It reaches ever farther from the towers, and packs closer only when the land runs out. It cannot be cancelled.
/// </summary>
internal sealed class FirstSelection(Zones zones, MixedSizer sizer, DesignPoint point, ILayoutPattern pattern, DesignTarget target)
{
    private const double Oversize = 1.3;
    private const double ReachGrowth = 1.3;

    /// <summary>When a further ring of land adds less than this share, the plant has reached its limit.</summary>
    private const double LeastReturn = 0.01;

    /// <summary>The times that demands are raised for what a flux limit or heat loss takes.</summary>
    private const int MostRaises = 10;

    /// <summary>From the pattern's defaults to its densest packing; null stands for <see cref="DensePacking"/>.</summary>
    private static readonly double?[] Squeezes = [0, 0.35, 0.7, 1, null];

    private Stand[] _fullest = [];

    public string PatternName { get; private set; } = pattern.Name;

    /// <summary>No place that was considered is farther from its zone's tower.</summary>
    public double Reach { get; private set; }

    /// <exception cref="TargetOutOfReachException">The land cannot hold the target.</exception>
    public Selection Find()
    {
        bool isBounded = Array.Exists(zones.All, zone => zone.Alone.Bounds is not null);
        Demand[] demands = sizer.Demands;
        foreach (double? squeeze in isBounded ? Squeezes : [0])
        {
            PatternName = squeeze is null ? DensePacking.Name : pattern.Name;
            for (int raise = 0; raise <= MostRaises && Pool(demands, squeeze) is [_, ..] pool && sizer.Cut(pool, demands) is { } cut; raise++)
            {
                if (sizer.Fit(cut) is { } fitted)
                {
                    return fitted;
                }

                // A receiver that loses all its heat gives nothing, which does not say how much it lacks.
                demands = [.. demands.Zip(sizer.Demands, sizer.Surplus(cut.Kept)).Select(each =>
                    each.First with { Amount = each.Third <= -each.Second.Amount ? 2 * each.First.Amount : each.First.Amount - Math.Min(0, each.Third) })];
            }
        }

        throw OutOfReach();
    }

    /// <summary>The most promising places, with some to spare; all that there are, if those are too few.</summary>
    private Stand[] Pool(Demand[] demands, double? squeeze)
    {
        // Prices move the borders between zones, so with several demands the land is laid out again.
        Stand[] pool = Widen(demands, squeeze);
        return demands.Length > 1 ? Widen(demands, squeeze) : pool;
    }

    private Stand[] Widen(Demand[] demands, double? squeeze)
    {
        double farthest = zones.All.Max(zone => Math.Min(zone.Alone.OuterRadius, zone.Alone.InnerRadius + PromiseMap.ReachInHeights * zone.Alone.Plant.Tower.HeightMeters));
        double lastRingStart = zones.All.Max(zone => zone.Alone.InnerRadius), supplied = 0;
        for (Reach = zones.All.Min(zone => zone.Alone.InnerRadius + zone.Alone.Plant.Tower.HeightMeters); ; Reach *= ReachGrowth)
        {
            Stand[] places = zones.Places(Reach, rules => PlacesOn(rules, squeeze));
            var auction = new Auction(demands, places.Length, Worth, (receiver, place) => sizer.Gives(places[place].Design, Worth(receiver, place)));
            double supply = places.Select((stand, place) => sizer.Gives(stand.Design, Worth(stand.Receiver, place))).Sum();
            bool isAll = Reach >= farthest || places.Length > 2 * DesignTarget.MaxCount
                || (Reach > ReachGrowth * lastRingStart && supply > 0 && supply < (1 + LeastReturn) * supplied && zones.All.All(zone => zone.Alone.Land.Include.Count == 0));
            if (auction.Settle(Oversize) && auction.Outcome(places) is var outcome && (isAll || IsClearOfRim(outcome.Kept)))
            {
                zones.Prices = [.. zones.Plant.Receivers.Select((_, receiver) => auction.PriceOf(receiver))];
                return Noted(outcome.Kept);
            }

            if (isAll)
            {
                return Noted(places);
            }

            supplied = supply;

            double Worth(int receiver, int place) => zones.Of(places[place].Design, receiver).Worth(places[place].Place.X, places[place].Place.Y);
        }
    }

    private Stand[] Noted(Stand[] pool)
    {
        _fullest = pool.Length > _fullest.Length ? pool : _fullest;
        return pool;
    }

    /// <summary>A choice that runs up to the reach would go farther if it could.</summary>
    private bool IsClearOfRim(Stand[] chosen) =>
        Array.TrueForAll(chosen, stand => zones.All[stand.Zone].Alone.Plant.Tower.DistanceTo(stand.Place.X, stand.Place.Y) < 0.85 * Reach);

    private IEnumerable<(double X, double Y)> PlacesOn(LandRules rules, double? squeeze)
    {
        // Patterns take their scale from a count: here that of a usual field which fills the reach.
        double ground = Math.PI * rules.Land.SectorDegrees / 360 * (rules.OuterRadius * rules.OuterRadius - rules.InnerRadius * rules.InnerRadius);
        var generator = new PatternGenerator(pattern, rules, (int)Math.Clamp(ground / (8 * rules.Mirror.WidthMeters * rules.Mirror.HeightMeters), 1, DesignTarget.MaxCount));
        return squeeze is { } share
            ? generator.AllowedPlaces(PatternTrial.Values(generator, PatternTrial.Usual(generator).Squeezed(generator, share).Shares))
            : DensePacking.Places(rules, Field.MaxCount);
    }

    private TargetOutOfReachException OutOfReach()
    {
        double power = _fullest.Length > 0 ? point.MeasureMW(Stand.FieldOf(zones.Plant, _fullest)) : 0;
        string shares = target.ReceiverShares is null ? "" : " in these shares";
        return new TargetOutOfReachException(
            $"The target is {target}{shares}, but the fullest field that was found has {_fullest.Length} heliostats, which give {power:0.##} MW. Lower the target{(shares.Length > 0 ? ", change the shares" : "")}, give more land or enlarge the receivers.",
            _fullest.Length,
            power);
    }
}
