using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A plant and its field, through which single rays are followed. Thread-safe.</summary>
internal sealed class Scene
{
    private readonly Field _field;
    private readonly Kind[] _kinds;
    private readonly AimedMirror[] _mirrors;
    private readonly double[] _transmittances;
    private readonly MirrorGrid _grid;
    private readonly TracedGround _ground;
    private readonly SunDiscSampler _sunDisc;
    private readonly double _meanAreaM2;

    public Scene(Plant plant, Field field, IAttenuationModel attenuation)
    {
        Overcrowding.Refuse(plant, field);
        RefuseTwins(field);
        var aimer = new Aimer(plant, attenuation);
        _field = field;
        _kinds = [.. field.Select((_, index) => aimer.KindOf(field, index))];
        _mirrors = [.. field.Select((_, index) => aimer.Aim(field, index))];
        _transmittances = [.. _mirrors.Select(mirror => aimer.Transmittance(mirror))];
        _grid = new MirrorGrid(_mirrors, _kinds);
        _ground = new TracedGround(plant.Site.ShadingTerrain);
        _sunDisc = new SunDiscSampler(plant.SunShape);
        _meanAreaM2 = _kinds.CountBy(kind => kind.Mirror).Sum(design => design.Key.AreaM2 * ((double)design.Value / field.Count));
        Towers = new TracedTowers(plant, aimer.Absorbers);
        Warnings = [.. aimer.Warnings(field), .. HillShadow.Warnings(aimer, field), .. aimer.Misses(field)];
    }

    public TracedTowers Towers { get; }

    public double MirrorAreaM2 => _meanAreaM2 * _field.Count;

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Follows one ray, from a random point of a random mirror, back to the sun and on to the receiver.</summary>
    public RayFate TraceRay(Vec3 toSunCenter, double weight, ref RandomStream random)
    {
        int index = (int)(random.Uniform() * _mirrors.Length);
        Mirror design = _kinds[index].Mirror;
        var heliostat = new TracedHeliostat(design, _mirrors[index], toSunCenter);
        var (facet, point, normal) = heliostat.Surface(random.Uniform(), random.Uniform());
        Vec3 toSun = Tilt(toSunCenter, _sunDisc.Draw(ref random));

        // Every mirror is drawn equally often, so a ray stands for its mirror's area.
        double power = weight * design.AreaM2 / _meanAreaM2 * Math.Max(0, normal.Dot(toSun));
        var incoming = new Ray(point, toSun);
        if (Towers.Shade(incoming) || _ground.Stops(incoming, double.PositiveInfinity, design) || _grid.Stops(incoming, double.PositiveInfinity, index, toSunCenter)
            || heliostat.FacetStops(incoming, double.PositiveInfinity, facet))
        {
            return new RayFate(power);
        }

        Vec3 trueNormal = Tilt(normal.Normalized(), random.Normal(double.Hypot(design.SlopeErrorMrad, design.TrackingErrorMrad)));
        var reflected = new Ray(point, 2 * trueNormal.Dot(toSun) * trueNormal - toSun);
        int receiver = _kinds[index].Absorber.Index;
        double toAbsorber = Towers.ToAbsorber(reflected, receiver);
        bool lands = double.IsFinite(toAbsorber);
        double length = lands ? toAbsorber : _mirrors[index].SlantRange;
        if (_grid.Stops(reflected, length, index, toSunCenter) || _ground.Stops(reflected, length, design) || heliostat.FacetStops(reflected, length, facet))
        {
            return new RayFate(power);
        }

        double sent = power * design.Reflectivity, transmitted = sent * _transmittances[index];
        return lands && _field.Defocused?[index] != true
            ? new RayFate(power, power, sent, transmitted, transmitted, receiver, reflected.At(toAbsorber))
            : new RayFate(power, power, sent, transmitted);
    }

    /// <summary>Rounding alone would decide which of two mirrors in one place shades the other.</summary>
    private static void RefuseTwins(Field field)
    {
        var taken = new HashSet<Position>(field.Count);
        foreach (Position position in field)
        {
            if (!taken.Add(position))
            {
                throw new InvalidInputException($"Two heliostats stand at {position}; each must have a spot of its own.");
            }
        }
    }

    private static Vec3 Tilt(Vec3 direction, (double X, double Y) mrad)
    {
        Vec3 sideways = TracedMirror.Perpendicular(direction);
        return (direction + mrad.X / 1000 * sideways + mrad.Y / 1000 * direction.Cross(sideways)).Normalized();
    }
}
