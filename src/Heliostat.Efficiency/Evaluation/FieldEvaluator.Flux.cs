using Heliostat.Core;

namespace Heliostat.Efficiency;

public sealed partial class FieldEvaluator
{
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
        field = AssignReceivers(field, cancellationToken);
        options ??= new FluxOptions();
        var canvas = new Canvas(options.ReceiverAmong(Model.Aimer.Absorbers), options.Columns, options.Rows);
        Illumination light = Illuminate(field, sun, cancellationToken);
        InstantResult result = ResultOf(field, sun, light.Tally);
        FieldEvaluator imaging = Model.Convolves ? this : With(Plant, Options with { Interception = new ConvolutionInterception() });
        double[] cellsM2 = FluxPainter.Paint(imaging.Model, Model.Convolves ? light : imaging.Illuminate(field, sun, cancellationToken), canvas, progress, cancellationToken);
        double paintedM2 = cellsM2.Sum(), kwPerM2 = options.DniWPerM2 / 1000 * (paintedM2 > 0 ? light.Tally.IncidentM2(options.ReceiverIndex) / paintedM2 : 0);
        InstantResult? unspread = canvas.Absorber.Receiver.Aim == AimStrategy.Spread && !field.HasGivenAims
            ? WithPlant(Plant.WithoutSpread()).Evaluate(field, sun, cancellationToken)
            : null;
        return new FluxMap(result, options, [.. cellsM2.Select(cell => cell * kwPerM2)])
        {
            SpreadSpillage = unspread?.Factors.Interception - result.Factors.Interception,
            SpreadEfficiencyLoss = unspread?.Efficiency - result.Efficiency,
            Warnings = Model.Convolves ? result.Warnings :
            [
                .. result.Warnings,
                "The interception model gives no image, so the flux map is that of convolution, scaled to the model's power. Use convolution for the true flux.",
            ],
        };
    }
}
