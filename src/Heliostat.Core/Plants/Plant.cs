namespace Heliostat.Core;

/// <summary>Everything about a solar power tower except where its heliostats stand. Immutable: vary it with <c>with</c>.</summary>
public sealed record Plant
{
    /// <summary>Where the plant stands, and its weather.</summary>
    public required Site Site { get; init => field = Check.NotNull(value); }

    /// <summary>The tower.</summary>
    public required Tower Tower { get; init => field = Check.NotNull(value); }

    /// <summary>The receiver; number 0 if there are several.</summary>
    public required Receiver Receiver { get; init => field = Check.Closed(value); }

    /// <summary>The design of the heliostats; number 0 if there are several.</summary>
    public required Mirror Mirror { get; init => field = Check.NotNull(value).Checked(); }

    /// <summary>The sun's shape. Default <see cref="LimbDarkenedSunShape"/>.</summary>
    public SunShape SunShape { get; init => field = Check.Closed(value); } = new LimbDarkenedSunShape();

    /// <summary>When it runs. Only its heat depends on this, never its efficiency. Default: without limits.</summary>
    public Operation Operation { get; init => field = Check.NotNull(value); } = new();

    /// <summary>What it costs. Default: a <see cref="CostModel"/> with its default prices.</summary>
    public ICostModel Costs { get; init => field = Check.NotNull(value); } = new CostModel();

    /// <summary>Further designs of heliostat, numbered from 1, among which <see cref="Field.MirrorIndices"/> chooses. Default none.</summary>
    public IReadOnlyList<Mirror> OtherMirrors { get; init => field = Check.Items(Check.Items(value).Select(mirror => mirror.Checked())); } = ValueList<Mirror>.Empty;

    /// <summary>Further receivers, numbered from 1, among which <see cref="Field.ReceiverIndices"/> chooses. Each needs its <see cref="Receiver.Center"/>. Default none.</summary>
    public IReadOnlyList<Receiver> OtherReceivers
    {
        get;
        init => field = Check.Items(Check.NotNull(value).Select(receiver => Check.Closed(receiver, nameof(OtherReceivers))));
    } = ValueList<Receiver>.Empty;

    /// <summary>Further towers. Each receiver is carried by the tower nearest to it. Default none.</summary>
    public IReadOnlyList<Tower> OtherTowers { get; init => field = Check.Items(value); } = ValueList<Tower>.Empty;

    /// <summary><see cref="Mirror"/>, then <see cref="OtherMirrors"/>.</summary>
    public IReadOnlyList<Mirror> Mirrors => new ValueList<Mirror>([Mirror, .. OtherMirrors]);

    /// <summary><see cref="Receiver"/>, then <see cref="OtherReceivers"/>.</summary>
    public IReadOnlyList<Receiver> Receivers => new ValueList<Receiver>([Receiver, .. OtherReceivers]);

    /// <summary><see cref="Tower"/>, then <see cref="OtherTowers"/>.</summary>
    public IReadOnlyList<Tower> Towers => new ValueList<Tower>([Tower, .. OtherTowers]);

    /// <summary>
    /// The plant of Cruz et al. 2018: 37.4° N, a cylinder 10.5 m high and 8.5 m across centred 100 m up, and flat
    /// 10 × 10 m mirrors aimed at its centre.
    /// </summary>
    public static Plant Cruz2018 { get; } = new()
    {
        Site = new Site { LatitudeDegrees = 37.4 },
        Tower = new Tower { HeightMeters = 100 },
        Receiver = new CylinderReceiver { HeightMeters = 10.5, DiameterMeters = 8.5, Aim = AimStrategy.Center },
        Mirror = new Mirror { WidthMeters = 10, HeightMeters = 10, PivotHeightMeters = 5, Focus = MirrorFocus.Flat },
    };

    /// <summary>What files and results call each design: its name, or else <c>#0</c>, <c>#1</c> and so on.</summary>
    public IReadOnlyList<string> MirrorNames => new ValueList<string>(Mirrors.Select((mirror, index) => mirror.Name ?? Numbered(index)));

    /// <summary>What files and results call each receiver: its name, or else <c>#0</c>, <c>#1</c> and so on.</summary>
    public IReadOnlyList<string> ReceiverNames => new ValueList<string>(Receivers.Select((receiver, index) => receiver.Name ?? Numbered(index)));

    /// <summary>
    /// The ground that a field takes up: the area in plan inside the shortest fence around the towers and the heliostats that
    /// keeps half a mirror's diagonal from each. Towers have fences of their own where that encloses less.
    /// </summary>
    /// <param name="field">The heliostats.</param>
    /// <exception cref="InvalidInputException">The field names a design that the plant lacks.</exception>
    public double LandAreaM2(Field field) => FieldFootprint.Of(this, Check.NotNull(field, nameof(field)));

    internal static string Numbered(int index) => FormattableString.Invariant($"#{index}");

    /// <summary>The design of one heliostat of a field.</summary>
    internal Mirror MirrorOf(Field field, int index) => (field.MirrorIndices?[index] ?? 0) switch
    {
        0 => Mirror,
        var design => OtherMirrors[Check.InRange(design, 0, OtherMirrors.Count, "A mirror index") - 1],
    };

    /// <summary>Whether any receiver has a flux limit.</summary>
    internal bool HasFluxLimit => Receiver.FluxLimit?.IsSet == true || OtherReceivers.Any(receiver => receiver.FluxLimit?.IsSet == true);

    internal Plant WithoutFluxLimits() => HasFluxLimit ? WithEachReceiver(receiver => receiver with { FluxLimit = null }) : this;

    /// <summary>The same plant with every receiver changed.</summary>
    internal Plant WithEachReceiver(Func<Receiver, Receiver> change) => this with { Receiver = change(Receiver), OtherReceivers = [.. OtherReceivers.Select(change)] };

    /// <summary>The same plant with <see cref="AimStrategy.Surface"/> in place of <see cref="AimStrategy.Spread"/>.</summary>
    internal Plant WithoutSpread() => WithEachReceiver(receiver => receiver.Aim == AimStrategy.Spread ? receiver with { Aim = AimStrategy.Surface } : receiver);

    /// <summary>The same plant with no shadow from any tower or receiver.</summary>
    internal Plant WithoutTowerShadows() =>
        this with { Tower = Tower with { DiameterMeters = 0 }, OtherTowers = [.. OtherTowers.Select(tower => tower with { DiameterMeters = 0 })] };
}
