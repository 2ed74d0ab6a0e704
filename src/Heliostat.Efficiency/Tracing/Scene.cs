using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A plant and its field, through which single rays are followed. Thread-safe.</summary>
internal sealed class Scene
{
    private readonly Mirror _design;
    private readonly AimedMirror[] _mirrors;
    private readonly double[] _transmittances;
    private readonly MirrorGrid _grid;
    private readonly TracedTower _tower;
    private readonly SunDiscSampler _sunDisc;
    private readonly double _normalErrorMrad;

    public Scene(Plant plant, Field field, IAttenuationModel attenuation)
    {
        RefuseTwins(field);
        _design = plant.Mirror;
        _mirrors = [.. field.Select(new Aimer(plant).Aim)];
        _transmittances = [.. _mirrors.Select(mirror =>
            Check.InRange(attenuation.Transmittance(mirror.SlantRange), 0, 1, "The attenuation model's transmittance"))];
        _grid = new MirrorGrid(_mirrors, _design);
        _tower = new TracedTower(plant);
        _sunDisc = new SunDiscSampler(plant.SunShape);
        _normalErrorMrad = double.Hypot(_design.SlopeErrorMrad, _design.TrackingErrorMrad);
    }

    /// <summary>Follows one ray, from a random point of a random mirror, back to the sun and on to the receiver.</summary>
    public RayTally TraceRay(Vec3 toSunCenter, double weight, ref RandomStream random)
    {
        int index = (int)(random.Uniform() * _mirrors.Length);
        var (point, normal) = new TracedMirror(_mirrors[index], toSunCenter)
            .Surface((random.Uniform() - 0.5) * _design.WidthMeters, (random.Uniform() - 0.5) * _design.HeightMeters);
        Vec3 toSun = Tilt(toSunCenter, _sunDisc.Draw(ref random));
        double power = weight * Math.Max(0, normal.Dot(toSun));
        var incoming = new Ray(point, toSun);
        if (_tower.Shades(incoming) || _grid.Stops(incoming, double.PositiveInfinity, index, toSunCenter))
        {
            return RayTally.OfRay(power);
        }

        Vec3 trueNormal = Tilt(normal.Normalized(), random.Normal(_normalErrorMrad));
        var reflected = new Ray(point, 2 * trueNormal.Dot(toSun) * trueNormal - toSun);
        double toAbsorber = _tower.ToAbsorber(reflected);
        bool lands = double.IsFinite(toAbsorber);
        if (_grid.Stops(reflected, lands ? toAbsorber : _mirrors[index].SlantRange, index, toSunCenter))
        {
            return RayTally.OfRay(power);
        }

        double transmitted = power * _transmittances[index];
        return RayTally.OfRay(power, power, transmitted, lands ? transmitted : 0);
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
