using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field's efficiency over a year, weighted by DNI. Energy is what the receiver absorbs, before its thermal losses.</summary>
public sealed class AnnualResult : FieldResult
{
    /// <param name="plant">The plant.</param>
    /// <param name="field">The field.</param>
    /// <param name="tally">Its sums over the year.</param>
    /// <param name="year">The year.</param>
    /// <param name="monthsM2">For each receiver, each month's part of its mean incident power over the DNI.</param>
    internal AnnualResult(Plant plant, Field field, PowerTally tally, PreparedYear year, double[][] monthsM2)
        : base(plant, field, tally)
    {
        double mwhPerM2 = year.Suns.TotalWeight / 1e6;
        double[] absorptances = [.. plant.Receivers.Select(receiver => receiver.Absorptance)];
        AnnualDniKWhPerM2 = year.DniKWhPerM2;
        AbsorbedMWh = AbsorbedM2 * mwhPerM2;
        ReceiverAbsorbedMWh = [.. absorptances.Select((absorptance, receiver) => absorptance * tally.IncidentM2(receiver) * mwhPerM2)];
        HeliostatAbsorbedMWh = new ComputedList<double>(field.Count, index =>
            HeliostatFactors[index].Efficiency * tally.KindAt(index).Mirror.AreaM2 * tally.KindAt(index).Absorber.Receiver.Absorptance * mwhPerM2);

        // Under fast sampling months interpolate, so a dark one can come out below zero.
        MonthlyAbsorbedMWh = [.. year.Suns.MonthWeights.Select((_, month) => mwhPerM2 * Math.Max(0, monthsM2.Zip(absorptances, (months, share) => share * months[month]).Sum()))];
        MonthlyEfficiency = [.. year.Suns.MonthWeights.Select((beam, month) => beam > 0 ? Math.Max(0, monthsM2.Sum(months => months[month])) / (beam * MirrorAreaM2) : 0)];
    }

    /// <summary>The year's direct normal energy.</summary>
    public double AnnualDniKWhPerM2 { get; }

    /// <summary>The energy of the whole field in one year.</summary>
    public double AbsorbedMWh { get; }

    /// <summary>The energy on each receiver in one year, in the order of <see cref="Plant.Receivers"/>.</summary>
    public IReadOnlyList<double> ReceiverAbsorbedMWh { get; }

    /// <summary>The energy of each heliostat in one year, in the field's order.</summary>
    public IReadOnlyList<double> HeliostatAbsorbedMWh { get; }

    /// <summary>The energy of the whole field in each month, January first.</summary>
    public IReadOnlyList<double> MonthlyAbsorbedMWh { get; }

    /// <summary>The efficiency in each month, January first; 0 in a month without sun.</summary>
    public IReadOnlyList<double> MonthlyEfficiency { get; }
}
