namespace Heliostat.Core;

/// <summary>The absorbing surface: a <see cref="CylinderReceiver"/> or a <see cref="PlateReceiver"/>.</summary>
public abstract record Receiver
{
    private protected Receiver()
    {
    }

    /// <summary>The height of the surface; along the slope if it is tilted.</summary>
    public required double HeightMeters { get; init => field = Check.Size(value); }

    /// <summary>Where the heliostats aim. Default <see cref="AimStrategy.Surface"/>.</summary>
    public AimStrategy Aim { get; init => field = Check.Defined(value); } = AimStrategy.Surface;

    /// <summary>The share of incident power that is absorbed. It scales power, never efficiency. Default 1.</summary>
    public double Absorptance { get; init => field = Check.Fraction(value); } = 1;

    /// <summary>The loss at the surface: a <see cref="ConstantHeatLoss"/>, a <see cref="HotWallHeatLoss"/> or your own. Default null, none.</summary>
    public IHeatLossModel? HeatLoss { get; init; }

    /// <summary>The loss from its pipes for each metre of its tower's height, from 0 to 100. Default 0.</summary>
    public double PipingLossKWPerM { get; init => field = Check.InUnit(value, 0, 100, Slip.Watts); }

    /// <summary>The flux that it stands. Null, the default, is any.</summary>
    public FluxLimit? FluxLimit { get; init => field = value?.Checked(); }

    /// <summary>The middle of the surface. Null, the default, is the top of <see cref="Plant.Tower"/>: on its axis, at its height.</summary>
    public Position? Center { get; init; }

    /// <summary>What layout files and results call it in a plant with several. Default null.</summary>
    public string? Name { get; init; }

    /// <summary>The absorbing surface.</summary>
    public double AreaM2 => Absorber.AreaOf(this);
}

/// <summary>An upright cylinder. Only its side wall absorbs.</summary>
public sealed record CylinderReceiver : Receiver
{
    /// <summary>The cylinder's diameter.</summary>
    public required double DiameterMeters { get; init => field = Check.Size(value); }
}

/// <summary>A flat rectangle with a level top edge, or the ellipse inside it. Only its front absorbs.</summary>
public sealed record PlateReceiver : Receiver
{
    /// <summary>The length of the level edge.</summary>
    public required double WidthMeters { get; init => field = Check.Size(value); }

    /// <summary>The direction that the front faces, clockwise from north, from −360 to 360.</summary>
    public required double AzimuthDegrees { get; init => field = Check.InRange(value, -360, 360); }

    /// <summary>How far the front is turned down towards the ground, from −90 to 90. Default 0, upright.</summary>
    public double TiltDegrees { get; init => field = Check.InRange(value, -90, 90); }

    /// <summary>Default <see cref="PlateOutline.Rectangle"/>.</summary>
    public PlateOutline Outline { get; init => field = Check.Defined(value); }

    /// <summary>Unit vectors: out of the front; along the level edge, to the right seen from behind; up the slope.</summary>
    internal (Vec3 Normal, Vec3 Across, Vec3 Up) Axes
    {
        get
        {
            var (east, north) = double.SinCosPi(AzimuthDegrees / 180);
            var (down, level) = double.SinCosPi(TiltDegrees / 180);
            return (new Vec3(level * east, level * north, -down), new Vec3(north, -east, 0), new Vec3(down * east, down * north, level));
        }
    }
}
