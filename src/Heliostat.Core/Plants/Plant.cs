namespace Heliostat.Core;

/// <summary>Everything about a solar power tower except where its heliostats stand. Immutable: vary it with <c>with</c>.</summary>
public sealed record Plant
{
    /// <summary>Where the plant stands, and its weather.</summary>
    public required Site Site { get; init => field = Check.NotNull(value); }

    /// <summary>The tower.</summary>
    public required Tower Tower { get; init => field = Check.NotNull(value); }

    /// <summary>The receiver.</summary>
    public required Receiver Receiver { get; init => field = Check.NotNull(value); }

    /// <summary>The design of the heliostats.</summary>
    public required Mirror Mirror { get; init => field = Check.NotNull(value); }

    /// <summary>The sun's shape. Default <see cref="LimbDarkenedSunShape"/>.</summary>
    public SunShape SunShape { get; init => field = Check.NotNull(value); } = new LimbDarkenedSunShape();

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

    internal Vec3 ReceiverCenter => new(0, 0, Tower.HeightMeters);
}
