namespace Heliostat.Core;

/// <summary>
/// A place in metres from the tower's base: x east, y north, z up. Immutable; the default value is the tower's base.
/// </summary>
public readonly record struct Position
{
    /// <summary>Creates a position. Each coordinate must be within 1,000 km of the tower.</summary>
    /// <param name="xMeters">East of the tower.</param>
    /// <param name="yMeters">North of the tower.</param>
    /// <param name="zMeters">Above the tower's base.</param>
    /// <exception cref="InvalidInputException">A coordinate is not a number or is out of range.</exception>
    public Position(double xMeters, double yMeters, double zMeters = 0)
    {
        X = Check.Coordinate(xMeters, "x");
        Y = Check.Coordinate(yMeters, "y");
        Z = Check.Coordinate(zMeters, "z");
    }

    /// <summary>Metres east of the tower.</summary>
    public double X { get; }

    /// <summary>Metres north of the tower.</summary>
    public double Y { get; }

    /// <summary>Metres above the tower's base.</summary>
    public double Z { get; }

    /// <summary>The three coordinates, the same in every locale.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    internal static Position Of(Vec3 point) => new(point.X, point.Y, point.Z);

    internal Vec3 ToVec3() => new(X, Y, Z);
}
