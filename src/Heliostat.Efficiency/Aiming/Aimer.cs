using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Aims a heliostat by its own position alone, so that moving one heliostat never re-aims another. Thread-safe.
/// </summary>
internal sealed class Aimer(Plant plant)
{
    private readonly AimSpreader? _spreader = plant.Receiver.Aim == AimStrategy.Spread ? new AimSpreader(plant) : null;

    public AimedMirror Aim(Position position)
    {
        Vec3 center = plant.Mirror.CenterAt(position);
        Vec3 toAim = AimPoint(center) - center;
        if (_spreader is not null)
        {
            toAim += _spreader.Shift(center, toAim);
        }

        double range = toAim.Length;
        if (range < plant.Mirror.DiagonalMeters / 2)
        {
            throw new InvalidInputException(FormattableString.Invariant(
                $"The heliostat at {position} touches the receiver; its centre must be at least {plant.Mirror.DiagonalMeters / 2:0.##} m from its aim point."));
        }

        return new AimedMirror(center, 1 / range * toAim, range, plant.Mirror.Focus.InverseFocalLength(range));
    }

    private Vec3 AimPoint(Vec3 center)
    {
        if (plant.Receiver is not CylinderReceiver cylinder || cylinder.Aim == AimStrategy.Center)
        {
            return plant.ReceiverCenter;
        }

        double radius = Math.Sqrt(center.X * center.X + center.Y * center.Y);
        double toWall = radius > 0 ? cylinder.DiameterMeters / 2 / radius : 0;
        return new Vec3(toWall * center.X, toWall * center.Y, plant.Tower.HeightMeters);
    }
}
