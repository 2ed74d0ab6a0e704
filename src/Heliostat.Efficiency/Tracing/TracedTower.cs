using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The shaft and the receiver as rays meet them.</summary>
internal sealed class TracedTower
{
    private const double Miss = double.PositiveInfinity;

    private readonly Receiver _receiver;
    private readonly Vec3 _center;
    private readonly (Vec3 Normal, Vec3 Across, Vec3 Up) _plateAxes;
    private readonly double _shaftRadius;
    private readonly double _bottom;
    private readonly double _top;

    public TracedTower(Plant plant)
    {
        _receiver = plant.Receiver;
        _center = plant.ReceiverCenter;
        _shaftRadius = plant.Tower.DiameterMeters / 2;
        double rise = _receiver.HeightMeters / 2;
        if (_receiver is PlateReceiver plate)
        {
            _plateAxes = plate.Axes;
            rise *= _plateAxes.Up.Z;
        }

        (_bottom, _top) = (_center.Z - rise, _center.Z + rise);
    }

    /// <summary>Whether the shaft or the receiver's body lies on a ray towards the sun.</summary>
    public bool Shades(in Ray ray) => _shaftRadius > 0
        && (CrossesCylinder(ray, _shaftRadius, double.NegativeInfinity, _bottom)
            || (_receiver is CylinderReceiver cylinder ? CrossesCylinder(ray, cylinder.DiameterMeters / 2, _bottom, _top) : ToPlate(ray) < Miss));

    /// <summary>How far a ray goes until it lands on the absorbing side; infinite if it never does.</summary>
    public double ToAbsorber(in Ray ray)
    {
        if (_receiver is not CylinderReceiver cylinder)
        {
            return ray.Direction.Dot(_plateAxes.Normal) < 0 ? ToPlate(ray) : Miss;
        }

        double enter = Chord(ray, cylinder.DiameterMeters / 2).Enter;
        double z = ray.At(enter).Z;
        return enter > 0 && z >= _bottom && z <= _top ? enter : Miss;
    }

    private static bool CrossesCylinder(in Ray ray, double radius, double bottom, double top)
    {
        var (enter, leave) = Chord(ray, radius);
        if (!(leave > 0))
        {
            return false;
        }

        double from = ray.At(Math.Max(enter, 0)).Z, to = ray.At(leave).Z;
        return Math.Min(from, to) <= top && Math.Max(from, to) >= bottom;
    }

    /// <summary>Where a line runs inside an endless upright cylinder about the tower's axis; NaN if nowhere.</summary>
    private static (double Enter, double Leave) Chord(in Ray ray, double radius)
    {
        var (from, along) = ray;
        double level = along.X * along.X + along.Y * along.Y, outside = from.X * from.X + from.Y * from.Y - radius * radius;
        if (level == 0)
        {
            return outside < 0 ? (double.MinValue, double.MaxValue) : (double.NaN, double.NaN);
        }

        var (first, second) = Ray.Roots(level, from.X * along.X + from.Y * along.Y, outside);
        return (Math.Min(first, second), Math.Max(first, second));
    }

    private double ToPlate(in Ray ray)
    {
        double distance = (_center - ray.Origin).Dot(_plateAxes.Normal) / ray.Direction.Dot(_plateAxes.Normal);
        Vec3 hit = ray.At(distance) - _center;
        return distance > 0
            && Math.Abs(hit.Dot(_plateAxes.Across)) <= ((PlateReceiver)_receiver).WidthMeters / 2
            && Math.Abs(hit.Dot(_plateAxes.Up)) <= _receiver.HeightMeters / 2 ? distance : Miss;
    }
}
