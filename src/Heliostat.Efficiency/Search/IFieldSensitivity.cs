using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>What a search needs to know about places, whatever stands around them.</summary>
internal interface IFieldSensitivity
{
    /// <summary>The year of a mirror at each place if nothing shaded or blocked it.</summary>
    /// <param name="places">They may overlap.</param>
    /// <param name="suns">A few sun positions.</param>
    /// <param name="atEachSun">Unless null, receives what is intercepted, place after place and for each of them sun after sun.</param>
    PowerChain[] Unobstructed(Field places, SunSet suns, double[]? atEachSun = null);

    static IFieldSensitivity Create(Plant plant, EvaluationOptions options) => options.VectorBits switch
    {
        512 => new FieldSensitivity<Wide512>(plant, options),
        256 => new FieldSensitivity<Wide256>(plant, options),
        _ => new FieldSensitivity<Wide128>(plant, options),
    };
}
