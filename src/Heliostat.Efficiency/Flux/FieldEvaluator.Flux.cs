using Heliostat.Core;

namespace Heliostat.Efficiency;

public sealed partial class FieldEvaluator
{
    /// <summary>The field is painted in this many parts, whatever the number of threads, so that sums keep their order.</summary>
    private const int FluxParts = 32;

    /// <summary>The flux on the receiver at one sun position; zero at night. The cells add up to the intercepted power.</summary>
    /// <remarks>
    /// The images are always those of <see cref="ConvolutionInterception"/>. Under another model the map is scaled to that
    /// model's power, and carries a warning.
    /// </remarks>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">The sun's position.</param>
    /// <param name="options">The grid and the beam; null for the defaults.</param>
    /// <param name="progress">Told the share done, from 0 to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">Two heliostats share a spot, or one touches the receiver.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public FluxMap MapFlux(
        Field field, SunPosition sun, FluxOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new FluxOptions();
        Illumination light = Illuminate(field, sun, cancellationToken);
        InstantResult result = light.Result;
        double[] cells = PaintFlux(light, options, progress, cancellationToken);
        double painted = cells.Sum(), incidentKW = result.AbsorbedKW(options.DniWPerM2) / Plant.Receiver.Absorptance;

        InstantResult? unspread = Plant.Receiver.Aim != AimStrategy.Spread ? null
            : new FieldEvaluator(Plant with { Receiver = Plant.Receiver with { Aim = AimStrategy.Surface } }, Options).Evaluate(field, sun, cancellationToken);
        return new FluxMap(result, options, [.. cells.Select(cell => painted > 0 ? cell / painted * incidentKW : 0)])
        {
            SpreadSpillage = unspread?.Factors.Interception - result.Factors.Interception,
            SpreadEfficiencyLoss = unspread?.Efficiency - result.Efficiency,
            Warnings = Model.Convolution is not null ? result.Warnings :
            [
                .. result.Warnings,
                "The interception model gives no image, so the flux map is that of convolution, scaled to the model's power. Use convolution for the true flux.",
            ],
        };
    }

    /// <summary>The power in each cell, in no particular unit.</summary>
    private double[] PaintFlux(Illumination light, FluxOptions options, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        ConvolutionOptics optics = Model.Convolution ?? new ConvolutionOptics(Plant);
        Vec3 toSun = light.Result.Sun.Direction;
        int cellCount = options.Columns * options.Rows, done = 0;
        double[][] parts = new double[FluxParts][];
        Parallel.For(0, FluxParts, new ParallelOptions { MaxDegreeOfParallelism = Options.Threads, CancellationToken = cancellationToken }, part =>
        {
            var painter = new FluxPainter(optics, options.Columns, options.Rows);
            parts[part] = new double[cellCount];
            for (int slot = part; slot < light.Mirrors.Length; slot += FluxParts)
            {
                cancellationToken.ThrowIfCancellationRequested();
                var (mirror, lit) = (light.Mirrors[slot], light.LitRegions[slot]);
                if (lit.Fraction > 0)
                {
                    double sent = MirrorPose.Track(toSun, mirror.ToAim).Cosine * lit.Fraction * light.Transmittances[slot];
                    painter.Paint(mirror, toSun, lit, sent * optics.Intercept(mirror, toSun, lit), parts[part]);
                }
            }

            progress?.Report((double)Interlocked.Increment(ref done) / FluxParts);
        });

        return [.. Enumerable.Range(0, cellCount).Select(cell => parts.Sum(part => part[cell]))];
    }
}
