using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The shadows of the tower's shaft and of the receiver, each a convex volume bounded by planes. The shaft is a cylinder
/// from below the ground up to the receiver's lowest edge. A round end is a circumscribed 32-gon, 0.3% too large in area.
/// </summary>
internal sealed class TowerShadow
{
    public const int Bodies = 2;

    public const int MaxPlanes = 2 * FacetsPerHalfCircle + 1;

    private const int FacetsPerHalfCircle = 16;

    private static readonly (double Sin, double Cos)[] Facets =
        [.. Enumerable.Range(1, FacetsPerHalfCircle - 1).Select(facet => double.SinCosPi((double)facet / FacetsPerHalfCircle))];

    private readonly Plant _plant;
    private readonly double _receiverHalfHeight;

    public TowerShadow(Plant plant)
    {
        _plant = plant;
        double halfHeight = plant.Receiver.HeightMeters / 2;
        (_receiverHalfHeight, double receiverRadius) = plant.Receiver is PlateReceiver plate
            ? (halfHeight * plate.Axes.Up.Z, double.Hypot(plate.WidthMeters / 2, halfHeight))
            : (halfHeight, ((CylinderReceiver)plant.Receiver).DiameterMeters / 2);

        // The margin covers the polygon's corners.
        Radius = 1.01 * Math.Max(receiverRadius, plant.Tower.DiameterMeters / 2);
        Top = plant.Tower.HeightMeters + _receiverHalfHeight;
    }

    /// <summary>Of an upright cylinder that holds both bodies.</summary>
    public double Radius { get; }

    /// <summary>The z of that cylinder's top.</summary>
    public double Top { get; }

    /// <summary>Writes the planes around one body's shadow, and returns how many: the same number at every sun position.</summary>
    public int Planes(int body, Vec3 toSun, Span<HalfSpace> planes)
    {
        Vec3 facing = new Vec3(toSun.X, toSun.Y + MirrorPose.NorthNudge, 0).Normalized();
        Vec3 center = _plant.ReceiverCenter, halfHeight = new(0, 0, _receiverHalfHeight);
        int count = 1;
        if (body == 0)
        {
            double radius = _plant.Tower.DiameterMeters / 2;
            planes[0] = HalfSpace.Behind(center, facing);
            count += Sides(facing, radius, planes[count..]);
            return count + RoundEnd(center - halfHeight, 1, facing, toSun, radius, planes[count..]);
        }

        planes[0] = HalfSpace.Behind(center, toSun);
        if (_plant.Receiver is PlateReceiver plate)
        {
            var (normal, across, up) = plate.Axes;
            double slant = Math.Abs(normal.Dot(toSun));
            count += Slab(center, toSun.Cross(up), slant * plate.WidthMeters / 2, planes[count..]);
            return count + Slab(center, toSun.Cross(across), slant * plate.HeightMeters / 2, planes[count..]);
        }

        double wall = ((CylinderReceiver)_plant.Receiver).DiameterMeters / 2;
        count += Sides(facing, wall, planes[count..]);
        count += RoundEnd(center + halfHeight, 1, facing, toSun, wall, planes[count..]);
        return count + RoundEnd(center - halfHeight, -1, facing, toSun, wall, planes[count..]);
    }

    private static int Sides(Vec3 facing, double radius, Span<HalfSpace> planes) =>
        Slab(default, new Vec3(-facing.Y, facing.X, 0), radius, planes);

    private static int Slab(Vec3 center, Vec3 normal, double halfThickness, Span<HalfSpace> planes)
    {
        planes[0] = HalfSpace.Behind(center, normal, halfThickness);
        planes[1] = HalfSpace.Behind(center, -normal, halfThickness);
        return 2;
    }

    /// <summary>Planes along the sun's rays that touch a level circle: its far half at a top (1), its near half at a bottom (−1).</summary>
    private static int RoundEnd(Vec3 center, int end, Vec3 facing, Vec3 toSun, double radius, Span<HalfSpace> planes)
    {
        for (int facet = 0; facet < Facets.Length; facet++)
        {
            Vec3 outward = Facets[facet].Cos * new Vec3(-facing.Y, facing.X, 0) - end * Facets[facet].Sin * facing;
            planes[facet] = HalfSpace.Behind(center, toSun.Z * outward - new Vec3(0, 0, outward.Dot(toSun)), radius * toSun.Z);
        }

        return Facets.Length;
    }
}
