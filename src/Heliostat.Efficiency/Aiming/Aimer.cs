using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.Efficiency;

/// <summary>
/// Aims a heliostat by its own row of the field alone, so that moving one heliostat never re-aims another. Nothing else in
/// the engine reads a field's columns. Thread-safe.
/// </summary>
internal sealed class Aimer
{
    private readonly IAttenuationModel _attenuation;
    private readonly AimSpreader?[] _spreaders;
    private string[]? _plantWarnings;

    public Aimer(Plant plant, IAttenuationModel attenuation)
    {
        (Plant, _attenuation) = (plant, attenuation);
        Designs = [.. plant.Mirrors];
        Absorbers = Absorber.AllOf(plant);
        Kinds = [.. Designs.SelectMany(_ => Absorbers, (design, absorber) => (design, absorber)).Select((pair, index) => new Kind(index, pair.design, pair.absorber))];
        _spreaders = Array.ConvertAll(Kinds, kind => kind.Absorber.Receiver.Aim == AimStrategy.Spread ? new AimSpreader(kind, plant.SunShape) : null);
    }

    public Plant Plant { get; }

    public Mirror[] Designs { get; }

    public Absorber[] Absorbers { get; }

    /// <summary>Every design with every receiver.</summary>
    public Kind[] Kinds { get; }

    /// <exception cref="InvalidInputException">The heliostat names a design or a receiver that the plant lacks.</exception>
    public Kind KindOf(Field field, int index)
    {
        int design = field.MirrorIndices?[index] ?? 0, receiver = field.ReceiverIndices?[index]
            ?? (Absorbers.Length == 1 ? 0 : throw new InvalidOperationException("A field must pass through AssignReceivers before it is aimed."));
        return design < Designs.Length && receiver < Absorbers.Length ? Kinds[design * Absorbers.Length + receiver] : throw NoSuchKind(field[index], design, receiver);
    }

    public AimedMirror Aim(Field field, int index) => Aim(field[index], KindOf(field, index), field.AimPoints?[index]);

    /// <param name="position">Where the heliostat stands.</param>
    /// <param name="kind">Its design and its receiver.</param>
    /// <param name="given">Its aim point; null for that of the receiver's rule.</param>
    public AimedMirror Aim(Position position, Kind kind, Position? given = null)
    {
        Vec3 center = kind.Mirror.CenterAt(position);
        Vec3 toAim = (kind.Absorber.Receiver.Aim == AimStrategy.Center ? kind.Absorber.Center : kind.Absorber.SurfacePoint(center)) - center;
        if (_spreaders[kind.Index] is { } spreader)
        {
            toAim += spreader.Shift(center, toAim);
        }

        // A mirror is ground and canted once, so both follow the rule wherever it is aimed.
        double range = toAim.Length, inverseRange = 1 / range;
        Vec3 cantedFor = kind.IsFaceted ? kind.Mirror.Canting.Length.InverseFocalLength(range) / range * toAim : default;
        var byRule = new AimedMirror(center, inverseRange * toAim, range, kind.Mirror.Focus.InverseFocalLength(range), cantedFor);
        return !(range >= kind.Radius) ? throw Touches(position, kind, "the receiver") : given is { } point ? Turned(byRule, point, position, kind) : byRule;
    }

    public double Transmittance(in AimedMirror mirror) =>
        _attenuation.Transmittance(mirror.SlantRange) is var share && share is >= 0 and <= 1 ? share : Check.InRange(share, 0, 1, "The attenuation model's transmittance");

    /// <summary>Doubts about the plant and the field, whatever the model.</summary>
    public IEnumerable<string> Warnings(Field field) =>
        [.. _plantWarnings ??= LikelyMistakes.In(Plant), .. LikelyMistakes.In(Plant, field, Absorbers.MaxBy(absorber => absorber.Center.Z)!), .. AimsAstray(field)];

    /// <summary>Doubts for a model that follows the light: much of it is sent where the receiver does not absorb.</summary>
    public IEnumerable<string> Misses(Field field)
    {
        var (below, behind) = (0, 0);
        bool canMiss = Absorbers.Any(absorber => !absorber.IsCylinder || absorber.Receiver.Aim == AimStrategy.Center);
        for (int index = 0; canMiss && index < field.Count; index++)
        {
            var (_, mirror, absorber) = KindOf(field, index);
            Vec3 from = mirror.CenterAt(field[index]) - absorber.Center;
            bool aimsAtAxis = absorber is { IsCylinder: true, Receiver.Aim: AimStrategy.Center } && field.AimPoints?[index] is null;
            below += aimsAtAxis && Math.Sqrt(from.X * from.X + from.Y * from.Y) * absorber.HalfHeight < -from.Z * absorber.HalfWidth ? 1 : 0;
            behind += !absorber.IsCylinder && from.Dot(absorber.Front) <= 0 ? 1 : 0;
        }

        if (4 * below > field.Count)
        {
            yield return Invariant(
                $"{below} of the {field.Count} heliostats look up so steeply that light aimed at the receiver's centre strikes its underside, which does not absorb. Aim at the surface instead.");
        }

        if (4 * behind > field.Count)
        {
            yield return Invariant(
                $"{behind} of the {field.Count} heliostats stand behind the receiver's plate, where it does not absorb. Its azimuth is the way it faces, in degrees clockwise from north, and a positive tilt turns it down.");
        }
    }

    private static AimedMirror Turned(in AimedMirror byRule, Position point, Position position, Kind kind) =>
        byRule.TurnedTo(point.ToVec3()) is var mirror && mirror.SlantRange >= kind.Radius ? mirror : throw Touches(position, kind, "its aim point");

    // Messages are built apart from the methods that run for every heliostat, whose frames they would enlarge.
    private static InvalidInputException Touches(Position position, Kind kind, string what) =>
        new(Invariant($"The heliostat at {position} touches {what}; its centre must be at least {kind.Radius:0.##} m from its aim point."));

    private InvalidInputException NoSuchKind(Position position, int design, int receiver) => new(Invariant(
        $"The heliostat at {position} has the mirror index {design} and the receiver index {receiver}, but the plant's run up to {Designs.Length - 1} and {Absorbers.Length - 1}."));

    /// <summary>A doubt if given aim points miss the receiver, as those counted from another origin do.</summary>
    private IEnumerable<string> AimsAstray(Field field)
    {
        int[] astray = field.AimPoints is null ? [] : [.. Enumerable.Range(0, field.Count).Where(IsAstray)];
        return astray.Length == 0 ? [] :
        [
            Invariant($"{astray.Length} of the {field.Count} heliostats aim well clear of their receiver, the first at {field.AimPoints![astray[0]]}. Aim points count from the same origin as the positions, not from the receiver."),
        ];

        bool IsAstray(int index)
        {
            Absorber absorber = KindOf(field, index).Absorber;
            AimedMirror mirror = Aim(field, index);
            return field.Defocused?[index] != true
                && (absorber.Center - mirror.Center).Cross(mirror.ToAim).Length > 1.5 * double.Hypot(absorber.HalfWidth, absorber.HalfHeight);
        }
    }
}
