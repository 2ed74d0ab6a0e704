namespace Heliostat.Efficiency;

/// <summary>A closed upright cylinder as rays meet it: a shaft, or a receiver.</summary>
internal readonly record struct TracedCylinder(double X, double Y, double Radius, double Bottom, double Top)
{
    private const double Miss = double.PositiveInfinity;

    /// <summary>How far a ray goes until it is inside; infinite if it never is.</summary>
    public double ToBody(in Ray ray)
    {
        var (enter, leave) = Chord(ray);
        double toBottom = (Bottom - ray.Origin.Z) / ray.Direction.Z, toTop = (Top - ray.Origin.Z) / ray.Direction.Z;
        enter = Math.Max(Math.Max(enter, 0), Math.Min(toBottom, toTop));
        return enter <= Math.Min(leave, Math.Max(toBottom, toTop)) ? enter : Miss;
    }

    /// <summary>How far a ray goes until it meets the outside of the wall; infinite if it never does.</summary>
    public double ToWall(in Ray ray)
    {
        double enter = Chord(ray).Enter, z = ray.At(enter).Z;
        return enter > 0 && z >= Bottom && z <= Top ? enter : Miss;
    }

    /// <summary>Where a line runs inside the endless cylinder; NaN if nowhere.</summary>
    private (double Enter, double Leave) Chord(in Ray ray)
    {
        var (from, along) = ray;
        double east = from.X - X, north = from.Y - Y, level = along.X * along.X + along.Y * along.Y, outside = east * east + north * north - Radius * Radius;
        if (level == 0)
        {
            return outside < 0 ? (double.MinValue, double.MaxValue) : (double.NaN, double.NaN);
        }

        var (first, second) = Ray.Roots(level, east * along.X + north * along.Y, outside);
        return (Math.Min(first, second), Math.Max(first, second));
    }
}
