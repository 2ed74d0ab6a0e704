using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field's efficiency over a year, weighted by DNI. Energy is what the receiver absorbs, before its thermal losses.</summary>
public sealed class AnnualResult : FieldResult
{
    internal AnnualResult(Plant plant, Field field, PowerTally tally, SunSet suns, double annualDniKWhPerM2)
        : base(plant, field, tally)
    {
        double heliostatMWh = AbsorbingAreaM2 * suns.TotalWeight / 1e6;
        AnnualDniKWhPerM2 = annualDniKWhPerM2;
        AbsorbedMWh = Efficiency * heliostatMWh * field.Count;
        HeliostatAbsorbedMWh = new ComputedList<double>(field.Count, index => HeliostatFactors[index].Efficiency * heliostatMWh);

        // The tally's months leave out reflectivity, and are shares of the year's beam.
        double[] months = [.. tally.Months.Select(sum => Math.Max(0, sum) * plant.Mirror.Reflectivity)];
        MonthlyAbsorbedMWh = [.. months.Select(sum => sum * heliostatMWh)];
        MonthlyEfficiency = [.. months.Zip(suns.MonthWeights, (sum, beam) => beam > 0 ? sum / (beam * field.Count) : 0)];
    }

    /// <summary>The year's direct normal energy.</summary>
    public double AnnualDniKWhPerM2 { get; }

    /// <summary>The energy of the whole field in one year.</summary>
    public double AbsorbedMWh { get; }

    /// <summary>The energy of each heliostat in one year, in the field's order.</summary>
    public IReadOnlyList<double> HeliostatAbsorbedMWh { get; }

    /// <summary>The energy of the whole field in each month, January first.</summary>
    public IReadOnlyList<double> MonthlyAbsorbedMWh { get; }

    /// <summary>The efficiency in each month, January first; 0 in a month without sun.</summary>
    public IReadOnlyList<double> MonthlyEfficiency { get; }
}
