using Heliostat.Core;

namespace Heliostat.Efficiency;

public sealed partial class FieldEvaluator
{
    /// <summary>Runs the plant through its year, record by record, to net heat and its cost.</summary>
    /// <remarks>
    /// Under fast sampling each record's efficiency is interpolated over the sky, to within about 0.002. Any other
    /// <see cref="EvaluationOptions.Sampling"/> evaluates every record. A clear-sky year is hourly, or has the sampling's step.
    /// The loss to a flux limit follows each record's sun and DNI, and is interpolated under any sampling.
    /// </remarks>
    /// <param name="field">The heliostats.</param>
    /// <param name="options">The design point; null for the default.</param>
    /// <param name="progress">Told the share done, from 0 to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The field cannot be evaluated, the loads leave no range, or a model of yours gives no number.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public SimulationResult Simulate(Field field, SimulationOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new SimulationOptions();
        Plant.Operation.Checked();
        field = AssignReceivers(field, cancellationToken);
        var (unaimed, losses) = AimYear(field, new ProgressPart(progress, 0, 0.7), cancellationToken);
        AnnualResult year = YearOf(field, unaimed, losses, losses is null ? new ProgressPart(progress, 0, 0.7) : null, cancellationToken);
        var records = RecordYear.Of(Plant.Site, Options.Sampling, Options.SunModel, Options.DniModel, cancellationToken);
        var optics = _lastField.Use(unaimed, aimed => SeriesOptics.Of(
            Model, aimed, Array.ConvertAll(records.Sunlit, record => record.Sun), year.MirrorAreaM2, new ProgressPart(progress, 0.7, 0.95), cancellationToken));
        double[][] incidentKW = [.. optics.IncidentM2.Select((areas, receiver) => areas.Zip(records.Sunlit, (area, record) =>
        {
            double unaimedKW = area * record.DniWPerM2 / 1000;
            return unaimedKW > 0 && losses is not null ? unaimedKW * losses.ShareKept(receiver, record.Sun, unaimedKW) : unaimedKW;
        }).ToArray())];

        InstantResult design = EvaluateAtDni(year.Field, HeatBalance.DesignSun(Plant.Site, Options.SunModel), options.DesignDniWPerM2, cancellationToken);
        double[] designKW = design.AbsorbedKWByReceiver(options.DesignDniWPerM2);
        var result = new SimulationResult(year, options, designKW, records, incidentKW) { InterpolationError = optics.Error };
        progress?.Report(1);
        return result;
    }
}
