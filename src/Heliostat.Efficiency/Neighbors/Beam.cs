using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A bundle of directions in which mirrors look for neighbours, with the quotients that each search needs.</summary>
internal readonly struct Beam
{
    /// <param name="axis">A unit vector.</param>
    /// <param name="spread">No direction's unit vector is farther than this from the axis.</param>
    /// <param name="lowestRise">No direction's unit vector has a smaller z.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Beam(Vec3 axis, double spread, double lowestRise)
    {
        Axis = axis;
        Spread = spread;
        LengthPerRise = 1 / double.MaxNative(lowestRise, 1e-30);
        Widening = 1 / double.MaxNative(1 - spread, 1e-9);
        EastPerNorth = axis.X / axis.Y;
        LengthPerNorth = Math.Sqrt(1 + EastPerNorth * EastPerNorth);
    }

    public Vec3 Axis { get; }

    public double Spread { get; }

    /// <summary>Along the flattest direction. Huge if that does not rise.</summary>
    public double LengthPerRise { get; }

    /// <summary>Turns a width at a distance from the mirror into one at a distance along the axis.</summary>
    public double Widening { get; }

    /// <summary>Of the axis seen from above. Not finite if it runs due east or west.</summary>
    public double EastPerNorth { get; }

    /// <inheritdoc cref="EastPerNorth" />
    public double LengthPerNorth { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Beam Along(Vec3 direction) => new(direction, 0, direction.Z);
}
