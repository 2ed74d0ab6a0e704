using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A receiver as rays meet it.</summary>
internal sealed class TracedReceiver(Absorber shape)
{
    private const double Miss = double.PositiveInfinity;

    private readonly TracedCylinder _wall = new(shape.Center.X, shape.Center.Y, shape.HalfWidth, shape.Center.Z - shape.HalfRise, shape.Center.Z + shape.HalfRise);

    /// <summary>How far a ray goes until it meets any side of the body; infinite if it never does.</summary>
    public double ToBody(in Ray ray) => shape.IsCylinder ? _wall.ToBody(ray) : ToPlate(ray);

    /// <summary>How far a ray goes until it lands on the absorbing side; infinite if it never does.</summary>
    public double ToAbsorber(in Ray ray) => shape.IsCylinder ? _wall.ToWall(ray) : ray.Direction.Dot(shape.Front) < 0 ? ToPlate(ray) : Miss;

    /// <summary>The cell of a flux map that holds a point of the surface, counted column after column.</summary>
    public int CellOf(Vec3 point, int columns, int rows)
    {
        Vec3 offset = point - shape.Center;
        double across = shape.IsCylinder
            ? (1 + double.Atan2Pi(offset.X, offset.Y) / 2) % 1
            : 0.5 + offset.Dot(shape.Right) / (shape.ColumnsRunRight ? 2 : -2) / shape.HalfWidth;
        return Math.Clamp((int)(across * columns), 0, columns - 1) * rows + Math.Clamp((int)((0.5 + offset.Dot(shape.Up) / 2 / shape.HalfHeight) * rows), 0, rows - 1);
    }

    private double ToPlate(in Ray ray)
    {
        double distance = (shape.Center - ray.Origin).Dot(shape.Front) / ray.Direction.Dot(shape.Front);
        Vec3 hit = ray.At(distance) - shape.Center;
        double across = hit.Dot(shape.Right) / shape.HalfWidth, up = hit.Dot(shape.Up) / shape.HalfHeight;
        return distance > 0 && (shape.IsRound ? across * across + up * up : Math.Max(Math.Abs(across), Math.Abs(up))) <= 1 ? distance : Miss;
    }
}
