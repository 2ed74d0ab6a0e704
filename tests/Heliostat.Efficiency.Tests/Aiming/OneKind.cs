using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

/// <summary>The engine's parts for a plant with one design and one receiver.</summary>
internal static class OneKind
{
    public static AimedMirror Aim(this Plant plant, Position position) => new Aimer(plant, new NoAttenuation()).Aim(new Field([position]), 0);

    public static ConvolutionOptics Images(this Plant plant) => new(new Kind(0, plant.Mirror, Absorber.Of(plant)), plant.SunShape);

    public static Vec3 ReceiverCenter(this Plant plant) => Absorber.Of(plant).Center;

    /// <summary>Column after column.</summary>
    public static double[] Cells(this FluxMap map) =>
        [.. Enumerable.Range(0, map.Columns * map.Rows).Select(cell => map.FluxKWPerM2(cell / map.Rows, cell % map.Rows))];
}
