using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.Efficiency;

public sealed partial class FieldEvaluator
{
    /// <summary>Chooses the aim points that put the most power on the receivers with no cell above its <see cref="Receiver.FluxLimit"/>.</summary>
    /// <param name="field">The heliostats. Any aims that they have are replaced.</param>
    /// <param name="sun">The sun's position.</param>
    /// <param name="dniWPerM2">Direct normal irradiance, from 0 to 2,000.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">No receiver has a limit, the interception model is not convolution, or the field cannot be evaluated.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public AimResult Aim(Field field, SunPosition sun, double dniWPerM2, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        if (!Plant.HasFluxLimit)
        {
            throw new InvalidInputException("There is no flux limit to aim under; give the receiver a FluxLimit.");
        }

        string[] replaced = Check.NotNull(field, nameof(field)).HasGivenAims ? ["The layout's own aim points and defocus marks are not used; new ones are chosen."] : [];
        var (result, search) = AimUnderLimits(AssignReceivers(field.WithoutAims(), cancellationToken), sun, dniWPerM2, replaced, progress, cancellationToken);
        InstantResult before = ResultOf(search.FieldBefore, sun, search.Before.Tally);
        double unaimedM2 = before.Efficiency * before.MirrorAreaM2;
        var aimed = new AimResult(Maps(result, false), Maps(before, true), result.AimingLoss!.Value - (unaimedM2 > 0 ? search.MostGainM2() / unaimedM2 : 0));
        progress?.Report(1);
        return aimed;

        FluxMap[] Maps(InstantResult of, bool isBefore) => Array.ConvertAll(Model.Aimer.Absorbers, absorber =>
        {
            FluxLimit grid = absorber.Receiver.FluxLimit ?? new FluxLimit();
            var options = new FluxOptions { Columns = grid.Columns, Rows = grid.Rows, DniWPerM2 = dniWPerM2, ReceiverIndex = absorber.Index };
            Canvas canvas = CanvasFor(options);
            return MapOf(of, options, canvas, search.CellsM2(canvas, isBefore), of.Warnings);
        });
    }

    /// <summary>Whether the heliostats are aimed anew for each sun and DNI.</summary>
    internal bool AimsAnew(Field field) => Plant.HasFluxLimit && !Check.NotNull(field, nameof(field)).HasGivenAims;

    /// <summary>The field whose power a year's aiming losses count from, and those losses; null if it is not aimed anew.</summary>
    internal (Field Unaimed, AimingLosses? Losses) AimYear(Field field, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        if (!AimsAnew(field))
        {
            return (field, null);
        }

        var limited = new LimitedField(Model, field);
        return (limited.Field, new AimingLosses(limited, _years.For(Plant.Site, Options).Beam, progress, cancellationToken));
    }

    private (InstantResult Result, AimSearch Search) AimUnderLimits(
        Field field, SunPosition sun, double dniWPerM2, string[] warnings, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        var search = new AimSearch(new LimitedField(Model, field), sun, Check.InRange(dniWPerM2, 0, 2000, nameof(dniWPerM2)), cancellationToken);
        search.Run(progress);
        double before = search.Before.Tally.Factors.Efficiency;
        string[] defocus = search.Field.Defocused?.Count(isOff => isOff) is > 0 and int count
            ? [Invariant($"{count} of the {field.Count} heliostats are defocused to hold the flux limit at a DNI of {dniWPerM2} W/m².")]
            : [];
        var result = new InstantResult(Plant, search.Field, search.Light.Tally, sun)
        {
            AimingLoss = before > 0 ? 1 - search.Light.Tally.Factors.Efficiency / before : 0,
            AimedForDniWPerM2 = dniWPerM2,
            AimAgain = other => EvaluateAtDni(field, sun, other, CancellationToken.None),
            Warnings = [.. WarningsOf(field, search.Light.Tally), .. warnings, .. defocus],
        };
        return (result, search);
    }
}
