using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Checks a design by Monte Carlo ray tracing. It shares the plant, the aim points and the year with the analytic model, and
/// none of its optics. Immutable and thread-safe.
/// </summary>
/// <remarks>
/// Each ray starts at a random point of a random mirror, a true paraboloid, and comes from a random point of the sun. Mirrors
/// shade and block; tower and receiver shade if the tower has a diameter. Slope and tracking errors are drawn for each ray, so
/// the result is the mean over all the ways in which the mirrors could be off.
/// </remarks>
public sealed class RayTracer
{
    /// <summary>Each batch has its own random numbers, so that it does not matter which thread traces it.</summary>
    private const int BatchRays = 1 << 13;

    private const int BatchesPerThreadAndRound = 16;

    private const int AimedRecords = 24;

    /// <summary>Creates a tracer.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="options">Null for the defaults.</param>
    public RayTracer(Plant plant, TraceOptions? options = null)
    {
        Plant = Check.NotNull(plant, nameof(plant));
        Options = options ?? new TraceOptions();
    }

    /// <summary>The plant that is traced.</summary>
    public Plant Plant { get; }

    /// <summary>The options in use.</summary>
    public TraceOptions Options { get; }

    /// <summary>Kept, since it remembers the receivers that it has chosen.</summary>
    private FieldEvaluator Evaluator => field ??= new(
        Plant, new EvaluationOptions { Attenuation = Options.Attenuation, SunModel = Options.SunModel, DniModel = Options.DniModel, Threads = Options.Threads });

    /// <summary>Traces one sun position. Night gives zero. Under a flux limit the field is aimed as <see cref="FieldEvaluator.Evaluate"/> aims it.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">Where the sun's centre stands.</param>
    /// <param name="progress">Told the share of rays done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the trace with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    public TraceResult Trace(Field field, SunPosition sun, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Trace(SceneOf(Evaluator.AimsAnew(field) ? Evaluator.Evaluate(field, sun, cancellationToken).Field : field), SkySampler.Of(sun), null, progress, cancellationToken);

    /// <summary>Traces one sun position, and maps where the rays land: a check on <see cref="FieldEvaluator.MapFlux"/>.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">Where the sun's centre stands.</param>
    /// <param name="options">The grid and the beam; null for the defaults.</param>
    /// <param name="progress">Told the share of rays done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the trace with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>A result with its <see cref="TraceResult.Flux"/>.</returns>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    public TraceResult TraceFlux(
        Field field, SunPosition sun, FluxOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new FluxOptions();
        options.ReceiverAmong(Absorber.AllOf(Plant));
        InstantResult model = Evaluator.EvaluateAtDni(field, sun, options.DniWPerM2, cancellationToken);
        Scene scene = SceneOf(model.Field);
        return Trace(scene, SkySampler.Of(sun), new HitMap(scene, model, options, Options.Rays), progress, cancellationToken);
    }

    /// <summary>Traces the year: each ray draws one of the sun positions of <see cref="TraceOptions.Sampling"/> by its share of the DNI.</summary>
    /// <remarks>Under a flux limit, what aiming costs is traced at a few records, each aimed in full, and taken off.</remarks>
    /// <param name="field">The heliostats.</param>
    /// <param name="progress">Told the share of rays done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the trace with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    public TraceResult TraceYear(Field field, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var year = SolarYear.Create(Plant.Site, Options.Sampling, Options.SunModel, Options.DniModel);
        field = Evaluator.AssignReceivers(field, cancellationToken);
        Scene unaimed = SceneOf(Evaluator.AimsAnew(field) ? new LimitedField(Evaluator.Model, field).Field : field);
        TraceResult traced = Trace(unaimed, new SkySampler(year.Suns, year.Weights), null, progress, cancellationToken);
        var (changes, error) = Evaluator.AimsAnew(field) ? AimingChanges(field, unaimed, year.Beam, cancellationToken) : (new double[Plant.Receivers.Count], 0);
        return new TraceResult
        {
            Factors = traced.Factors with { Interception = traced.Factors.Interception * (1 + changes.Sum() / Math.Max(traced.Efficiency, double.Epsilon)) },
            ReceiverEfficiencies = [.. traced.ReceiverEfficiencies.Zip(changes, (efficiency, change) => efficiency + change)],
            StandardError = double.Hypot(traced.StandardError, error),
            Rays = traced.Rays,
            Warnings = [.. year.Warnings, .. traced.Warnings],
        };
    }

    /// <summary>
    /// What aiming adds to each receiver's part of the year's efficiency, and the standard error of the sum. The records stand for
    /// equal shares of the energy, from weak sunshine to strong, and each is traced with and without its aims on the same rays.
    /// </summary>
    private (double[] Changes, double StandardError) AimingChanges(Field field, Scene unaimed, IReadOnlyList<BeamSample> beam, CancellationToken cancellationToken)
    {
        BeamSample[] rising = [.. beam.OrderBy(sample => sample.DniWPerM2 * Math.Sqrt(sample.Sun.Z))];
        double energy = 0;
        double[] running = Array.ConvertAll(rising, sample => energy += sample.Energy);
        var tracer = new RayTracer(Plant, Options with { Rays = Math.Max(1000, Options.Rays / AimedRecords) });
        double[][] changes = [.. Enumerable.Range(0, AimedRecords).Select(record =>
        {
            BeamSample sample = rising[Array.FindIndex(running, sum => sum >= energy * (record + 0.5) / AimedRecords)];
            var sun = SunPosition.FromDirection(sample.Sun);
            Scene aimed = SceneOf(Evaluator.EvaluateAtDni(field, sun, Math.Min(sample.DniWPerM2, 2000), cancellationToken).Field);
            return Efficiencies(aimed).Zip(Efficiencies(unaimed), (after, before) => after - before).ToArray();

            IReadOnlyList<double> Efficiencies(Scene scene) => tracer.Trace(scene, SkySampler.Of(sun), null, null, cancellationToken).ReceiverEfficiencies;
        })];

        // Neighbours in that order are alike but for chance.
        double variance = changes.Zip(changes.Skip(1), (a, b) => Math.Pow(a.Sum() - b.Sum(), 2)).Average() / 2;
        return ([.. changes[0].Select((_, receiver) => changes.Average(change => change[receiver]))], Math.Sqrt(variance / AimedRecords));
    }

    private Scene SceneOf(Field field) => new(Plant, Evaluator.AssignReceivers(field), Options.Attenuation);

    private TraceResult Trace(Scene scene, SkySampler sky, HitMap? hits, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        long rays = sky.IsDark ? 0 : Options.Rays, batches = (rays + BatchRays - 1) / BatchRays;
        var round = new RayTally[Options.Threads * BatchesPerThreadAndRound];
        var total = new RayTally(Plant.Receivers.Count);
        for (long first = 0; first < batches; first += round.Length)
        {
            int count = (int)Math.Min(round.Length, batches - first);
            ParallelBlocks.Run(count, Options.Threads, () => index => round[index] = TraceBatch(scene, sky, hits, first + index), cancellationToken);
            Array.ForEach(round[..count], total.Add);
            progress?.Report((double)(first + count) / batches);
        }

        return new TraceResult
        {
            Factors = total.Factors(Plant),
            ReceiverEfficiencies = total.ReceiverEfficiencies,
            StandardError = total.StandardError,
            Rays = rays,
            Flux = hits?.Map(),
            PeakStandardErrorKWPerM2 = hits?.PeakStandardErrorKWPerM2(),
            Warnings = scene.Warnings,
        };
    }

    private RayTally TraceBatch(Scene scene, SkySampler sky, HitMap? hits, long batch)
    {
        var random = new RandomStream(Options.Seed, batch);
        var tally = new RayTally(scene.Towers.Receivers.Length);
        for (long left = Math.Min(BatchRays, Options.Rays - batch * BatchRays); left > 0; left--)
        {
            var (toSun, weight) = sky.Draw(ref random);
            RayFate ray = scene.TraceRay(toSun, weight, ref random);
            tally.Add(ray);
            hits?.Add(ray);
        }

        return tally;
    }
}
