using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>What a layout search needs to know about moving heliostats. It keeps scratch memory, so one search owns it.</summary>
internal interface IFieldSensitivity
{
    /// <summary>The year of a mirror at each place if nothing shaded or blocked it.</summary>
    /// <param name="places">They may overlap.</param>
    /// <param name="suns">A few sun positions.</param>
    /// <param name="atEachSun">Unless null, receives what is intercepted, place after place and for each of them sun after sun.</param>
    PowerChain[] Unobstructed(Field places, SunSet suns, double[]? atEachSun = null);

    /// <summary>How the field's power changes, through shading and blocking alone, as each heliostat moves.</summary>
    /// <param name="field">The field.</param>
    /// <param name="suns">A few sun positions.</param>
    /// <param name="worth">The share of each heliostat's reflected light that counts.</param>
    /// <param name="gradient">Receives the change per metre east, north and up, in units of the beam on one mirror.</param>
    /// <param name="litShare">Receives each heliostat's shadow/block factor.</param>
    /// <param name="meanwhile">Other work for one thread, which touches none of these, or null.</param>
    void ShadowGradient(Field field, SunSet suns, double[] worth, Vec3[] gradient, double[] litShare, Action? meanwhile = null);

    static IFieldSensitivity Create(Plant plant, EvaluationOptions options) => options.VectorBits switch
    {
        512 => new FieldSensitivity<Wide512>(plant, options),
        256 => new FieldSensitivity<Wide256>(plant, options),
        _ => new FieldSensitivity<Wide128>(plant, options),
    };
}
