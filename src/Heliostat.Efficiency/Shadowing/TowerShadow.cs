using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The shadows of a tower's shaft and of its receivers, each a convex volume bounded by planes. The shaft is a cylinder from
/// below the ground up to the lowest edge of the highest receiver. A round end or plate is a circumscribed 32-gon, 0.3% too large in area.
/// </summary>
internal sealed class TowerShadow
{
    public const int MaxPlanes = 2 * SidesPerHalfCircle + 1;

    private const int SidesPerHalfCircle = 16;

    private static readonly (double Sin, double Cos)[] Corners =
        [.. Enumerable.Range(1, SidesPerHalfCircle - 1).Select(side => double.SinCosPi((double)side / SidesPerHalfCircle))];

    private readonly Absorber[] _receivers;
    private readonly double _shaftRadius;
    private readonly Vec3 _shaftTop;

    private TowerShadow(Tower tower, Absorber[] receivers)
    {
        _receivers = receivers;
        _shaftRadius = tower.DiameterMeters / 2;
        Foot = new Vec3(tower.XMeters, tower.YMeters, 0);
        _shaftTop = Foot with { Z = receivers.Select(receiver => receiver.Center.Z - receiver.HalfRise).DefaultIfEmpty(tower.HeightMeters).Max() };

        // The margin covers the polygon's corners.
        Radius = 1.01 * receivers.Select(receiver => double.Hypot(receiver.Center.X - Foot.X, receiver.Center.Y - Foot.Y) + receiver.PlanRadius).Append(_shaftRadius).Max();
        Top = receivers.Select(receiver => receiver.Center.Z + receiver.HalfRise).Append(_shaftTop.Z).Max();
    }

    /// <summary>The shaft, then each receiver.</summary>
    public int Bodies => 1 + _receivers.Length;

    public Vec3 Foot { get; }

    /// <summary>Of an upright cylinder about <see cref="Foot"/> that holds all the bodies.</summary>
    public double Radius { get; }

    /// <summary>The z of that cylinder's top.</summary>
    public double Top { get; }

    /// <summary>One for each tower that has a diameter.</summary>
    public static TowerShadow[] AllOf(Plant plant, Absorber[] absorbers) =>
    [
        .. plant.Towers.Index().Where(tower => tower.Item.DiameterMeters > 0)
            .Select(tower => new TowerShadow(tower.Item, Array.FindAll(absorbers, absorber => absorber.TowerIndex == tower.Index))),
    ];

    /// <summary>Writes the planes around one body's shadow, and returns how many: the same number at every sun position.</summary>
    public int Planes(int body, Vec3 toSun, Span<HalfSpace> planes)
    {
        Vec3 facing = new Vec3(toSun.X, toSun.Y + MirrorPose.NorthNudge, 0).Normalized();
        int count = 1;
        if (body == 0)
        {
            planes[0] = HalfSpace.Behind(_shaftTop, facing);
            count += Sides(_shaftTop, facing, _shaftRadius, planes[count..]);
            return count + RoundEnd(_shaftTop, 1, facing, toSun, _shaftRadius, planes[count..]);
        }

        Absorber receiver = _receivers[body - 1];
        Vec3 center = receiver.Center;
        planes[0] = HalfSpace.Behind(center, toSun);
        if (receiver.IsRound)
        {
            return count + RoundPlate(receiver, toSun, planes[count..]);
        }

        if (!receiver.IsCylinder)
        {
            double slant = Math.Abs(receiver.Front.Dot(toSun));
            count += Slab(center, toSun.Cross(receiver.Up), slant * receiver.HalfWidth, planes[count..]);
            return count + Slab(center, toSun.Cross(-receiver.Right), slant * receiver.HalfHeight, planes[count..]);
        }

        Vec3 halfHeight = new(0, 0, receiver.HalfRise);
        count += Sides(center, facing, receiver.HalfWidth, planes[count..]);
        count += RoundEnd(center + halfHeight, 1, facing, toSun, receiver.HalfWidth, planes[count..]);
        return count + RoundEnd(center - halfHeight, -1, facing, toSun, receiver.HalfWidth, planes[count..]);
    }

    private static int Sides(Vec3 center, Vec3 facing, double radius, Span<HalfSpace> planes) =>
        Slab(center, new Vec3(-facing.Y, facing.X, 0), radius, planes);

    private static int Slab(Vec3 center, Vec3 normal, double halfThickness, Span<HalfSpace> planes)
    {
        planes[0] = HalfSpace.Behind(center, normal, halfThickness);
        planes[1] = HalfSpace.Behind(center, -normal, halfThickness);
        return 2;
    }

    /// <summary>Planes along the sun's rays that touch an ellipse, in opposite pairs.</summary>
    private static int RoundPlate(Absorber plate, Vec3 toSun, Span<HalfSpace> planes)
    {
        Vec3 across = plate.HalfWidth * plate.Right, up = plate.HalfHeight * plate.Up;
        double reach = Math.Abs(toSun.Cross(up).Dot(across));
        int count = Slab(plate.Center, toSun.Cross(up), reach, planes);
        foreach (var (sin, cos) in Corners)
        {
            count += Slab(plate.Center, toSun.Cross(cos * up - sin * across), reach, planes[count..]);
        }

        return count;
    }

    /// <summary>Planes along the sun's rays that touch a level circle: its far half at a top (1), its near half at a bottom (−1).</summary>
    private static int RoundEnd(Vec3 center, int end, Vec3 facing, Vec3 toSun, double radius, Span<HalfSpace> planes)
    {
        for (int corner = 0; corner < Corners.Length; corner++)
        {
            Vec3 outward = Corners[corner].Cos * new Vec3(-facing.Y, facing.X, 0) - end * Corners[corner].Sin * facing;
            planes[corner] = HalfSpace.Behind(center, toSun.Z * outward - new Vec3(0, 0, outward.Dot(toSun)), radius * toSun.Z);
        }

        return Corners.Length;
    }
}
