using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.Efficiency;

/// <summary>
/// What the terrain hides of one mirror at a time. A crest is nearly straight over a mirror's width, so the sun is hidden
/// below one plane and the receiver below another. The planes count from the mirror's centre. One for each thread.
/// </summary>
internal sealed class HillShadow(Terrain terrain, Mirror design, SunShape sunShape)
{
    /// <summary>A beam that has narrowed further than this is as good as a point.</summary>
    private const double LeastNarrowing = 0.02;

    private static readonly HalfSpace Nothing = new(default, -1);

    private readonly HorizonTable _table = terrain.HorizonsFor(design);
    private readonly HorizonTable.Corner[] _corners = new HorizonTable.Corner[4];

    /// <summary>An even fading over this angle to each side of a crest is as soft as that of the sun's disc.</summary>
    private readonly double _fadeAngle = Math.Sqrt(3 * SunLayer.Split(sunShape)[0].Variance);

    public AimedMirror Mirror { get; private set; }

    /// <summary>The points from which the receiver is hidden.</summary>
    public HalfSpace FromReceiver { get; private set; } = Nothing;

    /// <summary>Doubts about heliostats that the terrain makes useless.</summary>
    public static IEnumerable<string> Warnings(Aimer aimer, Field field)
    {
        if (aimer.Plant.Site.ShadingTerrain is not { } terrain)
        {
            yield break;
        }

        var (buried, hidden) = (0, 0);
        for (int index = 0; index < field.Count; index++)
        {
            Kind kind = aimer.KindOf(field, index);
            AimedMirror mirror = Raised(aimer.Aim(field, index), kind.Mirror);
            bool isBuried = terrain.Surface.HeightAt(mirror.Center.X, mirror.Center.Y) > mirror.Center.Z;
            buried += isBuried ? 1 : 0;
            hidden += !isBuried && HiddenHeight(terrain, mirror, kind.Radius, 0) > 0 ? 1 : 0;
        }

        if (aimer.Designs.Max(design => design.DepthInGroundMeters) is > 0 and var depth)
        {
            yield return Invariant($"The pivot is so low that an upright mirror would reach {depth:0.##} m into the ground, so the terrain casts its shade from that much lower. Give the true pivot height.");
        }

        if (buried > 0)
        {
            yield return Invariant($"{buried} of the {field.Count} heliostats have their centres under the terrain that casts shade. Stand them on it: their z must be the ground's.");
        }

        if (hidden > 0)
        {
            yield return Invariant($"The terrain hides the receiver from {hidden} of the {field.Count} heliostats.");
        }
    }

    public void Aim(AimedMirror mirror)
    {
        (Mirror, mirror) = (mirror, Raised(mirror, design));
        _table.Surround(mirror.Center, _corners);
        double radius = design.DiagonalMeters / 2, level = double.Hypot(mirror.ToAim.X, mirror.ToAim.Y), height = HiddenHeight(terrain, mirror, radius, 0);
        if (!(height * level > -2 * radius))
        {
            FromReceiver = Nothing;
            return;
        }

        double aside = design.WidthMeters / 4, tilt = (HiddenHeight(terrain, mirror, radius, aside) - HiddenHeight(terrain, mirror, radius, -aside)) / (2 * aside);
        FromReceiver = Below(height, mirror.ToAim, level, double.IsFinite(tilt) ? tilt : 0);
    }

    /// <summary>The points from which the sun is hidden.</summary>
    public HalfSpace FromSun(in SunBearing sun)
    {
        var (before, after) = (_table.Horizon(_corners, sun.Before), _table.Horizon(_corners, (sun.Before + 1) % HorizonTable.Bearings));

        // The half-shadow of a far crest is wider than the mirror, so the edge is made to cross the mirror as slowly as that does.
        double nearness = Math.Max(double.Lerp(before.Nearness, after.Nearness, sun.Share), 2 * _fadeAngle / design.HeightMeters);
        double height = (double.Lerp(before.Slope, after.Slope, sun.Share) - sun.ToSun.Z / sun.Level) / nearness;
        return Below(height, sun.ToSun, sun.Level, (after.Slope - before.Slope) * (HorizonTable.Bearings / Math.Tau));
    }

    /// <summary>The mirror clear of the ground, and as one surface: the beam of several facets narrows by their canting.</summary>
    private static AimedMirror Raised(in AimedMirror mirror, Mirror design) => mirror with
    {
        Center = mirror.Center + new Vec3(0, 0, design.DepthInGroundMeters),
        InverseFocalLength = design.Facets?.Rows > 1 ? mirror.CantedFor.Length : mirror.InverseFocalLength,
    };

    /// <summary>Under the plane along a direction that passes some height over the centre, and rises to the right by a tilt.</summary>
    private static HalfSpace Below(double height, Vec3 direction, double level, double tilt)
    {
        double east = direction.X / level, north = direction.Y / level;
        return new(new Vec3(direction.Z * east + level * tilt * north, direction.Z * north - level * tilt * east, -level), level * height);
    }

    /// <summary>Up to what height over a point, some way to the right of the centre, the ground stops the beam. −∞ if nothing is in between.</summary>
    private static double HiddenHeight(Terrain terrain, in AimedMirror mirror, double radius, double aside)
    {
        double level = double.Hypot(mirror.ToAim.X, mirror.ToAim.Y), range = level * mirror.SlantRange;
        if (range <= radius)
        {
            return double.NegativeInfinity;
        }

        // Seen from the aim point, the highest crest is the one that hides most. A flat mirror's rays stay aside all the way.
        var (east, north, rise) = (mirror.ToAim.X / level, mirror.ToAim.Y / level, mirror.ToAim.Z / level);
        double convergence = mirror.InverseFocalLength / level, drift = aside * convergence, length = double.Hypot(1, drift);
        Vec3 eye = mirror.AimPoint + aside * (1 - convergence * range) * new Vec3(north, -east, 0);
        double reach = (range - radius) * length;
        var line = new Sightline(eye, (drift * north - east) / length, (-drift * east - north) / length, (-rise - 4 * radius / (level * range)) / length, reach);

        // The ground just before the mirror counts too, bend or no bend, so that lines side by side see the same crest.
        line.See(reach, terrain.Surface.HeightAt(eye.X + reach * line.East, eye.Y + reach * line.North));
        terrain.Surface.Follow(ref line);
        double distance = range - line.Distance / length;
        return line.HasCrest ? (line.CrestZ - mirror.Center.Z - rise * distance) / Math.Max(LeastNarrowing, Math.Abs(1 - convergence * distance)) : double.NegativeInfinity;
    }
}

/// <summary>A sun between two bearings of a <see cref="HorizonTable"/>.</summary>
internal readonly struct SunBearing
{
    public SunBearing(Vec3 toSun)
    {
        double north = toSun.Y + MirrorPose.NorthNudge, bearing = (Math.Atan2(toSun.X, north) / Math.Tau + 1) * HorizonTable.Bearings;
        (ToSun, Level) = (toSun with { Y = north }, Math.Sqrt(toSun.X * toSun.X + north * north));
        (Before, Share) = ((int)bearing % HorizonTable.Bearings, bearing - (int)bearing);
    }

    public Vec3 ToSun { get; }

    /// <summary>The cosine of the elevation.</summary>
    public double Level { get; }

    public int Before { get; }

    /// <summary>How far it is on the way to the next bearing.</summary>
    public double Share { get; }
}
