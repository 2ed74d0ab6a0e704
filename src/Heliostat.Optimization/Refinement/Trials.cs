using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Places where a field is changed on trial, far enough apart that each mirror feels one change at most.</summary>
internal sealed class Trials
{
    private const int MirrorsPerBlock = 512;

    private readonly List<double> _reaches = [];
    private readonly SpacingGrid _places;

    /// <param name="candidates">Best first. Each is taken unless it is too near to one taken before.</param>
    /// <param name="reach">How far a change at a place is felt.</param>
    public Trials(IEnumerable<Position> candidates, Func<Position, double> reach)
    {
        Position[] places = [.. candidates];
        _places = new SpacingGrid(2 * places.Select(reach).DefaultIfEmpty(1).Max());
        for (int candidate = 0; candidate < places.Length; candidate++)
        {
            Position place = places[candidate];
            var (nearest, distance) = _places.Nearest(place.X, place.Y);
            if (nearest < 0 || distance > reach(place) + _reaches[nearest])
            {
                _places.Add(place.X, place.Y);
                _reaches.Add(reach(place));
                Chosen.Add(candidate);
            }
        }
    }

    /// <summary>Which of the candidates were taken.</summary>
    public List<int> Chosen { get; } = [];

    /// <summary>For each trial, how much the power of the mirrors within its reach has risen. The others are not evaluated.</summary>
    /// <param name="optics">Evaluates.</param>
    /// <param name="changed">The field with every trial made; null if nothing is left of it.</param>
    /// <param name="before">The power that each of its heliostats had without the trials.</param>
    /// <param name="suns">The suns of <paramref name="before"/>.</param>
    public double[] Changes(SearchOptics optics, Field? changed, double[] before, SolarYear suns)
    {
        double[] changes = new double[Chosen.Count];
        int[] trialOf = changed is null ? [] : ParallelBlocks.Fill(changed.Count, MirrorsPerBlock, optics.Threads, index => TrialTouching(changed[index]));
        double[] after = changed is null ? [] : optics.Powers(changed, suns, index => trialOf[index] >= 0);
        for (int index = 0; index < trialOf.Length; index++)
        {
            if (trialOf[index] >= 0)
            {
                changes[trialOf[index]] += after[index] - before[index];
            }
        }

        return changes;
    }

    public bool Touches(Position position) => TrialTouching(position) >= 0;

    private int TrialTouching(Position position) =>
        _places.Nearest(position.X, position.Y) is ( >= 0 and var trial, var distance) && distance <= _reaches[trial] ? trial : -1;
}
