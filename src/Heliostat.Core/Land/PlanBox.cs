namespace Heliostat.Core;

/// <summary>A rectangle on the ground, in metres.</summary>
internal readonly record struct PlanBox(double MinX, double MinY, double MaxX, double MaxY)
{
    public static PlanBox Around(IEnumerable<(double X, double Y)> points) => points.Aggregate(
        new PlanBox(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue),
        (box, point) => new(Math.Min(box.MinX, point.X), Math.Min(box.MinY, point.Y), Math.Max(box.MaxX, point.X), Math.Max(box.MaxY, point.Y)));

    /// <summary>The longer side.</summary>
    public double Span => Math.Max(MaxX - MinX, MaxY - MinY);

    public double DistanceTo(double x, double y) => double.Hypot(Math.Clamp(x, MinX, MaxX) - x, Math.Clamp(y, MinY, MaxY) - y);

    public PlanBox Intersect(PlanBox other) =>
        new(Math.Max(MinX, other.MinX), Math.Max(MinY, other.MinY), Math.Min(MaxX, other.MaxX), Math.Min(MaxY, other.MaxY));
}
