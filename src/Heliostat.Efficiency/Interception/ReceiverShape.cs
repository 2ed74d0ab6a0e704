using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Either kind of receiver in the same terms.</summary>
internal sealed class ReceiverShape
{
    public ReceiverShape(Plant plant)
    {
        Center = plant.ReceiverCenter;
        HalfHeight = plant.Receiver.HeightMeters / 2;
        if (plant.Receiver is PlateReceiver plate)
        {
            (HalfWidth, Right, Up) = (plate.WidthMeters / 2, -plate.Axes.Across, plate.Axes.Up);
        }
        else
        {
            (HalfWidth, Right, Up) = (((CylinderReceiver)plant.Receiver).DiameterMeters / 2, new Vec3(1, 0, 0), new Vec3(0, 0, 1));
            IsCylinder = true;
        }
    }

    public bool IsCylinder { get; }

    public Vec3 Center { get; }

    /// <summary>A cylinder's radius.</summary>
    public double HalfWidth { get; }

    public double HalfHeight { get; }

    /// <summary>Along a plate's level edge, to the right seen from the front; east for a cylinder.</summary>
    public Vec3 Right { get; }

    /// <summary>Along the upright edges.</summary>
    public Vec3 Up { get; }
}
