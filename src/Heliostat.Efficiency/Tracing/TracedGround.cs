using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The terrain as single rays meet it: each is followed over the ground itself, with no horizon table and no plane.</summary>
internal sealed class TracedGround(Terrain? terrain)
{
    public bool Stops(in Ray ray, double length, Mirror design)
    {
        if (terrain is null)
        {
            return false;
        }

        double level = Math.Max(1e-12, double.Hypot(ray.Direction.X, ray.Direction.Y));
        Vec3 origin = ray.Origin + new Vec3(0, 0, design.DepthInGroundMeters);
        var line = new Sightline(origin, ray.Direction.X / level, ray.Direction.Y / level, ray.Direction.Z / level, Math.Min(level * length, Sightline.MaxReach));
        terrain.Surface.Follow(ref line);
        return line.HasCrest;
    }
}
