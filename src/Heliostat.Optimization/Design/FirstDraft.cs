using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>
/// Finds some layout that meets the target, without a search, or says how much can be had. It cannot be cancelled, so
/// that a cancelled design always has a layout to give.
/// </summary>
internal sealed class FirstDraft(LandRules rules, IReadOnlyList<ILayoutPattern> patterns, DraftCutter cutter, DesignPoint point, DesignTarget target)
{
    /// <summary>The first guess at a count is no larger, so that a target far out of reach is refused soon.</summary>
    private const int MaxFirstGuess = 20_000;

    /// <summary>When 1% more heliostats give less than this many percent more power, the plant has reached its limit.</summary>
    private const double LeastReturn = 0.05;

    /// <summary>With more of the light than this lost to the flux limit, it is the receiver that holds a plant back.</summary>
    private const double FullReceiverLoss = 0.15;

    public Draft Find() => target.Count is { } count ? ForCount(count) : ForPower(target.PowerMW!.Value);

    private Draft ForCount(int count)
    {
        Draft draft = UpTo(count);
        return draft.Field.Count == count ? draft : throw LandIsFull(draft);
    }

    private Draft ForPower(double targetMW)
    {
        double losslessMW = target.DniWPerM2 * rules.Plant.Mirror.AreaM2 / 1e6;
        int count = (int)Math.Clamp(targetMW / losslessMW, 1, MaxFirstGuess);
        var last = (Count: 0, ThermalMW: 0.0, Pattern: "");
        while (true)
        {
            Draft draft = UpTo(count);
            double power = point.MeasureMW(draft.Field), thermal = point.ThermalMW(draft.Field);
            if (power >= targetMW)
            {
                return draft;
            }

            if (draft.Field.Count < count)
            {
                throw LandIsFull(draft);
            }

            // Crowding on bounded land is no limit of the plant: there the count grows until the land is full.
            bool isFull = point.AimingLoss > FullReceiverLoss;
            bool isSaturated = (isFull || (rules.Bounds is null && count >= 100 && draft.PatternName == last.Pattern))
                && last.Count > 0 && thermal <= last.ThermalMW * Math.Pow((double)count / last.Count, isFull ? 4 * LeastReturn : LeastReturn);
            if (isSaturated && isFull)
            {
                throw new TargetOutOfReachException(
                    $"The target is {target}, but under its flux limit this receiver gives only about {RoundDown(power)} MW, with {count} heliostats. Lower the target, enlarge the receiver or raise the limit.",
                    count,
                    thermal);
            }

            if (isSaturated || count == DesignTarget.MaxCount)
            {
                throw new TargetOutOfReachException(
                    $"The target is {target}, but this plant reaches only about {RoundDown(power)} MW, with {count} heliostats. Lower the target, or raise the tower, enlarge the receiver or turn it towards the land.",
                    count,
                    thermal);
            }

            last = (count, thermal, draft.PatternName);
            count = (int)Math.Min(Math.Ceiling(count * Math.Clamp(1.02 * targetMW / power, 1.1, 2)), DesignTarget.MaxCount);
        }
    }

    private Draft UpTo(int count) =>
        patterns
            .Select(pattern => cutter.FromPattern(PatternTrial.Start(new PatternGenerator(pattern, rules, count)), count))
            .FirstOrDefault(draft => draft is not null)
        ?? cutter.FromDensePacking(count)
        ?? throw new TargetOutOfReachException(
            $"The target is {target}, but the land holds 0 heliostats: there is no place where a whole mirror fits. Check the radii, the sector and the polygons.", 0, 0);

    private TargetOutOfReachException LandIsFull(Draft fullest)
    {
        double power = point.MeasureMW(fullest.Field);
        return new TargetOutOfReachException(
            $"The target is {target}, but the land holds about {fullest.Field.Count} heliostats, which give {RoundDown(power)} MW. Lower the target or give more land.",
            fullest.Field.Count,
            point.ThermalMW(fullest.Field));
    }

    /// <summary>To four figures, so that a user who asks for what the message says gets it.</summary>
    public static decimal RoundDown(double megawatts) =>
        Math.Round((decimal)megawatts, (int)Math.Clamp(3 - Math.Floor(Math.Log10(megawatts)), 0, 6), MidpointRounding.ToZero);
}
