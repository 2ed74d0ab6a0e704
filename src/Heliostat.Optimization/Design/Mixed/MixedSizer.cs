using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Chooses among the places of a plant with several designs or receivers, until its target and each share of it are just met.</summary>
internal sealed class MixedSizer
{
    /// <summary>Heliostats are added and removed by estimates, which each measurement corrects.</summary>
    private const int MostMeasurements = 12;

    /// <summary>The most heliostat evaluations spent on trying to do without single heliostats.</summary>
    private const int RemovalWork = 4_000_000;

    /// <summary>How much more than the demand is left after each cut. A cut frees the neighbours, so they are rated anew.</summary>
    private static readonly double[] Margins = [1.1, 1.025, 1];

    private readonly FieldEvaluator _evaluator;
    private readonly DesignPoint _point;
    private readonly DesignTarget _target;
    private readonly SunPosition _noon;

    /// <param name="evaluator">Of the plant without its flux limits.</param>
    /// <param name="point">Measures under them.</param>
    /// <param name="target">The target.</param>
    public MixedSizer(FieldEvaluator evaluator, DesignPoint point, DesignTarget target)
    {
        (_evaluator, _point, _target) = (evaluator.With(evaluator.Plant, evaluator.Options.ForAnyReceiver(evaluator.Plant)), point, target);
        _noon = HeatBalance.DesignSun(Plant.Site, evaluator.Options.SunModel);
        double whole = target.Count ?? target.PowerMW!.Value;
        IReadOnlyList<double?> shares = target.ReceiverShares ?? new double?[Plant.Receivers.Count];
        int[] rest = [.. Enumerable.Range(0, shares.Count).Where(receiver => shares[receiver] is null)];
        double given = shares.Sum() ?? 0;
        Demands =
        [
            .. Enumerable.Range(0, shares.Count).Except(rest).Select(receiver => new Demand([receiver], whole * shares[receiver]!.Value / (rest.Length > 0 ? 1 : given))),
            .. rest.Length > 0 ? [new Demand(rest, whole * (1 - given))] : (Demand[])[],
        ];
    }

    /// <summary>In the target's terms.</summary>
    public Demand[] Demands { get; }

    private Plant Plant => _evaluator.Plant;

    /// <summary>What a heliostat adds to a demand if it absorbs this share of the beam.</summary>
    public double Gives(int design, double absorbedShare) =>
        _target.Count is null ? absorbedShare * (design == 0 ? Plant.Mirror : Plant.OtherMirrors[design - 1]).AreaM2 * _target.DniWPerM2 / 1e6 : 1;

    /// <summary>The best of some places that meet the demands before any aiming or heat loss; null if all of them do not.</summary>
    public Selection? Cut(Stand[] stands, Demand[] demands)
    {
        Stand[] spares = [];
        foreach (double margin in Margins)
        {
            Field open = Stand.FieldOf(Plant, stands).WithReceiverIndices(null);
            double[][] worth = _evaluator.RateReceivers(open, CancellationToken.None);
            double[][] gives = [.. Plant.Receivers.Select((_, receiver) => AtNoon([.. stands.Select(stand => stand with { Receiver = receiver })]))];
            var auction = new Auction(demands, stands.Length, (receiver, place) => worth[receiver][place], (receiver, place) => gives[receiver][place]);
            if (auction.Settle(margin))
            {
                Selection outcome = auction.Outcome(stands);
                (stands, spares) = (outcome.Kept, [.. outcome.Spares, .. spares]);
            }
            else if (margin == 1)
            {
                return null;
            }
        }

        return new Selection(stands, spares);
    }

    /// <summary>Removes each demand's worst heliostats or adds its best spares; null if the spares are not enough.</summary>
    public Selection? Fit(Selection start)
    {
        if (_target.Count is not null)
        {
            return start;
        }

        AnnualResult year = _evaluator.With(DesignBudget.CuttingYear(start.Kept.Length)).EvaluateYear(Stand.FieldOf(Plant, start.Kept));
        Stand[] ranked = Stand.WithRoom(Plant, [.. start.Kept.Zip(year.HeliostatFactors).OrderByDescending(pair => pair.Second.Efficiency).Select(pair => pair.First), .. start.Spares]);
        double[] gives = AtNoon(ranked);
        int[][] queues = Array.ConvertAll(Demands, demand => Enumerable.Range(0, ranked.Length).Where(index => demand.Receivers.Contains(ranked[index].Receiver)).ToArray());
        int[] counts = Array.ConvertAll(queues, queue => Math.Min(queue.Length, Math.Max(1, queue.Count(index => index < start.Kept.Length))));
        Stand[]? best = null;
        for (int measurement = 0; measurement < MostMeasurements; measurement++)
        {
            Stand[] trial = [.. queues.Zip(counts).SelectMany(queue => queue.First[..queue.Second]).Order().Select(index => ranked[index])];
            double[] surplus = Surplus(trial);
            best = surplus.Min() >= 0 && !(best?.Length < trial.Length) ? trial : best;

            // A further heliostat brings less than its own power, and much less near a flux limit, so steps up grow until they are enough.
            double boldness = best is null ? 1 + measurement * measurement / 4.0 : 1;
            int[] next = [.. queues.Select((queue, demand) => Corrected(queue, counts[demand], surplus[demand] * (surplus[demand] < 0 ? boldness : 1), gives))];
            if (next.SequenceEqual(counts))
            {
                break;
            }

            counts = next;
        }

        return best is null ? null : new Selection(best, [.. ranked.Except(best)]);
    }

    /// <summary>Removes heliostats for as long as every demand is met without them, trying the weakest at noon first.</summary>
    public Stand[] RemoveSpare(Stand[] stands)
    {
        int trials = _target.Count is not null ? 0 : _point.IsLimited ? MostMeasurements / 2 : Math.Max(MostMeasurements, RemovalWork / stands.Length);
        while (stands.Length > 1 && WithoutOne(stands).TakeWhile(_ => trials-- > 0).FirstOrDefault(smaller => Surplus(smaller).Min() >= 0) is { } rest)
        {
            stands = rest;
        }

        return stands;
    }

    /// <summary>What a layout gives each demand before any aiming or heat loss.</summary>
    public Demand[] Supplied(Stand[] stands)
    {
        double[] gives = AtNoon(stands);
        return Array.ConvertAll(Demands, demand => demand with { Amount = gives.Where((_, index) => demand.Receivers.Contains(stands[index].Receiver)).Sum() });
    }

    /// <summary>How much more than its demand each gets, in the target's terms.</summary>
    public double[] Surplus(Stand[] stands)
    {
        Field field = Stand.FieldOf(Plant, stands);
        return Array.ConvertAll(Demands, demand => _point.PartMW(field, demand.Receivers) - demand.Amount);
    }

    private static int Corrected(int[] queue, int count, double surplus, double[] gives)
    {
        for (; surplus < 0 && count < queue.Length; count++)
        {
            surplus += gives[queue[count]];
        }

        for (; count > 1 && surplus >= gives[queue[count - 1]]; count--)
        {
            surplus -= gives[queue[count - 1]];
        }

        return count;
    }

    private IEnumerable<Stand[]> WithoutOne(Stand[] stands)
    {
        double[] gives = AtNoon(stands);
        return Enumerable.Range(0, stands.Length).OrderBy(index => gives[index]).Select(removed => (Stand[])[.. stands[..removed], .. stands[(removed + 1)..]]);
    }

    private double[] AtNoon(Stand[] stands)
    {
        double[] absorptances = [.. Plant.Receivers.Select(receiver => receiver.Absorptance)];
        IReadOnlyList<EfficiencyFactors>? factors = _target.Count is null ? _evaluator.Evaluate(Stand.FieldOf(Plant, stands), _noon).HeliostatFactors : null;
        return [.. stands.Select((stand, index) => Gives(stand.Design, (factors?[index].Efficiency ?? 0) * absorptances[stand.Receiver]))];
    }
}
