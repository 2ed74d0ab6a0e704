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

    /// <summary>Traces one sun position. Night gives zero.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">Where the sun's centre stands.</param>
    /// <param name="progress">Told the share of rays done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the trace with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    public TraceResult Trace(Field field, SunPosition sun, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Trace(field, sun.IsUp ? new SkySampler([sun.Direction], [1]) : new SkySampler([], []), [], progress, cancellationToken);

    /// <summary>Traces the year: each ray draws one of the sun positions of <see cref="TraceOptions.Sampling"/> by its share of the DNI.</summary>
    /// <param name="field">The heliostats.</param>
    /// <param name="progress">Told the share of rays done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the trace with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    public TraceResult TraceYear(Field field, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var year = SolarYear.Create(Plant.Site, Options.Sampling, Options.SunModel, Options.DniModel);
        return Trace(field, new SkySampler(year.Suns, year.Weights), year.Warnings, progress, cancellationToken);
    }

    private TraceResult Trace(Field field, SkySampler sky, IReadOnlyList<string> warnings, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(field);
        var scene = new Scene(Plant, field, Options.Attenuation);
        long rays = sky.IsDark ? 0 : Options.Rays;
        long batches = (rays + BatchRays - 1) / BatchRays;
        var round = new RayTally[Options.Threads * BatchesPerThreadAndRound];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = Options.Threads, CancellationToken = cancellationToken };
        RayTally total = default;
        for (long first = 0; first < batches; first += round.Length)
        {
            int count = (int)Math.Min(round.Length, batches - first);
            Parallel.For(0, count, parallel, index => round[index] = TraceBatch(scene, sky, first + index));
            total = round.Take(count).Aggregate(total, (sum, batch) => sum + batch);
            progress?.Report((double)(first + count) / batches);
        }

        double reflectivity = Plant.Mirror.Reflectivity;
        return new TraceResult
        {
            Factors = total.Factors(reflectivity),
            StandardError = reflectivity * total.StandardError,
            Rays = rays,
            Warnings = warnings,
        };
    }

    private RayTally TraceBatch(Scene scene, SkySampler sky, long batch)
    {
        var random = new RandomStream(Options.Seed, batch);
        RayTally tally = default;
        for (long left = Math.Min(BatchRays, Options.Rays - batch * BatchRays); left > 0; left--)
        {
            var (toSun, weight) = sky.Draw(ref random);
            tally += scene.TraceRay(toSun, weight, ref random);
        }

        return tally;
    }
}
