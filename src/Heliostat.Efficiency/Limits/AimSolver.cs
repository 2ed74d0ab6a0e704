using System.Runtime.CompilerServices;
using Heliostat.Core;
using static Heliostat.Efficiency.AimChoices;

namespace Heliostat.Efficiency;

/// <summary>
/// Chooses the aims of one receiver's heliostats. Power and flux are sums over heliostats, so the cells' prices separate the
/// problem: in turn each takes the candidate with the most power less the price of its image, and prices rise where cells are
/// too full.
/// </summary>
internal sealed class AimSolver
{
    /// <summary>The share of the limit that is kept free at first, for what a full evaluation will find different.</summary>
    public const float Margin = 1e-3f;

    /// <summary>Soft prices let aims move far; stiffer ones hold the cells nearer to their limits, but make the multipliers noisy.</summary>
    private const float Soft = 0.3f, Firm = 2;

    /// <summary>A repair stiffens the prices from the first to the second, where a thousandth too much costs more than any light is worth.</summary>
    private const float Stiff = 20, Rigid = 3000, Stiffening = 1.3f;

    private const int MostRepairSweeps = 400;

    /// <summary>The multipliers move this share of the way to the prices, after so many cohorts.</summary>
    private const float MultiplierStep = 0.4f;

    private const int CohortsPerUpdate = 256;

    /// <summary>A batch of cohorts looks for better aims at the same prices, while one thread checks the last batch's moves at the prices of their turn.</summary>
    private const int BatchesPerSweep = 16, CohortsPerBlock = 4;

    /// <summary>The share of its light that a move must gain: in settling, more than rounding; in a repair, enough to be worth its upset.</summary>
    private const float LeastGain = 1e-6f, Inertia = 1e-4f;

    private readonly AimChoices _choices;
    private readonly AimGrid _grid;
    private readonly Proposal[] _proposals;
    private readonly int[] _order;
    private readonly float[] _pricesSeen;
    private readonly Random _random = new(1);
    private int _sweeps;

    public AimSolver(AimChoices choices, double dniWPerM2)
    {
        (_choices, _grid) = (choices, choices.Grid);
        (_proposals, _pricesSeen) = (new Proposal[choices.Cohorts.Length], new float[_grid.Length]);
        _order = [.. Enumerable.Range(0, choices.Cohorts.Length)];
        Chosen = Array.ConvertAll(choices.SentM2, parcels => Array.ConvertAll(parcels, _ => _grid.Unmoved));
        Cells = new CellPrices(_grid);
        SetDni(dniWPerM2);
    }

    public CellPrices Cells { get; }

    /// <summary>The candidate of each parcel of each cohort.</summary>
    public int[][] Chosen { get; }

    /// <summary>The power over the DNI that lands, by the cohorts' images.</summary>
    public double LandedM2 => _order.Sum(cohort => Chosen[cohort].Select((candidate, parcel) => (double)_choices.SentM2[cohort][parcel] * _choices.Landed(cohort, candidate)).Sum());

    /// <summary>Goes on from the present aims and multipliers under another DNI.</summary>
    public void SetDni(double dniWPerM2)
    {
        Cells.Reset(dniWPerM2);
        for (int cohort = 0; cohort < Chosen.Length; cohort++)
        {
            // Parcels in a row often share their candidate, and then go on at once.
            int[] chosen = Chosen[cohort];
            float sentM2 = 0;
            for (int parcel = 0; parcel < chosen.Length; parcel++)
            {
                sentM2 += _choices.SentM2[cohort][parcel];
                if (parcel + 1 == chosen.Length || chosen[parcel + 1] != chosen[parcel])
                {
                    Cells.Apply(MoveOf(cohort, parcel, Off, chosen[parcel]) with { SentM2 = sentM2 });
                    sentM2 = 0;
                }
            }
        }
    }

    /// <summary>Lets aims and prices settle while the prices stiffen. Cells may end a little over their limits.</summary>
    /// <param name="sweeps">Through a field of a few hundred cohorts or more. Those of a smaller one are cheap, and it gets more.</param>
    /// <param name="isWarm">Whether aims and prices are nearly right already.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public void Settle(int sweeps, bool isWarm, CancellationToken cancellationToken)
    {
        sweeps *= Math.Clamp(CohortsPerUpdate / _order.Length, 1, 8);
        double firstStiffness = isWarm ? Firm : Soft, lastStiffness = isWarm ? 2 * Firm : Firm;
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            float stiffness = (float)(firstStiffness * Math.Pow(lastStiffness / firstStiffness, sweep / Math.Max(1.0, sweeps - 1)));
            Sweep(stiffness, margin: 0, leastGain: LeastGain, updates: Math.Clamp(_order.Length / CohortsPerUpdate, 1, 16));
        }
    }

    /// <summary>Brings every cell below its limit by a margin, with few moves. The multipliers are left as they were.</summary>
    public void Repair(float margin, CancellationToken cancellationToken)
    {
        float[] multipliers = [.. Cells.Multipliers];
        for (int sweep = 0; Cells.WorstExcess > -margin && sweep < MostRepairSweeps; sweep++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Sweep(Math.Min(Rigid, Stiff * MathF.Pow(Stiffening, sweep)), margin + Margin / 10 * (1 + sweep), leastGain: Inertia, updates: 1);
        }

        multipliers.CopyTo(Cells.Multipliers, 0);
    }

    /// <summary>Repairs, and then uses what room that has left.</summary>
    public void Finish(float margin, CancellationToken cancellationToken)
    {
        Repair(margin, cancellationToken);
        Polish(margin);
    }

    /// <summary>Moves each parcel to a candidate with more power wherever the cells have room for it.</summary>
    private void Polish(float margin)
    {
        Cells.Update(0, 1, margin);

        // Few can, so all threads look for them first.
        bool[] canMove = ParallelBlocks.Fill(Chosen.Length, CohortsPerBlock, _choices.Threads, cohort =>
            Enumerable.Range(0, Chosen[cohort].Length).Any(parcel => Near(Chosen[cohort][parcel]).Any(candidate => Gains(cohort, parcel, candidate))));
        foreach (int cohort in _order.Where(cohort => canMove[cohort]))
        {
            for (int parcel = 0; parcel < Chosen[cohort].Length; parcel++)
            {
                foreach (int candidate in Near(Chosen[cohort][parcel]))
                {
                    if (Gains(cohort, parcel, candidate))
                    {
                        Choose(cohort, parcel, candidate);
                    }
                }
            }
        }

        IEnumerable<int> Near(int from) => from == Off ? AllCandidates() : Around(from);

        bool Gains(int cohort, int parcel, int candidate) =>
            Chosen[cohort][parcel] is var now && _choices.Landed(cohort, candidate) > _choices.Landed(cohort, now) + Inertia && Cells.HasRoomFor(MoveOf(cohort, parcel, now, candidate));
    }

    /// <summary>What the parcels together would gain, in m², if each took its best candidate at these prices.</summary>
    public double RegretM2(float[] prices)
    {
        double[] regrets = new double[Chosen.Length];
        PriceAll(prices, (cohort, best, costs) => regrets[cohort] = Chosen[cohort]
            .Select((candidate, parcel) => (double)_choices.SentM2[cohort][parcel] * (best - (candidate == Off ? 0 : _choices.Landed(cohort, candidate) - costs[candidate])))
            .Sum());
        return regrets.Sum();
    }

    /// <summary>By cohort, the most that a unit of its light is worth at these prices.</summary>
    public float[] Values(float[] prices)
    {
        float[] values = new float[Chosen.Length];
        PriceAll(prices, (cohort, best, _) => values[cohort] = best);
        return values;
    }

    public IEnumerable<int> AllCandidates() => Enumerable.Range(0, _grid.Tracks * _grid.ShiftStride).Where(candidate => candidate % _grid.ShiftStride < _grid.Shifts);

    public Move MoveOf(int cohort, int parcel, int from, int to) => new(
        _choices.SentM2[cohort][parcel], _choices.TrackOf(cohort, from), from % _grid.ShiftStride, _choices.TrackOf(cohort, to), to % _grid.ShiftStride);

    public void Choose(int cohort, int parcel, int candidate)
    {
        Cells.Apply(MoveOf(cohort, parcel, Chosen[cohort][parcel], candidate));
        Chosen[cohort][parcel] = candidate;
    }

    /// <summary>Hands over each cohort, on any thread, with the best of what lands less its price, and the price of every candidate.</summary>
    private void PriceAll(float[] prices, Action<int, float, float[]> take)
    {
        int[] candidates = [.. AllCandidates()];
        ParallelBlocks.InStretches(Chosen.Length, CohortsPerBlock, _choices.Threads, (start, end) =>
        {
            float[] costs = new float[_grid.Tracks * _grid.ShiftStride];
            for (int cohort = start; cohort < end; cohort++)
            {
                for (int first = 0; first < costs.Length; first += _grid.ShiftStride)
                {
                    _choices.TrackOf(cohort, first).Correlate(_grid, prices, costs.AsSpan(first, _grid.ShiftStride));
                }

                float best = 0;
                foreach (int candidate in candidates)
                {
                    best = Math.Max(best, _choices.Landed(cohort, candidate) - costs[candidate]);
                }

                take(cohort, best, costs);
            }
        });
    }

    private IEnumerable<int> Around(int candidate)
    {
        var (track, shift) = Math.DivRem(candidate, _grid.ShiftStride);
        for (int across = Math.Max(0, track - 1); across <= Math.Min(_grid.Tracks - 1, track + 1); across++)
        {
            for (int up = Math.Max(0, shift - 1); up <= Math.Min(_grid.Shifts - 1, shift + 1); up++)
            {
                yield return across * _grid.ShiftStride + up;
            }
        }
    }

    private void Sweep(float stiffness, float margin, float leastGain, int updates)
    {
        _random.Shuffle(_order);
        _sweeps++;
        Cells.Update(0, stiffness, margin);
        int batches = updates * Math.Max(1, Math.Min(BatchesPerSweep, _order.Length) / updates);
        for (int batch = 0; batch <= batches; batch++)
        {
            int start = StartOf(batch), end = StartOf(batch + 1), last = batch - 1;
            Cells.Prices.CopyTo(_pricesSeen, 0);
            ParallelBlocks.Run(1 + (end - start + CohortsPerBlock - 1) / CohortsPerBlock, _choices.Threads, () => Work, CancellationToken.None);

            void Work(int block)
            {
                if (block > 0)
                {
                    Propose(start + (block - 1) * CohortsPerBlock, Math.Min(end, start + block * CohortsPerBlock));
                    return;
                }

                OfferAll(StartOf(last), start, leastGain);
                if (last >= 0 && (last + 1) % (batches / updates) == 0)
                {
                    Cells.Update(MultiplierStep, stiffness, margin);
                }
            }
        }

        int StartOf(int batch) => Math.Clamp(batch, 0, batches) * _order.Length / batches;
    }

    /// <summary>Prices two tracks for each cohort, that of one parcel and one other, and finds the best of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propose(int start, int end)
    {
        Span<float> costs = stackalloc float[_grid.ShiftStride];
        for (int turn = start; turn < end; turn++)
        {
            var random = new RandomStream(_sweeps, turn);
            int cohort = _order[turn], own = Chosen[cohort][random.Below(Chosen[cohort].Length)];
            var (track, shift) = Math.DivRem(own == Off ? random.Below(_grid.Tracks) * _grid.ShiftStride + _grid.MostUp : own, _grid.ShiftStride);
            int other = random.Below(3) == 0 ? random.Below(_grid.Tracks) : Math.Clamp(track + 2 * random.Below(2) - 1, 0, _grid.Tracks - 1);

            // A parcel's own light raises the prices where it is, so far places look better than they are. A near one gets a try too.
            (int Candidate, float Value) best = (Off, 0), near = (Off, 0);
            for (int pass = other == track ? 1 : 0; pass < 2; pass++)
            {
                int first = (pass == 0 ? other : track) * _grid.ShiftStride;
                _choices.TrackOf(cohort, first).Correlate(_grid, _pricesSeen, costs);
                ReadOnlySpan<float> landed = _choices.LandedAlong(cohort, first);
                for (int up = 0; up < landed.Length; up++)
                {
                    best = landed[up] - costs[up] > best.Value ? (first + up, landed[up] - costs[up]) : best;
                }

                for (int up = Math.Max(0, shift - 1); up <= Math.Min(landed.Length - 1, shift + 1); up++)
                {
                    near = landed[up] - costs[up] > near.Value && first + up != own ? (first + up, landed[up] - costs[up]) : near;
                }
            }

            _proposals[turn] = new Proposal(cohort, own, best.Candidate, near.Candidate, random.Below(Chosen[cohort].Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferAll(int start, int end, float leastGain)
    {
        foreach (var (cohort, own, best, near, otherParcel) in _proposals.AsSpan(start..end))
        {
            if (!Offer(cohort, own, best, leastGain) && near != best)
            {
                Offer(cohort, own, near, leastGain);
            }

            if (Chosen[cohort][otherParcel] is var second && second != own)
            {
                Offer(cohort, second, best, leastGain);
            }
        }
    }

    /// <summary>Moves parcels from one candidate to another for as long as that gains.</summary>
    private bool Offer(int cohort, int from, int to, float leastGain)
    {
        bool moved = false;
        float gain = _choices.Landed(cohort, to) - _choices.Landed(cohort, from) - leastGain;
        for (int parcel = 0; from != to && parcel < Chosen[cohort].Length; parcel++)
        {
            if (Chosen[cohort][parcel] == from && _choices.SentM2[cohort][parcel] > 0)
            {
                Move move = MoveOf(cohort, parcel, from, to);
                if (gain * move.SentM2 <= Cells.CostOfMove(move))
                {
                    break;
                }

                Cells.Apply(move);
                (Chosen[cohort][parcel], moved) = (to, true);
            }
        }

        return moved;
    }

    /// <summary>A parcel's candidate, the best that it finds anywhere and nearby, and another parcel that may follow it.</summary>
    private readonly record struct Proposal(int Cohort, int Own, int Best, int Near, int OtherParcel);
}
