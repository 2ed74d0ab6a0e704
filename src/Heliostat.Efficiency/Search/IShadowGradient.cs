using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>How a field's power changes, through shading and blocking alone, as each heliostat moves. One search owns it.</summary>
internal interface IShadowGradient
{
    /// <summary>Indexes and aims a field.</summary>
    void Place(Field field);

    /// <summary>
    /// Moves a run of heliostats a little, which is far cheaper than to <see cref="Place"/> the field again. Each keeps its aim point, its place in the index and its
    /// blockers, so shadows from those that were well clear of it are missed. Threads may shift different ones at once.
    /// </summary>
    void Shift(int first, ReadOnlySpan<Position> positions);

    /// <param name="suns">A few sun positions.</param>
    /// <param name="worth">The share of each heliostat's reflected light that counts.</param>
    /// <param name="litShare">Receives each heliostat's shadow/block factor.</param>
    /// <param name="meanwhile">Other work for one thread, which touches none of these, or null.</param>
    void Measure(SunSet suns, double[] worth, double[] litShare, Action? meanwhile = null);

    /// <summary>As last measured, for a run of heliostats: the change per metre east, north and up, in units of the beam on one mirror.</summary>
    void Read(int first, Span<Vec3> gradients);

    static IShadowGradient Create(Plant plant, EvaluationOptions options) => options.VectorBits switch
    {
        512 => new ShadowGradient<Wide512>(plant, options),
        256 => new ShadowGradient<Wide256>(plant, options),
        _ => new ShadowGradient<Wide128>(plant, options),
    };
}
