using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>The annual efficiency of a lone heliostat at each place, and its rank under a valuation, interpolated in polar tables. Thread-safe.</summary>
internal sealed class PromiseMap
{
    private const int Rings = 48;
    private const int Bearings = 36;

    /// <summary>On endless land the table reaches this many tower heights; no field does.</summary>
    public const double ReachInHeights = 100;

    /// <summary>A tower's shadow takes longer than this to pass, and from the best land it takes less than this share.</summary>
    private const int ShadowMinutes = 5;
    private const double MostShade = 0.05;

    private readonly double[] _table = new double[Rings * Bearings];
    private readonly double[] _ranks;
    private readonly double[] _bestFromRing = new double[Rings];
    private readonly (double X, double Y) _foot;
    private readonly double _inner;
    private readonly double _ringsPerLog;

    /// <summary>Rings are about evenly spaced over this distance, and in proportion to the radius beyond it.</summary>
    private readonly double _firstStretch;

    /// <param name="rules">The plant and its land.</param>
    /// <param name="search">Has the models.</param>
    /// <param name="valuation">What the field is laid out for; null for its efficiency.</param>
    /// <param name="countsTowerShadow">On the best land only. It is slow, and matters only to a field so small that it can step out of the shadow.</param>
    public PromiseMap(LandRules rules, FieldEvaluator search, Valuation? valuation = null, bool countsTowerShadow = false)
    {
        Valuation = valuation;

        // Rings are close near the tower, where efficiency changes fast. The tower's shadow is too sharp for the search's year.
        double height = rules.Plant.Tower.HeightMeters;
        (_foot, _firstStretch) = (rules.Foot, height / 4);
        _inner = Math.Min(Math.Max(rules.InnerRadius, 1.001 * rules.ReceiverClearance), Check.MaxLengthMeters);
        double depth = Math.Clamp(rules.OuterRadius - _inner, height / 10, ReachInHeights * height);
        _ringsPerLog = (Rings - 1) / Math.Log(1 + depth / _firstStretch);
        FieldEvaluator evaluator = search.With(rules.Plant.WithoutTowerShadows(), search.Options with { Threads = 1 });
        ParallelBlocks.Run(_table.Length, search.Options.Threads, () => cell => _table[cell] = Promise(cell), CancellationToken.None);
        if (countsTowerShadow)
        {
            FieldEvaluator shadows = search.With(rules.Plant, evaluator.Options with { Interception = new FullInterception(), Sampling = Sampling.EveryMinutes(ShadowMinutes) });
            double least = Enumerable.Range(0, _table.Length).Max(cell => rules.Allows(Probe(cell)[0].X, Probe(cell)[0].Y) ? _table[cell] : 0) * (1 - MostShade);
            ParallelBlocks.Run(_table.Length, search.Options.Threads, () => cell => _table[cell] *= _table[cell] > least ? LitShare(cell) : 1, CancellationToken.None);

            double LitShare(int cell) => shadows.EvaluateYear(Probe(cell)).Factors.ShadowBlock;
        }

        _ranks = valuation is null ? _table : [.. _table.Select((promise, cell) => valuation.Rank(Probe(cell)[0], promise))];
        for (int ring = Rings - 1; ring >= 0; ring--)
        {
            _bestFromRing[ring] = Math.Max(_ranks.Skip(ring * Bearings).Take(Bearings).Max(), ring + 1 < Rings ? _bestFromRing[ring + 1] : double.MinValue);
        }

        BestPlace = Enumerable.Range(0, _ranks.Length).OrderByDescending(cell => _ranks[cell]).Select(cell => (Position?)Probe(cell)[0]).FirstOrDefault(place => rules.Allows(place!.Value.X, place.Value.Y));

        double Promise(int cell)
        {
            try
            {
                return evaluator.EvaluateYear(Probe(cell)).Efficiency;
            }
            catch (InvalidInputException) when (cell >= Bearings)
            {
                // The table reaches far beyond any field, where a fitted attenuation need not hold.
                return 0;
            }
        }

        Field Probe(int cell)
        {
            double radius = Math.Min(_inner + _firstStretch * (Math.Exp(cell / Bearings / _ringsPerLog) - 1), Check.MaxLengthMeters);
            var (east, north) = double.SinCosPi(2.0 * (cell % Bearings) / Bearings - 1);
            return new Field([rules.OnGround(_foot.X + radius * east, _foot.Y + radius * north)]);
        }
    }

    /// <summary>What the field is laid out for; null for its efficiency.</summary>
    public Valuation? Valuation { get; }

    /// <summary>Of the table's places that the land allows; null if it allows none.</summary>
    public Position? BestPlace { get; }

    /// <summary>The efficiency at a place, its rank, and the best rank of any place as far from the tower or farther.</summary>
    public (double Promise, double Rank, double BestBeyond) At(double x, double y)
    {
        (x, y) = (x - _foot.X, y - _foot.Y);
        double ring = Math.Min(_ringsPerLog * Math.Log(1 + Math.Max(0, Math.Sqrt(x * x + y * y) - _inner) / _firstStretch), Rings - 1);
        double bearing = (Math.Atan2(x, y) / Math.Tau + 0.5) * Bearings;
        var (inner, left) = (Math.Min((int)ring, Rings - 2), (int)bearing);
        double promise = In(_table);
        return (promise, Valuation is null ? promise : In(_ranks), _bestFromRing[inner]);

        double In(double[] table) => double.Lerp(OnRing(table, inner), OnRing(table, inner + 1), ring - inner);

        double OnRing(double[] table, int index) =>
            double.Lerp(table[index * Bearings + left % Bearings], table[index * Bearings + (left + 1) % Bearings], bearing - left);
    }

    /// <summary>The most promising of some places that run outwards, in no order. A place too near an earlier one is passed over.</summary>
    public Position[] Shortlist(IEnumerable<(double X, double Y)> places, LandRules rules, int count)
    {
        var best = new PriorityQueue<int, double>(count);
        var seen = new SpacingGrid(rules.Spacing);
        var (read, hopelessInARow) = (0, 0);
        foreach (var (x, y) in places.Take(1000 + 16 * count))
        {
            // Rings may be oval and a user's pattern less tidy still, so one hopeless place does not end the search.
            var (_, promise, bestBeyond) = At(x, y);
            hopelessInARow = best.Count == count && best.TryPeek(out _, out double worst) && bestBeyond <= worst ? hopelessInARow + 1 : 0;
            if (hopelessInARow > 32 + ++read / 8)
            {
                break;
            }

            if (seen.Nearest(x, y).Index < 0)
            {
                if (best.Count < count)
                {
                    best.Enqueue(seen.Count, promise);
                }
                else
                {
                    best.EnqueueDequeue(seen.Count, promise);
                }

                seen.Add(x, y);
            }
        }

        return [.. best.UnorderedItems.Select(item => rules.OnGround(seen[item.Element].X, seen[item.Element].Y))];
    }
}
