using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>Something about a plant that <see cref="PlantSizer"/> may change, and its range. Equal ends fix it. Immutable.</summary>
public sealed class SizingVariable
{
    private readonly Func<Plant, double, Plant> _apply;

    /// <summary>Creates a variable of your own. Your <see cref="ICostModel"/> sees the changed plant, and can put a price on it.</summary>
    /// <param name="name">What results call it. The name of one of the usual variables replaces that one.</param>
    /// <param name="min">The least value.</param>
    /// <param name="max">The greatest value.</param>
    /// <param name="apply">The plant with a value set. It must be thread-safe, and leave the site as it is.</param>
    /// <exception cref="InvalidInputException">The name is blank, or the ends are not finite or not in order.</exception>
    public SizingVariable(string name, double min, double max, Func<Plant, double, Plant> apply)
    {
        Name = string.IsNullOrWhiteSpace(Check.NotNull(name, nameof(name))) ? Check.Refuse("A variable's name", $"\"{name}\"", "more than blanks") : name;
        Min = Check.InRange(min, -1e300, 1e300, $"The least {name}");
        Max = max >= min ? Check.InRange(max, min, 1e300, $"The greatest {name}") : Check.Refuse($"The greatest {name}", max, FormattableString.Invariant($"no less than the least, {min}"));
        _apply = Check.NotNull(apply, nameof(apply));
    }

    /// <summary>For the usual variables, their key in a project file, such as <c>tower.height</c>.</summary>
    public string Name { get; }

    /// <summary>The least value.</summary>
    public double Min { get; }

    /// <summary>The greatest value.</summary>
    public double Max { get; }

    /// <summary>Its value in a plant; null for a user's variable.</summary>
    internal Func<Plant, double>? Read { get; private init; }

    /// <summary>Whether it is one of ours in metres.</summary>
    internal bool IsLength { get; private init; }

    /// <summary>Whether it is a length of the receiver, which can change under a field that stays as it is.</summary>
    internal bool IsReceiverLength { get; private init; }

    /// <summary><c>tower.height</c>. The receiver goes up and down with it.</summary>
    /// <param name="minMeters">The least.</param>
    /// <param name="maxMeters">The greatest.</param>
    public static SizingVariable TowerHeight(double minMeters, double maxMeters) => Length("tower.height", minMeters, maxMeters, plant => plant.Tower.HeightMeters, (plant, meters) => plant with
    {
        Tower = plant.Tower with { HeightMeters = meters },
        Receiver = plant.Receiver.Center is { } center ? plant.Receiver with { Center = new Position(center.X, center.Y, center.Z + meters - plant.Tower.HeightMeters) } : plant.Receiver,
    });

    /// <summary><c>receiver.height</c>, of a cylinder or a plate.</summary>
    /// <inheritdoc cref="TowerHeight" path="/param" />
    public static SizingVariable ReceiverHeight(double minMeters, double maxMeters) => ReceiverLength(
        "receiver.height", minMeters, maxMeters, receiver => IsCircle(receiver) ? null : receiver.HeightMeters, (receiver, meters) => receiver with { HeightMeters = meters });

    /// <summary><c>receiver.diameter</c>, of a cylinder, or of a round plate that is as high as it is wide.</summary>
    /// <inheritdoc cref="TowerHeight" path="/param" />
    public static SizingVariable ReceiverDiameter(double minMeters, double maxMeters) => ReceiverLength(
        "receiver.diameter",
        minMeters,
        maxMeters,
        receiver => IsCircle(receiver) ? receiver.HeightMeters : (receiver as CylinderReceiver)?.DiameterMeters,
        (receiver, meters) => receiver is PlateReceiver circle ? circle with { WidthMeters = meters, HeightMeters = meters } : (CylinderReceiver)receiver with { DiameterMeters = meters });

    /// <summary><c>receiver.width</c>, of a plate.</summary>
    /// <inheritdoc cref="TowerHeight" path="/param" />
    public static SizingVariable ReceiverWidth(double minMeters, double maxMeters) => ReceiverLength(
        "receiver.width", minMeters, maxMeters, receiver => IsCircle(receiver) ? null : (receiver as PlateReceiver)?.WidthMeters, (receiver, meters) => (PlateReceiver)receiver with { WidthMeters = meters });

    /// <summary><c>receiver.tiltDegrees</c>, of a plate of any outline.</summary>
    /// <param name="minDegrees">The least, from −90.</param>
    /// <param name="maxDegrees">The greatest, up to 90.</param>
    public static SizingVariable ReceiverTilt(double minDegrees, double maxDegrees)
    {
        const string name = "receiver.tiltDegrees";
        return new(name, Check.InRange(minDegrees, -90, 90, $"The least {name}"), Check.InRange(maxDegrees, -90, 90, $"The greatest {name}"), (plant, degrees) =>
            plant with { Receiver = (PlateReceiver)plant.Receiver with { TiltDegrees = degrees } })
        {
            Read = plant => (plant.Receiver as PlateReceiver)?.TiltDegrees ?? throw NotOf(name, plant.Receiver),
        };
    }

    /// <summary><c>heliostat.width</c>. A given <see cref="Mirror.MinSpacingMeters"/> changes by as much as the diagonal.</summary>
    /// <inheritdoc cref="TowerHeight" path="/param" />
    public static SizingVariable MirrorWidth(double minMeters, double maxMeters) =>
        Length("heliostat.width", minMeters, maxMeters, plant => plant.Mirror.WidthMeters, (plant, meters) => Resized(plant, plant.Mirror with { WidthMeters = meters }));

    /// <summary><c>heliostat.height</c>. The spacing follows as for the width, and a pivot above 0 keeps the mirror's clearance from the ground.</summary>
    /// <inheritdoc cref="TowerHeight" path="/param" />
    public static SizingVariable MirrorHeight(double minMeters, double maxMeters) =>
        Length("heliostat.height", minMeters, maxMeters, plant => plant.Mirror.HeightMeters, (plant, meters) => Resized(plant, plant.Mirror with
        {
            HeightMeters = meters,
            PivotHeightMeters = plant.Mirror.PivotHeightMeters > 0 ? Math.Max(0, Math.Round(plant.Mirror.PivotHeightMeters + (meters - plant.Mirror.HeightMeters) / 2, 9)) : 0,
        }));

    /// <summary>Such as <c>tower.height from 120 to 220</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name} from {Min} to {Max}");

    /// <summary>Those that vary unless they are given: the tower and the receiver from half to twice the plant's, and a plate's tilt.</summary>
    internal static SizingVariable[] UsualFor(Plant plant)
    {
        SizingVariable tower = Around(TowerHeight, plant.Tower.HeightMeters), height = Around(ReceiverHeight, plant.Receiver.HeightMeters);
        if (plant.Receiver is not PlateReceiver plate)
        {
            return [tower, height, Around(ReceiverDiameter, ((CylinderReceiver)plant.Receiver).DiameterMeters)];
        }

        SizingVariable tilt = ReceiverTilt(Math.Min(0, plate.TiltDegrees), 90);
        return IsCircle(plate) ? [tower, Around(ReceiverDiameter, plate.WidthMeters), tilt] : [tower, height, Around(ReceiverWidth, plate.WidthMeters), tilt];

        static SizingVariable Around(Func<double, double, SizingVariable> create, double meters) => create(Math.Max(meters / 2, 0.001), Math.Min(2 * meters, Check.MaxLengthMeters));
    }

    internal Plant Apply(Plant plant, double value) => _apply(plant, value) ?? throw new InvalidInputException($"The variable {Name} gave no plant; it must not return null.");

    private static bool IsCircle(Receiver receiver) => receiver is PlateReceiver { Outline: PlateOutline.Ellipse } plate && plate.WidthMeters == plate.HeightMeters;

    private static SizingVariable Length(string name, double min, double max, Func<Plant, double> read, Func<Plant, double, Plant> apply, bool ofReceiver = false) =>
        new(name, Check.Size(min, $"The least {name}"), Check.Size(max, $"The greatest {name}"), apply) { Read = read, IsLength = true, IsReceiverLength = ofReceiver };

    private static SizingVariable ReceiverLength(string name, double min, double max, Func<Receiver, double?> read, Func<Receiver, double, Receiver> apply) =>
        Length(name, min, max, plant => read(plant.Receiver) ?? throw NotOf(name, plant.Receiver), (plant, meters) => plant with { Receiver = apply(plant.Receiver, meters) }, ofReceiver: true);

    private static InvalidInputException NotOf(string name, Receiver receiver) =>
        new($"{name} cannot be sized, since the receiver is a {(receiver is CylinderReceiver ? "cylinder" : IsCircle(receiver) ? "circle" : "plate")}, which has none.");

    private static Plant Resized(Plant plant, Mirror mirror) => plant with { Mirror = mirror with { MinSpacingMeters = mirror.MinSpacingMeters + mirror.DiagonalMeters - plant.Mirror.DiagonalMeters } };
}
