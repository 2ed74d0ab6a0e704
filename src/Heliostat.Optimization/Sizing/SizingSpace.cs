using System.Globalization;
using Heliostat.Core;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>
/// The plants that a sizing chooses among. A point has a value for each variable, and last the field's size: the logarithm of its
/// mirror area over the area that would give the power with no loss at all. Immutable.
/// </summary>
internal sealed class SizingSpace
{
    /// <summary>A field whose light is used worse than this is no answer.</summary>
    private const double LeastEfficiency = 0.08;

    private const double UsualEfficiency = 0.55;

    private readonly Plant _plant;
    private readonly Func<SizingTrial, double> _objective;

    /// <exception cref="InvalidInputException">The plant has several of something, or a variable does not suit it.</exception>
    public SizingSpace(Plant plant, DesignTarget target, SizingOptions options)
    {
        if ((plant.OtherReceivers.Count > 0 ? "receivers" : plant.OtherTowers.Count > 0 ? "towers" : plant.OtherMirrors.Count > 0 ? "types of heliostat" : null) is { } several)
        {
            throw new InvalidInputException($"Sizing cannot take several {several}: it sizes one tower and one receiver for one type of heliostat. Compare designs in a sweep instead.");
        }

        if (target.ReceiverShares is { Count: not 1 } shares)
        {
            Check.Refuse("The number of shares", shares.Count, "the number of receivers, 1");
        }

        (_plant, Target, _objective) = (plant, target, options.Objective);
        SizingVariable[] usual = SizingVariable.UsualFor(plant);
        Variables = [.. usual.Select(own => options.Variables.FirstOrDefault(given => given.Name == own.Name) ?? own), .. options.Variables.ExceptBy(usual.Select(own => own.Name), given => given.Name)];
        string fieldName = Enumerable.Range(0, int.MaxValue).Select(primes => "fieldSize" + new string('\'', primes)).First(name => Variables.All(variable => variable.Name != name));
        Box = [.. Variables.Select(variable => new Variable(variable.Name, variable.Min, variable.Max)), new(fieldName, 0, target.Count is null ? -Math.Log(LeastEfficiency) : 0)];
        Start = [.. Variables.Select(variable => Math.Clamp(variable.Read?.Invoke(plant) ?? (variable.Min + variable.Max) / 2, variable.Min, variable.Max)), target.Count is null ? -Math.Log(UsualEfficiency) : 0];
    }

    public DesignTarget Target { get; }

    public SizingVariable[] Variables { get; }

    public Variable[] Box { get; }

    public double[] Start { get; }

    /// <summary>Whether a value is at an end of a range that has two, as nearly as a search gets there.</summary>
    public static bool IsAtEnd(SizingVariable variable, double value) =>
        variable.Max > variable.Min && Math.Min(value - variable.Min, variable.Max - value) <= 0.002 * (variable.Max - variable.Min);

    /// <summary>To as many figures as anyone would build.</summary>
    public static double Rounded(SizingVariable variable, double value) =>
        Math.Clamp(double.Parse(value.ToString(variable.Read is null ? "G6" : "G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture), variable.Min, variable.Max);

    /// <exception cref="InvalidInputException">There is no such plant.</exception>
    public Plant PlantAt(IReadOnlyList<double> point)
    {
        Plant plant = Variables.Index().Aggregate(_plant, (changed, variable) => variable.Item.Apply(changed, point[variable.Index]));
        var absorber = Absorber.Of(plant);
        return absorber.Center.Z > absorber.HalfRise ? plant : throw new InvalidInputException(FormattableString.Invariant(
            $"A receiver {2 * absorber.HalfRise:G4} m high does not fit on a tower of {plant.Tower.HeightMeters:G4} m; check the ranges."));
    }

    public bool HasPlantAt(IReadOnlyList<double> point)
    {
        try
        {
            PlantAt(point);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    /// <exception cref="InvalidInputException">A variable changes what a sizing holds fixed.</exception>
    public void CheckFixedParts(Plant plant)
    {
        if (plant.Site != _plant.Site || plant.HasFluxLimit != _plant.HasFluxLimit || (plant.Tower.XMeters, plant.Tower.YMeters) != (_plant.Tower.XMeters, _plant.Tower.YMeters)
            || plant.OtherMirrors.Count + plant.OtherReceivers.Count + plant.OtherTowers.Count > 0)
        {
            throw new InvalidInputException("A variable changes the site or the tower's place, adds hardware, or adds or removes the flux limit. Sizing holds those fixed.");
        }
    }

    public double CountAt(Plant plant, IReadOnlyList<double> point) => Target.Count ?? Math.Clamp(Math.Exp(point[^1]) * LosslessCount(plant), 1, DesignTarget.MaxCount);

    /// <summary>The same variables, with a field of so many heliostats.</summary>
    public double[] WithCount(double[] point, double count) => [.. point[..^1], Math.Clamp(Math.Log(count / LosslessCount(PlantAt(point))), 0, Box[^1].Max)];

    public SizingTrial TrialAt(IReadOnlyList<double> point, Plant plant, Figures figures) =>
        new(plant, Variables.Index().ToDictionary(variable => variable.Item.Name, variable => point[variable.Index]).AsReadOnly(), figures);

    /// <summary>Infinite for a plant that has no value, such as one without heat.</summary>
    /// <exception cref="InvalidInputException">The objective gives no number.</exception>
    public double ObjectiveOf(SizingTrial trial) => _objective(trial) is > double.NegativeInfinity and var value ? value : trial.NetMWh <= 0 ? double.PositiveInfinity : throw new InvalidInputException(
        $"The objective gives no number at {string.Join(", ", trial.Parameters.Select(parameter => FormattableString.Invariant($"{parameter.Key} = {parameter.Value:G6}")))}.");

    /// <summary>In the target's terms.</summary>
    public double PowerOf(Figures figures) => Target.NetMW is null ? figures.ThermalMW : figures.NetMW;

    /// <summary>The logarithm of the absorbed power over what the target needs. It stays smooth when the losses take all the heat.</summary>
    public double SurplusOf(Figures figures) =>
        Target.PowerMW is { } megawatts ? Math.Log(Math.Max(figures.ThermalMW, 1e-6 * megawatts) / (megawatts + figures.ThermalMW - PowerOf(figures))) : 0;

    private double LosslessCount(Plant plant) => (Target.PowerMW ?? 1) * 1e6 / (Target.DniWPerM2 * plant.Mirror.AreaM2);
}
