using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>A plant as SAM and SolarPILOT see it: one design of heliostat, one receiver, and the origin under that receiver.</summary>
internal sealed class SingleTower
{
    /// <summary>The least that outlasts the six decimals in which both programs pass layouts on.</summary>
    private const double AsideMeters = 1e-6;

    /// <exception cref="InvalidInputException">There are several designs or receivers.</exception>
    public SingleTower(Plant plant, Field field, string program)
    {
        RequireOne("heliostat design", Math.Max(plant.Mirrors.Count, 1 + field.MirrorIndices?.Max() ?? 0));
        RequireOne("receiver", Math.Max(plant.Receivers.Count, 1 + field.ReceiverIndices?.Max() ?? 0));
        Absorber = Absorber.Of(plant);
        HeightMeters = Absorber.Center.Z - plant.Mirror.PivotHeightMeters;

        void RequireOne(string what, int count)
        {
            if (count > 1)
            {
                throw new InvalidInputException(Invariant($"The {program} export takes one {what}, and this plant has {count}. Export a plant for each."));
            }
        }
    }

    public Absorber Absorber { get; }

    /// <summary>The receiver's centre above the pivot of a heliostat at z = 0.</summary>
    public double HeightMeters { get; }

    /// <summary>SolarPILOT, inside SAM too, silently drops a heliostat that stands exactly due south, so such a one is put a micrometre aside.</summary>
    public (double X, double Y) PlaceOf(Position heliostat)
    {
        var (x, y) = (heliostat.X - Absorber.Center.X, heliostat.Y - Absorber.Center.Y);
        return (y < 0 && Math.Abs(x) < AsideMeters ? AsideMeters : x, y);
    }

    /// <summary>An aim point, with z from the plane of the pivots.</summary>
    public Vec3 AimAt(Vec3 point) => point - Absorber.Center + new Vec3(0, 0, HeightMeters);
}
