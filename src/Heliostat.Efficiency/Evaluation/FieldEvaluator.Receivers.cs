using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

public sealed partial class FieldEvaluator
{
    /// <summary>A receiver must beat an earlier one by this factor, so that rounding never decides on a line of symmetry.</summary>
    private const double ClearlyBetter = 1 + 1e-7;

    private ConditionalWeakTable<Field, Field> AssignedFields => LazyInitializer.EnsureInitialized(ref field, () => []);

    /// <summary>
    /// The field with a receiver for every heliostat. One that has none gets the receiver that absorbs most of its light over
    /// the year. Every evaluation and trace does this by itself, and its result has the completed field.
    /// </summary>
    /// <remarks>
    /// Each receiver is tried with all the undecided heliostats aimed at it, so shading, blocking and spillage count. That takes
    /// a year under <see cref="Sampling.Fast"/> and <see cref="ConvolutionInterception"/>, whatever the options say, and
    /// without a flux limit. The evaluator remembers the answer for as long as the field lives.
    /// </remarks>
    /// <param name="field">The heliostats. It is returned as it is if nothing is left to choose.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A heliostat touches a receiver, or names a design or a receiver that the plant lacks.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Field AssignReceivers(Field field, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        return Plant.OtherReceivers.Count == 0 || field.ReceiverIndices?.Contains(null) == false
            ? field
            : AssignedFields.GetValue(field, _ => WithBestReceivers(field, cancellationToken));
    }

    /// <summary>For each receiver, the share of the year's beam on each undecided heliostat that it would absorb; 0 for the others.</summary>
    internal double[][] RateReceivers(Field field, CancellationToken cancellationToken)
    {
        EvaluationOptions options = Options.ForAnyReceiver(Plant) with { Interception = new ConvolutionInterception(), Sampling = Sampling.Fast, Engine = ShadowEngine.Fast };
        var model = new OpticalModel(Plant.WithoutSpread(), options);
        var integrator = new FieldIntegrator(model, _years.For(Plant.Site, options).Suns);
        int?[] given = [.. field.ReceiverIndices ?? new int?[field.Count]];
        return [.. Plant.Receivers.Select((receiver, candidate) =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            Field trial = field.WithDefocused(null).WithReceiverIndices(given.Select(index => (int?)(index ?? candidate)));
            double[] powers = integrator.IntegrateSome(model.Aim(trial), index => given[index] is null);
            return powers.Select((power, index) => power * model.Aimer.KindOf(trial, index).Mirror.Reflectivity * receiver.Absorptance).ToArray();
        })];
    }

    private Field WithBestReceivers(Field field, CancellationToken cancellationToken)
    {
        double[][] ratings = RateReceivers(field, cancellationToken);
        return field.WithReceiverIndices(Enumerable.Range(0, field.Count).Select(index => (int?)(field.ReceiverIndices?[index] ?? BestFor(index))));

        int BestFor(int index) =>
            Enumerable.Range(0, ratings.Length).Aggregate((best, next) => ratings[next][index] > ClearlyBetter * ratings[best][index] ? next : best);
    }
}
