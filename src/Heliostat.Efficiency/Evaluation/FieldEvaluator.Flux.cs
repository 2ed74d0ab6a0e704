using Heliostat.Core;

namespace Heliostat.Efficiency;

public sealed partial class FieldEvaluator
{
    /// <summary>The flux on the receiver at one sun position; zero at night. The cells add up to the intercepted power.</summary>
    /// <remarks>
    /// The images are always those of <see cref="ConvolutionInterception"/>. Under another model the map is scaled to that
    /// model's power, and carries a warning. Under a flux limit the field is aimed for the map's DNI.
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
        field = AssignReceivers(field, cancellationToken);
        options ??= new FluxOptions();
        Canvas canvas = CanvasFor(options);
        if (AimsAnew(field))
        {
            var (result, search) = AimUnderLimits(field, sun, options.DniWPerM2, [], progress, cancellationToken);
            return MapOf(result, options, canvas, search.CellsM2(canvas, before: false), result.Warnings);
        }

        return _lastField.Use(field, aimed => MapAsAimed(field, aimed, sun, options, canvas, progress, cancellationToken));
    }

    private FluxMap MapAsAimed(Field field, AimedField aimed, SunPosition sun, FluxOptions options, Canvas canvas, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        var light = Illumination.Of(Model, aimed, sun, cancellationToken);
        InstantResult result = ResultOf(field, sun, light.Tally);
        OpticalModel imaging = Model.Convolves ? Model : new OpticalModel(Plant, Options with { Interception = new ConvolutionInterception() });
        light = Model.Convolves ? light : Illumination.Of(imaging, imaging.Aim(field, aimed.Grid), sun, cancellationToken);
        double[] cellsM2 = FluxPainter.Paint(imaging, light, canvas, progress, cancellationToken);
        string[] scaled = Model.Convolves ? [] :
            ["The interception model gives no image, so the flux map is that of convolution, scaled to the model's power. Use convolution for the true flux."];
        InstantResult? unspread = canvas.Absorber.Receiver.Aim == AimStrategy.Spread && !field.HasGivenAims
            ? WithPlant(Plant.WithoutSpread()).Evaluate(field, sun, cancellationToken)
            : null;
        return MapOf(result, options, canvas, cellsM2, [.. result.Warnings, .. scaled, .. OverLimit(imaging, light, canvas.Absorber, options.DniWPerM2, cancellationToken)], unspread);
    }

    /// <summary>Takes the power on a canvas with a ring, and scales it to the result's.</summary>
    private static FluxMap MapOf(InstantResult result, FluxOptions options, Canvas canvas, double[] cellsM2, IReadOnlyList<string> warnings, InstantResult? unspread = null)
    {
        var cells = cellsM2.Select((power, cell) => (Power: power, Column: cell / canvas.Rows, Row: cell % canvas.Rows)).ToList();
        double[] landedM2 = [.. cells.Where(cell => canvas.IsOnReceiver(cell.Column, cell.Row)).Select(cell => cell.Power)];
        double edgeM2 = cells.Where(cell => canvas.IsAtEdge(cell.Column, cell.Row)).Max(cell => canvas.OverWholeCell(cell.Power, cell.Column, cell.Row));
        double paintedM2 = landedM2.Sum(), kwPerM2 = options.DniWPerM2 / 1000 * (paintedM2 > 0 ? result.Tally.IncidentM2(options.ReceiverIndex) / paintedM2 : 1);
        return new FluxMap(result, options, [.. landedM2.Select(cell => cell * kwPerM2)])
        {
            EdgePeakKWPerM2 = edgeM2 * kwPerM2 / (canvas.CellWidth * canvas.CellHeight),
            SpreadSpillage = unspread?.Factors.Interception - result.Factors.Interception,
            SpreadEfficiencyLoss = unspread?.Efficiency - result.Efficiency,
            Warnings = warnings,
        };
    }

    /// <summary>Given aims are taken as they are, so they can break the limit.</summary>
    private static IEnumerable<string> OverLimit(OpticalModel model, Illumination light, Absorber absorber, double dniWPerM2, CancellationToken cancellationToken) =>
        absorber.Receiver.FluxLimit is { IsSet: true } limit && CellCheck.FullestCell(model, light, absorber, limit, dniWPerM2, cancellationToken) is > 1 + 1e-6 and var fill
            ? [FormattableString.Invariant($"The layout's own aims put a cell {100 * (fill - 1):0.#}% over the flux limit at this sun and DNI. Without them the field is aimed under it.")]
            : [];

    private Canvas CanvasFor(FluxOptions options) => new(options.ReceiverAmong(Model.Aimer.Absorbers), options.Columns, options.Rows, 1, 1);
}
