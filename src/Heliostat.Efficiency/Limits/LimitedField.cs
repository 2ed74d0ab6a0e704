using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field made ready to be aimed under its receivers' limits, at any sun. Thread-safe.</summary>
internal sealed class LimitedField
{
    /// <summary>The share of the heliostats whose images count as small.</summary>
    private const double SmallShare = 0.1;

    private const int BlockSize = 256;

    /// <param name="model">The plant and its models.</param>
    /// <param name="field">The heliostats, without aims of their own.</param>
    /// <exception cref="InvalidInputException">The interception model has no images.</exception>
    public LimitedField(OpticalModel model, Field field)
    {
        if (!model.Convolves)
        {
            throw new InvalidInputException("A flux limit needs each heliostat's image, which only convolution interception gives. Choose that model, or remove the limit.");
        }

        Model = model;
        Field = field.WithAimPoints(ParallelBlocks.Fill(field.Count, BlockSize, model.Options.Threads, index =>
            model.Aimer.KindOf(field, index) is { Absorber.Receiver.FluxLimit.IsSet: true } kind ? Position.Of(kind.Absorber.SurfacePoint(kind.Mirror.CenterAt(field[index]))) : (Position?)null));
        Aimed = model.Aim(Field);
        Receivers = [.. model.Aimer.Absorbers.Where(absorber => absorber.Receiver.FluxLimit?.IsSet == true).Select(Prepare).Where(receiver => receiver.Slots.Length > 0)];
    }

    public OpticalModel Model { get; }

    /// <summary>With the aims against which losses count: <see cref="AimStrategy.Surface"/> at every receiver that has a limit.</summary>
    public Field Field { get; }

    public AimedField Aimed { get; }

    /// <summary>Those that have a limit and heliostats.</summary>
    public (AimGrid Grid, int[] Slots)[] Receivers { get; }

    /// <param name="receiver">A place in <see cref="Receivers"/>.</param>
    /// <param name="grid">The cells on which they will be aimed.</param>
    /// <param name="most">The most cohorts on the usual grid. A finer one gets fewer, so that time and memory stay bounded.</param>
    public Cohort[] Cohorts(int receiver, AimGrid grid, int most) =>
        Cohort.Form(Model, Aimed, Receivers[receiver].Slots, (int)Math.Clamp(most * 4000.0 / grid.Length, most / 4, most));

    private (AimGrid Grid, int[] Slots) Prepare(Absorber absorber)
    {
        int[] slots = [.. Enumerable.Range(0, Aimed.Count).Where(slot => Aimed.KindOf(slot).Absorber == absorber)];
        double[] sizes = ParallelBlocks.Fill(slots.Length, BlockSize, Model.Options.Threads, index => Cohort.ImageSize(Model.Images(Aimed.KindOf(slots[index])), Aimed.Mirrors[slots[index]]));
        return (new AimGrid(absorber, absorber.Receiver.FluxLimit!, sizes.Length > 0 ? sizes[Ranking.Rising(sizes)[(int)(SmallShare * sizes.Length)]] : 0), slots);
    }
}
