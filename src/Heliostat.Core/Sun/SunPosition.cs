namespace Heliostat.Core;

/// <summary>
/// Where the sun's centre stands in the sky. Immutable; the default value is on the northern horizon.
/// </summary>
public readonly record struct SunPosition
{
    private SunPosition(double azimuthDegrees, double elevationDegrees)
    {
        AzimuthDegrees = (azimuthDegrees < 0 ? azimuthDegrees + 360 : azimuthDegrees) % 360;
        ElevationDegrees = elevationDegrees;
    }

    /// <summary>Clockwise from north, from 0 up to but not including 360.</summary>
    public double AzimuthDegrees { get; }

    /// <summary>Above the horizon, from −90 to 90.</summary>
    public double ElevationDegrees { get; }

    /// <summary>Down from the vertical, from 0 to 180.</summary>
    public double ZenithDegrees => 90 - ElevationDegrees;

    /// <summary>Whether the sun's centre is above the horizon. A field gives nothing when it is not.</summary>
    public bool IsUp => ElevationDegrees > 0;

    /// <summary>The unit vector towards the sun.</summary>
    internal Vec3 Direction
    {
        get
        {
            // Half-turn functions are exact at the compass points and overhead.
            var (east, north) = double.SinCosPi(AzimuthDegrees / 180);
            var (up, level) = double.SinCosPi(ElevationDegrees / 180);
            return new Vec3(level * east, level * north, up);
        }
    }

    /// <summary>Creates a sun position.</summary>
    /// <param name="azimuthDegrees">Clockwise from north, from −360 to 360.</param>
    /// <param name="elevationDegrees">Above the horizon, from −90 to 90.</param>
    /// <exception cref="InvalidInputException">An angle is not a number or is out of range.</exception>
    public static SunPosition FromDegrees(double azimuthDegrees, double elevationDegrees) => new(
        Check.InRange(azimuthDegrees, -360, 360, "The sun's azimuth"),
        Check.InRange(elevationDegrees, -90, 90, "The sun's elevation"));

    /// <summary>Both angles, the same in every locale.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"azimuth {AzimuthDegrees:0.###}°, elevation {ElevationDegrees:0.###}°");

    internal static SunPosition FromDirection(Vec3 towardsSun) => new(
        180 * double.Atan2Pi(towardsSun.X, towardsSun.Y),
        180 * double.Atan2Pi(towardsSun.Z, double.Hypot(towardsSun.X, towardsSun.Y)));
}
