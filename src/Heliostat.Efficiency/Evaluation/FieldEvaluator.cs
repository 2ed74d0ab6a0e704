using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Finds the optical efficiency of fields for one plant. It prepares the year once, so keep it for as long as the plant
/// stays the same. Thread-safe; the same inputs give the same bits on one machine at any thread count.
/// </summary>
public sealed partial class FieldEvaluator
{
    private readonly PreparedYears _years;
    private readonly LastField _lastField;

    /// <summary>Creates an evaluator.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="options">The models and the effort; null for the defaults.</param>
    public FieldEvaluator(Plant plant, EvaluationOptions? options = null)
        : this(null, plant, options ?? new EvaluationOptions())
    {
    }

    private FieldEvaluator(PreparedYears? years, Plant plant, EvaluationOptions options)
    {
        Plant = Check.NotNull(plant, nameof(plant));
        Options = options;
        Model = new OpticalModel(plant, options);
        KernelCompiler.StartOnce(Model);
        _years = years ?? PreparedYears.Of(plant.Site, options);
        _lastField = new LastField(Model);
    }

    /// <summary>The plant.</summary>
    public Plant Plant { get; }

    /// <summary>The models and the effort.</summary>
    public EvaluationOptions Options { get; }

    internal OpticalModel Model { get; }

    /// <summary>The field's efficiency and energy over the year, weighted by DNI. Under a flux limit each record is aimed for its own sun and DNI.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="progress">Told the share done, from 0 to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the evaluation.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public AnnualResult EvaluateYear(Field field, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        field = AssignReceivers(field, cancellationToken);
        var (unaimed, losses) = AimYear(field, progress, cancellationToken);
        return YearOf(field, unaimed, losses, progress, cancellationToken);
    }

    /// <summary>The field's efficiency at one sun position; zero at night. Under a flux limit it is aimed for a DNI of 1,000 W/m².</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">The sun's position.</param>
    /// <param name="cancellationToken">Stops the evaluation.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public InstantResult Evaluate(Field field, SunPosition sun, CancellationToken cancellationToken = default) =>
        EvaluateAtDni(field, sun, FluxOptions.NominalDniWPerM2, cancellationToken);

    /// <summary>As <see cref="Evaluate"/>, with the DNI that the field is aimed for. Without a flux limit that makes no difference.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">The sun's position.</param>
    /// <param name="dniWPerM2">Direct normal irradiance, from 0 to 2,000.</param>
    /// <param name="cancellationToken">Stops the evaluation.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public InstantResult EvaluateAtDni(Field field, SunPosition sun, double dniWPerM2, CancellationToken cancellationToken = default)
    {
        Check.InRange(dniWPerM2, 0, 2000, nameof(dniWPerM2));
        field = AssignReceivers(field, cancellationToken);
        return AimsAnew(field)
            ? AimUnderLimits(field, sun, dniWPerM2, [], null, cancellationToken).Result
            : ResultOf(field, sun, Integrate(field, SunSet.Of(sun), null, cancellationToken));
    }

    /// <summary>An evaluator for another plant, with the same options. On the same site it shares this one's year, so it costs almost nothing.</summary>
    /// <param name="plant">The plant.</param>
    public FieldEvaluator WithPlant(Plant plant) => With(Check.NotNull(plant, nameof(plant)), Options);

    /// <summary>An evaluator that shares the years which this one and its relatives prepare for the site.</summary>
    internal FieldEvaluator With(Plant plant, EvaluationOptions options) => new(plant.Site == Plant.Site ? _years : null, plant, options);

    internal FieldEvaluator With(Sampling sampling) => With(Plant, Options with { Sampling = sampling });

    private PowerTally Integrate(Field field, SunSet suns, IProgress<double>? progress, CancellationToken cancellationToken) =>
        _lastField.Use(field, aimed => new FieldIntegrator(Model, suns).Integrate(aimed, null, progress, cancellationToken));

    private InstantResult ResultOf(Field field, SunPosition sun, PowerTally tally) => new(Plant, field, tally, sun) { Warnings = [.. WarningsOf(field, tally)] };

    private IEnumerable<string> WarningsOf(Field field, PowerTally tally) => [.. tally.Crowding.Warnings(Plant), .. _lastField.Warnings(field)];

    private AnnualResult YearOf(Field field, Field unaimed, AimingLosses? losses, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        PreparedYear year = _years.For(Plant.Site, Options);
        PowerTally tally = Integrate(unaimed, year.Suns, losses is null ? progress : null, cancellationToken);
        double[][] months = [.. Model.Aimer.Absorbers.Select(absorber => year.Suns.SplitByMonth(tally.IncidentAtEachSunM2(absorber.Index)))];
        double before = tally.Factors.Efficiency;
        if (losses is not null)
        {
            double[][] kept = [.. months.Select((energies, receiver) => energies.Zip(losses.MonthlySharesKept(receiver), (energy, share) => energy * share).ToArray())];
            (tally, months) = (tally.Keeping([.. kept.Zip(months, (after, all) => all.Sum() > 0 ? after.Sum() / all.Sum() : 1)]), kept);
            progress?.Report(1);
        }

        return new AnnualResult(Plant, field, tally, year, months)
        {
            AimingLoss = losses is null ? null : before > 0 ? 1 - tally.Factors.Efficiency / before : 0,
            Warnings = [.. year.Warnings, .. WarningsOf(field, tally)],
        };
    }
}
