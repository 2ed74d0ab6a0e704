using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Finds the optical efficiency of fields for one plant. It prepares the year once, so keep it for as long as the plant
/// stays the same. Thread-safe; the same inputs give the same bits on one machine at any thread count.
/// </summary>
public sealed partial class FieldEvaluator
{
    private readonly Lazy<PreparedYear> _year;

    /// <summary>Creates an evaluator.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="options">The models and the effort; null for the defaults.</param>
    public FieldEvaluator(Plant plant, EvaluationOptions? options = null)
    {
        Plant = Check.NotNull(plant, nameof(plant));
        Options = options ?? new EvaluationOptions();
        Model = new OpticalModel(plant, Options);
        _year = new Lazy<PreparedYear>(PrepareYear);
    }

    /// <summary>The plant.</summary>
    public Plant Plant { get; }

    /// <summary>The models and the effort.</summary>
    public EvaluationOptions Options { get; }

    internal OpticalModel Model { get; }

    /// <summary>The field's efficiency and energy over the year, weighted by DNI.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="progress">Told the share done, from 0 to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the evaluation.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public AnnualResult EvaluateYear(Field field, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        PreparedYear year = _year.Value;
        PowerTally tally = new FieldIntegrator(Model, Options, year.Suns).Integrate(Aim(field), null, progress, cancellationToken);
        return new AnnualResult(Plant, field, tally, year.Suns, year.DniKWhPerM2)
        {
            Warnings = [.. year.Warnings, .. tally.Crowding.Warnings(Plant.Mirror), .. Model.Warnings(field)],
        };
    }

    /// <summary>The field's efficiency at one sun position; zero at night.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">The sun's position.</param>
    /// <param name="cancellationToken">Stops the evaluation.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public InstantResult Evaluate(Field field, SunPosition sun, CancellationToken cancellationToken = default) =>
        Evaluate(field, Aim(field), sun, null, cancellationToken);

    /// <summary>As <see cref="Evaluate(Field, SunPosition, CancellationToken)"/>, with what a flux map needs of each mirror.</summary>
    internal Illumination Illuminate(Field field, SunPosition sun, CancellationToken cancellationToken)
    {
        AimedField aimed = Aim(field);
        var litRegions = new LitRegion[field.Count];
        return new Illumination(Evaluate(field, aimed, sun, litRegions, cancellationToken), aimed.Mirrors, litRegions, aimed.Transmittances);
    }

    private InstantResult Evaluate(Field field, AimedField aimed, SunPosition sun, LitRegion[]? litRegions, CancellationToken cancellationToken)
    {
        PowerTally tally = new FieldIntegrator(Model, Options, SunSet.Of(sun)).Integrate(aimed, litRegions, null, cancellationToken);
        return new InstantResult(Plant, field, tally, sun) { Warnings = [.. tally.Crowding.Warnings(Plant.Mirror), .. Model.Warnings(field)] };
    }

    private AimedField Aim(Field field) => new(Model, Check.NotNull(field, nameof(field)).Memory, Options.Threads);

    private PreparedYear PrepareYear()
    {
        var year = SolarYear.Create(Plant.Site, Options.Sampling, Options.SunModel, Options.DniModel);
        return new PreparedYear(SunSet.Of(year), year.AnnualDniKWhPerM2, year.Warnings);
    }

    private sealed record PreparedYear(SunSet Suns, double DniKWhPerM2, IReadOnlyList<string> Warnings);
}

/// <summary>A field under one sun. The three arrays share an order, which is not the field's.</summary>
internal sealed record Illumination(InstantResult Result, AimedMirror[] Mirrors, LitRegion[] LitRegions, double[] Transmittances);
