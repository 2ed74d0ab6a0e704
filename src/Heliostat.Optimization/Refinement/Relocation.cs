using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// Carries the least useful heliostats to the best free spots, which small moves never could. Many trials far from each
/// other share one evaluation, and only the mirrors that a trial touches are evaluated.
/// </summary>
internal sealed class Relocation(SearchOptics optics, Ground ground, MovingField field, Tariff? tariff)
{
    private const int SunsPerRound = 24;

    /// <summary>In heliostats times suns. A small field gets more suns, or it would flee the tower's shadow only where those few cast it.</summary>
    private const int LeastWorkPerRound = 40_000, MostSunsPerRound = 512;

    /// <summary>Spots looked at for each heliostat of the field.</summary>
    private const int SpotsPerHeliostat = 4;

    private const int AttemptsPerBlock = 1024;

    /// <summary>In mirror diagonals. Longer shadows fall only under a sun too low to count for much.</summary>
    private const double ShadowReach = 5;

    /// <summary>These only order the trials, so that open spots come first and each round tries others.</summary>
    private const double WeaknessJitter = 0.03, SpotJitter = 0.1, RoomBonus = 0.5;

    /// <summary>Two receivers can lie opposite ways, and a few suns would then favour the one for mornings or for evenings.</summary>
    private const int SunsPerChoice = 96;

    private readonly Mirror _largest = optics.Plant.Mirrors.MaxBy(mirror => mirror.DiagonalMeters)!;

    /// <summary>The most that one swap of the last round gained, as a share of the mean heliostat's power.</summary>
    public double GreatestGain { get; private set; }

    /// <summary>Tries one batch of removals and one of additions, swaps those that gain, and returns the heliostats moved or aimed anew.</summary>
    public List<int> Round()
    {
        SolarYear suns = optics.DrawSuns(Math.Clamp(LeastWorkPerRound / field.Count, SunsPerRound, MostSunsPerRound));
        Field layout = field.Layout();
        int[] all = [.. Enumerable.Range(0, layout.Count)];
        Func<Position, double> charge = tariff?.Charges() ?? (_ => 0);
        double[] powers = [], relief = [], gains = [];
        var taken = new MixedSpacingGrid(optics.Plant, ground.ByDesign.Max(Roomy));
        ParallelBlocks.Both(optics.Threads, () => powers = optics.Powers(layout, suns, _ => true), () => Array.ForEach(all, i => taken.Add(layout[i].X, layout[i].Y, field.DesignOf(i))));
        double[] yields = [.. all.Select(i => tariff is null ? powers[i] / optics.WeightOf(layout, i) : powers[i] - charge(layout[i]))];

        double jitter = WeaknessJitter * yields.Average();
        int[] byYield = Ranking.Rising(Array.ConvertAll(yields, yield => yield + jitter * optics.Random.NextDouble())), weakest = byYield[..(all.Length / 4 + 1)];
        int[] removed = [];
        Spot[] added = [];
        ParallelBlocks.Both(optics.Threads, TryAdditions, TryRemovals);

        var cheapest = removed.Select((index, trial) => (Index: index, Loss: powers[index] - relief[trial] - charge(layout[index]))).OrderBy(removal => removal.Loss);
        var richest = added.Zip(gains, (spot, gain) => (Spot: spot, Gain: gain - charge(spot.Place))).OrderByDescending(addition => addition.Gain).ToLookup(addition => SortOf(layout, addition.Spot.Like));
        var moved = new List<int>();
        int?[]? receivers = layout.ReceiverIndices?.ToArray();
        double meanPower = Math.Max(powers.Average(), double.Epsilon);
        GreatestGain = 0;
        foreach (var (removal, addition) in cheapest.GroupBy(removal => SortOf(layout, removal.Index))
            .SelectMany(sort => sort.Zip(richest[sort.Key]).TakeWhile(pair => pair.Second.Gain > pair.First.Loss)))
        {
            field.Put(removal.Index, addition.Spot.Place.X, addition.Spot.Place.Y);
            receivers?[removal.Index] = addition.Spot.Receiver;
            moved.Add(removal.Index);
            GreatestGain = Math.Max(GreatestGain, (addition.Gain - removal.Loss) / meanPower);
        }

        field.SetReceivers(receivers);
        return field.MayChoose.Contains(true) ? [.. moved.Union(SwitchReceivers())] : moved;

        void TryRemovals()
        {
            var removals = new Trials(weakest.Select(i => layout[i]), Reach);
            removed = [.. removals.Chosen.Select(trial => weakest[trial])];
            int[] kept = [.. all.Except(removed)];
            relief = removals.Changes(optics, kept.Length > 0 ? layout.Subset(kept) : null, [.. kept.Select(i => powers[i])], suns);
        }

        void TryAdditions()
        {
            Spot[] spots = PromisingSpots(layout, taken, byYield.DistinctBy(i => SortOf(layout, i)).ToDictionary(i => SortOf(layout, i), i => yields[i]), charge);
            var additions = new Trials(spots.Select(spot => spot.Place), Reach);
            added = [.. additions.Chosen.Select(trial => spots[trial])];
            Field enlarged = FieldOf(layout, [.. all.Select(i => new Spot(layout[i], i, layout.ReceiverIndices?[i])), .. added]);
            gains = additions.Changes(optics, enlarged, [.. powers, .. new double[added.Length]], suns);
        }
    }

    private static double Roomy(LandRules rules) => Math.Max(2 * rules.Spacing, 2 * rules.Mirror.DiagonalMeters);

    private static Field FieldOf(Field layout, IReadOnlyList<Spot> spots) => layout
        .Subset(spots.Select(spot => spot.Like))
        .MovedTo([.. spots.Select(spot => spot.Place)])
        .WithReceiverIndices(layout.ReceiverIndices is null ? null : spots.Select(spot => spot.Receiver));

    /// <summary>Heliostats of one sort can take each other's places: they share a design, and a receiver or the freedom to choose one.</summary>
    private (int Design, int? Receiver) SortOf(Field layout, int index) =>
        (layout.MirrorIndices?[index] ?? 0, field.MayChoose[index] ? null : layout.ReceiverIndices?[index] ?? 0);

    /// <summary>Tries heliostats on their best other receiver. Between two towers, neighbours that face apart block each other less.</summary>
    private IEnumerable<int> SwitchReceivers()
    {
        Field layout = field.Layout();
        SolarYear few = optics.DrawSuns(SunsPerRound / 2), suns = optics.DrawSuns(SunsPerChoice);
        double[] powers = optics.Powers(layout, few, i => field.MayChoose[i]);
        Spot[] free = [.. Enumerable.Range(0, layout.Count).Where(i => field.MayChoose[i]).Select(i => new Spot(layout[i], i, layout.ReceiverIndices![i]))];
        Spot[] hopeful = [.. OnBestReceivers(layout, free, few, (spot, receiver) => receiver != spot.Receiver)
            .Select(other => (other.Spot, Gain: other.Yield - powers[other.Spot.Like] / optics.WeightOf(layout, other.Spot.Like) + WeaknessJitter * optics.Random.NextDouble()))
            .Where(other => other.Gain > 0)
            .OrderByDescending(other => other.Gain)
            .Select(other => other.Spot)];

        var trials = new Trials(hopeful.Select(spot => spot.Place), Reach);
        Spot[] tried = [.. trials.Chosen.Select(trial => hopeful[trial])];
        double[] before = optics.Powers(layout, suns, i => trials.Touches(layout[i]));
        double[] gains = trials.Changes(optics, layout.WithReceiverIndices(ReceiversWith(tried)), before, suns);
        Spot[] better = [.. tried.Where((_, trial) => gains[trial] > 0)];
        field.SetReceivers(ReceiversWith(better));
        return better.Select(spot => spot.Like);

        int?[] ReceiversWith(Spot[] changes)
        {
            int?[] receivers = [.. layout.ReceiverIndices!];
            Array.ForEach(changes, spot => receivers[spot.Like] = spot.Receiver);
            return receivers;
        }
    }

    /// <summary>Each spot with the best of the receivers that are open to it, and its unshaded yield there.</summary>
    private (Spot Spot, double Yield)[] OnBestReceivers(Field layout, IReadOnlyList<Spot> spots, SolarYear suns, Func<Spot, int, bool> isOpen)
    {
        (Spot Spot, double Yield)[] best = [.. spots.Select(spot => (spot, double.NegativeInfinity))];
        for (int receiver = 0; receiver < optics.Plant.Receivers.Count; receiver++)
        {
            int[] open = [.. Enumerable.Range(0, spots.Count).Where(i => isOpen(spots[i], receiver))];
            Spot[] aimed = [.. open.Select(i => spots[i] with { Receiver = receiver })];
            foreach (var (i, spot, power) in open.Zip(aimed, open.Length > 0 ? optics.Unobstructed(FieldOf(layout, aimed), suns) : []))
            {
                best[i] = power.Intercepted > best[i].Yield ? (spot, power.Intercepted) : best[i];
            }
        }

        return best;
    }

    /// <summary>How far a heliostat's shade and blocking carry. The beams of far heliostats run low, and are blocked from afar.</summary>
    private double Reach(Position place)
    {
        Tower tower = ground.Rules.NearestTower(place.X, place.Y);
        double rise = Math.Max(tower.HeightMeters - _largest.CenterAt(place).Z, _largest.HeightMeters);
        double blocking = _largest.DiagonalMeters + _largest.HeightMeters * double.Hypot(place.X - tower.XMeters, place.Y - tower.YMeters) / rise;
        return Math.Clamp(blocking, ShadowReach * _largest.DiagonalMeters, 4 * ShadowReach * _largest.DiagonalMeters);
    }

    /// <summary>Free spots in and around the field where an unshaded mirror would beat the weakest of its sort, the roomiest and brightest first.</summary>
    private Spot[] PromisingSpots(Field layout, MixedSpacingGrid taken, Dictionary<(int, int?), double> weakestYields, Func<Position, double> charge)
    {
        Random random = optics.Random;
        int attempts = SpotsPerHeliostat * layout.Count + 64;
        int[] seeds = [.. Enumerable.Range(0, attempts / AttemptsPerBlock + 1).Select(_ => random.Next())];
        var found = new (Spot Spot, double Room)?[attempts];
        ParallelBlocks.InStretches(attempts, AttemptsPerBlock, optics.Threads, (start, end) =>
        {
            var own = new Random(seeds[start / AttemptsPerBlock]);
            for (int attempt = start; attempt < end; attempt++)
            {
                // Mostly near a heliostat; now and then anywhere at its distance, to find land that the field has not reached.
                int like = own.Next(layout.Count);
                var (near, rules, (design, receiver)) = (layout[like], ground.RulesOf(layout, like), SortOf(layout, like));
                var (sin, cos) = double.SinCosPi(2 * own.NextDouble());
                Tower? hub = attempt % 8 == 0 ? rules.NearestTower(near.X, near.Y) : null;
                double distance = (hub is null ? Reach(near) : double.Hypot(near.X - hub.XMeters, near.Y - hub.YMeters)) * Math.Sqrt(own.NextDouble());
                double x = (hub?.XMeters ?? near.X) + distance * sin, y = (hub?.YMeters ?? near.Y) + distance * cos;
                if (taken.Tightest(x, y, design) is var (_, room, spacing) && room > spacing && rules.Allows(x, y))
                {
                    found[attempt] = (new Spot(ground.At(x, y), like, receiver), Math.Min(1, room * (rules.Spacing / spacing) / Roomy(rules)));
                }
            }
        });

        (Spot Spot, double Room)[] free = [.. found.Where(spot => spot.HasValue).Select(spot => spot!.Value)];
        Spot[] spots = Array.ConvertAll(free, each => each.Spot);
        (Spot Spot, double Yield)[] rated = OnBestReceivers(layout, spots, optics.DrawSuns(4), (spot, receiver) => (spot.Receiver ?? receiver) == receiver);
        rated = Array.ConvertAll(rated, each => (each.Spot, each.Yield * (optics.PlaceWeight?.Invoke(each.Spot.Place) ?? 1) - charge(each.Spot.Place)));
        int[] better = [.. Enumerable.Range(0, spots.Length).Where(i => rated[i].Yield > weakestYields[SortOf(layout, spots[i].Like)])];
        double[] appeals = Array.ConvertAll(better, i => rated[i].Yield * (1 + RoomBonus * free[i].Room + SpotJitter * random.NextDouble()));
        return Array.ConvertAll(Ranking.Falling(appeals), rank => rated[better[rank]].Spot);
    }

    /// <summary>A place for a heliostat of the same sort as the one with the index <c>Like</c>.</summary>
    private readonly record struct Spot(Position Place, int Like, int? Receiver);
}
