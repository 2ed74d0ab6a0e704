using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// Carries the least useful heliostats to the best free spots, which small moves never could. Many trials far from each
/// other share one evaluation, and only the mirrors that a trial touches are evaluated.
/// </summary>
internal sealed class Relocation(SearchOptics optics, Ground ground, MovingField field)
{
    private const int SunsPerRound = 24;

    /// <summary>Spots looked at for each heliostat of the field.</summary>
    private const int SpotsPerHeliostat = 4;

    /// <summary>In mirror diagonals. Longer shadows fall only under a sun too low to count for much.</summary>
    private const double ShadowReach = 5;

    /// <summary>These only order the trials, so that open spots come first and each round tries others.</summary>
    private const double WeaknessJitter = 0.03, SpotJitter = 0.1, RoomBonus = 0.5;

    private readonly Mirror _mirror = optics.Plant.Mirror;

    /// <summary>Tries one batch of removals and one of additions, swaps those that gain, and returns the heliostats moved.</summary>
    public List<int> Round()
    {
        SolarYear suns = optics.DrawSuns(SunsPerRound);
        Field layout = field.Layout();
        Position[] positions = [.. layout];
        double[] powers = optics.Powers(layout, suns, _ => true);

        double jitter = WeaknessJitter * powers.Average();
        int[] weakest = [.. Enumerable.Range(0, positions.Length).OrderBy(i => powers[i] + jitter * optics.Random.NextDouble()).Take(positions.Length / 4 + 1)];
        Position[] spots = PromisingSpots(positions, powers[weakest[0]]);

        var removals = new Trials(weakest.Select(i => positions[i]), Reach);
        int[] removed = [.. removals.Chosen.Select(trial => weakest[trial])];
        int[] kept = [.. Enumerable.Range(0, positions.Length).Except(removed)];
        double[] relief = removals.Changes(optics, [.. kept.Select(i => positions[i])], [.. kept.Select(i => powers[i])], suns);

        var additions = new Trials(spots, Reach);
        Position[] added = [.. additions.Chosen.Select(trial => spots[trial])];
        double[] gains = additions.Changes(optics, [.. positions, .. added], [.. powers, .. new double[added.Length]], suns);

        var cheapest = removed.Select((index, trial) => (Index: index, Loss: powers[index] - relief[trial])).OrderBy(removal => removal.Loss);
        var richest = added.Zip(gains, (spot, gain) => (Spot: spot, Gain: gain)).OrderByDescending(addition => addition.Gain);
        var moved = new List<int>();
        foreach (var (removal, addition) in cheapest.Zip(richest).TakeWhile(pair => pair.Second.Gain > pair.First.Loss))
        {
            field.Put(removal.Index, addition.Spot.X, addition.Spot.Y);
            moved.Add(removal.Index);
        }

        return moved;
    }

    /// <summary>How far a heliostat's shade and blocking carry. The beams of far heliostats run low, and are blocked from afar.</summary>
    private double Reach(Position place)
    {
        double rise = Math.Max(optics.Plant.Tower.HeightMeters - _mirror.CenterAt(place).Z, _mirror.HeightMeters);
        double blocking = _mirror.DiagonalMeters + _mirror.HeightMeters * double.Hypot(place.X, place.Y) / rise;
        return Math.Clamp(blocking, ShadowReach * _mirror.DiagonalMeters, 4 * ShadowReach * _mirror.DiagonalMeters);
    }

    /// <summary>Free spots in and around the field where an unshaded mirror would beat the weakest one, the roomiest and brightest first.</summary>
    private Position[] PromisingSpots(Position[] positions, double weakestPower)
    {
        Random random = optics.Random;
        double spacing = ground.Rules.Spacing, roomy = Math.Max(2 * spacing, 2 * _mirror.DiagonalMeters);
        var taken = new SpacingGrid(roomy);
        Array.ForEach(positions, position => taken.Add(position.X, position.Y));

        var spots = new List<Position>();
        var rooms = new List<double>();
        for (int attempt = 0; attempt < SpotsPerHeliostat * positions.Length + 64; attempt++)
        {
            // Mostly near a heliostat; now and then anywhere at its distance, to find land that the field has not reached.
            Position near = positions[random.Next(positions.Length)];
            var (sin, cos) = double.SinCosPi(2 * random.NextDouble());
            bool roams = attempt % 8 == 0;
            double distance = (roams ? double.Hypot(near.X, near.Y) : Reach(near)) * Math.Sqrt(random.NextDouble());
            double x = (roams ? 0 : near.X) + distance * sin, y = (roams ? 0 : near.Y) + distance * cos;
            if (taken.Nearest(x, y).Distance is var room && room > spacing && ground.Rules.Allows(x, y))
            {
                spots.Add(ground.At(x, y));
                rooms.Add(room / roomy);
            }
        }

        SolarYear suns = optics.DrawSuns(4);
        var yields = spots.Count > 0 ? optics.Unobstructed(new Field(spots), suns) : [];
        return [.. Enumerable.Range(0, spots.Count)
            .Where(i => yields[i].Intercepted > weakestPower)
            .OrderByDescending(i => yields[i].Intercepted * (1 + RoomBonus * rooms[i] + SpotJitter * random.NextDouble()))
            .Select(i => spots[i])];
    }
}
