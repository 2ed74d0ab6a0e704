using Clipper2Lib;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Shading and blocking as in Cruz et al. 2018: every pair is tested with bounding spheres, the neighbours that pass are
/// projected onto the mirror, and a polygon clipper takes their union away. Written to be read, not to be quick.
/// </summary>
internal sealed class PolygonShadows(Kind kind, TowerShadow[] towers, LitDetail detail, HillShadow? hills = null)
{
    /// <summary>Clipper works in integers: this many from the mirror's centre to each edge.</summary>
    private const long Scale = 100_000_000_000;

    private static readonly Paths64 WholeMirror = [[new(-Scale, -Scale), new(Scale, -Scale), new(Scale, Scale), new(-Scale, Scale)]];

    private readonly HalfSpace[] _towerPlanes = new HalfSpace[TowerShadow.MaxPlanes];
    private readonly FacetShadows? _facets = kind.IsFaceted ? new(kind.Mirror) : null;

    public LitRegion Illuminate(AimedField field, int slot, MirrorPose pose, Vec3 toSun)
    {
        // A mirror edge-on to the sun catches nothing, and nothing can be projected onto it.
        if (pose.Cosine < 1e-12)
        {
            return LitRegion.Whole;
        }

        AimedMirror[] mirrors = field.Mirrors;
        AimedMirror mirror = mirrors[slot];
        double convergence = _facets?.Convergence(mirror, pose) ?? mirror.InverseFocalLength;
        var shadows = new Paths64();
        for (int other = 0; other < mirrors.Length; other++)
        {
            Vec3 offset = mirrors[other].Center - mirror.Center;
            Kind neighbor = field.KindOf(other);
            if (other != slot && SpheresInterfere(offset, neighbor, toSun))
            {
                shadows.Add(Project(Corners(offset, neighbor, MirrorPose.Track(toSun, mirrors[other].ToAim)), pose, toSun, 0));
            }

            if (other != slot && SpheresInterfere(offset, neighbor, mirror.ToAim) && offset.Dot(mirror.ToAim) < mirror.SlantRange)
            {
                shadows.Add(Project(Corners(offset, neighbor, MirrorPose.Track(toSun, mirrors[other].ToAim)), pose, mirror.ToAim, convergence));
            }
        }

        foreach (TowerShadow tower in towers)
        {
            for (int body = 0; body < tower.Bodies; body++)
            {
                shadows.Add(PartInside(_towerPlanes.Take(tower.Planes(body, toSun, _towerPlanes)), mirror.Center, pose));
            }
        }

        if (hills is not null)
        {
            hills.Aim(mirror);
            shadows.AddRange([PartInside([hills.FromSun(new SunBearing(toSun))], default, pose), PartInside([hills.FromReceiver], default, pose)]);
        }

        shadows.RemoveAll(shadow => shadow.Count < 3);
        Paths64 lit = shadows.Count == 0 ? WholeMirror : Clipper.Difference(WholeMirror, shadows, FillRule.NonZero);
        LitRegion region = (shadows.Count == 0 ? LitRegion.Whole : Moments(lit)) with { Shape = detail == LitDetail.Shape ? ShapeOf(lit) : null };
        return _facets?.OnFacets(region, mirror, pose) ?? region;
    }

    /// <summary>The part of a convex polygon where a linear function is not negative.</summary>
    private static List<Vec3> Keep(List<Vec3> polygon, Func<Vec3, double> depth)
    {
        var kept = new List<Vec3>(polygon.Count + 1);
        for (int i = 0; i < polygon.Count; i++)
        {
            Vec3 from = polygon[i], to = polygon[(i + 1) % polygon.Count];
            double fromDepth = depth(from), toDepth = depth(to);
            if (fromDepth >= 0)
            {
                kept.Add(from);
            }

            if (fromDepth >= 0 != toDepth >= 0)
            {
                kept.Add(from + fromDepth / (fromDepth - toDepth) * (to - from));
            }
        }

        return kept;
    }

    private static Path64 ToPath(List<Vec3> polygon, Func<Vec3, (double X, double Y)> onMirror)
    {
        var path = new Path64(polygon.Count);
        foreach (Vec3 point in polygon)
        {
            var (x, y) = onMirror(point);
            path.Add(new Point64(Scale * x, Scale * y));
        }

        // Opposite windings would cancel where two shadows overlap.
        if (!Clipper.IsPositive(path))
        {
            path.Reverse();
        }

        return path;
    }

    /// <summary>Sums over the triangles between the origin and each edge. Holes wind the other way and so subtract.</summary>
    private static LitRegion Moments(Paths64 region)
    {
        double area = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
        foreach (Path64 path in region)
        {
            for (int i = 0; i < path.Count; i++)
            {
                Point64 from = path[i], to = path[(i + 1) % path.Count];
                double x0 = (double)from.X / Scale, y0 = (double)from.Y / Scale, x1 = (double)to.X / Scale, y1 = (double)to.Y / Scale;
                double share = (x0 * y1 - x1 * y0) / 8;
                area += share;
                x += share * (x0 + x1) / 3;
                y += share * (y0 + y1) / 3;
                xx += share * (x0 * x0 + x0 * x1 + x1 * x1) / 6;
                xy += share * (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1) / 12;
                yy += share * (y0 * y0 + y0 * y1 + y1 * y1) / 6;
            }
        }

        return new LitRegion(area, x, y, xx, xy, yy);
    }

    /// <summary>By Green's theorem: each edge adds, or takes away, the strip between it and the mirror's bottom.</summary>
    private static double[] ShapeOf(Paths64 region)
    {
        double[] shape = new double[Legendre.Terms * Legendre.Terms];
        foreach (var (from, to) in region.SelectMany(path => path.Zip(path.Skip(1).Append(path[0]))))
        {
            foreach (var (node, weight) in Legendre.Rule.Nodes.Zip(Legendre.Rule.Weights))
            {
                double x = double.Lerp(from.X, to.X, (1 + node) / 2) / Scale, y = double.Lerp(from.Y, to.Y, (1 + node) / 2) / Scale;
                for (int term = 0; term < shape.Length; term++)
                {
                    shape[term] += weight * (from.X - to.X) / Scale / 4 * Legendre.At(term % Legendre.Terms, x) * Legendre.UpTo(term / Legendre.Terms, y);
                }
            }
        }

        return shape;
    }

    private static List<Vec3> Corners(Vec3 center, Kind size, MirrorPose pose)
    {
        Vec3 across = size.HalfWidth * pose.Across, up = size.HalfHeight * pose.Up;
        return [center - across - up, center + across - up, center + across + up, center - across + up];
    }

    /// <summary>Whether a mirror's sphere, swept along a direction, meets the sphere of a neighbour at this offset.</summary>
    private bool SpheresInterfere(Vec3 offset, Kind neighbor, Vec3 direction)
    {
        double along = offset.Dot(direction), squared = offset.Dot(offset), touching = (kind.Radius + neighbor.Radius) * (kind.Radius + neighbor.Radius);
        return squared - along * along < touching && (along > 0 || squared < touching);
    }

    /// <summary>Casts a polygon, given from the mirror's centre, onto the mirror: along parallel rays, or from the focal point.</summary>
    private Path64 Project(List<Vec3> polygon, MirrorPose pose, Vec3 direction, double inverseFocalLength)
    {
        double Ahead(Vec3 point) => point.Dot(pose.Normal) / direction.Dot(pose.Normal);
        double Narrowing(Vec3 point) => 1 - inverseFocalLength * Ahead(point);
        double X(Vec3 point) => (point - Ahead(point) * direction).Dot(pose.Across) / kind.HalfWidth;
        double Y(Vec3 point) => (point - Ahead(point) * direction).Dot(pose.Up) / kind.HalfHeight;

        polygon = Keep(polygon, Ahead);

        // Near the focal point a shadow grows without bound, so keep what falls on twice the mirror.
        if (inverseFocalLength > 0 || polygon.Exists(point => Math.Abs(X(point)) + Math.Abs(Y(point)) > 100))
        {
            polygon = Keep(Keep(polygon, point => 2 * Narrowing(point) - X(point)), point => 2 * Narrowing(point) + X(point));
            polygon = Keep(Keep(polygon, point => 2 * Narrowing(point) - Y(point)), point => 2 * Narrowing(point) + Y(point));
        }

        return ToPath(polygon, point => (X(point) / Narrowing(point), Y(point) / Narrowing(point)));
    }

    private Path64 PartInside(IEnumerable<HalfSpace> volume, Vec3 center, MirrorPose pose) => ToPath(
        volume.Aggregate(Corners(default, kind, pose), (part, plane) => Keep(part, point => plane.Depth(center + point))),
        point => (point.Dot(pose.Across) / kind.HalfWidth, point.Dot(pose.Up) / kind.HalfHeight));
}
