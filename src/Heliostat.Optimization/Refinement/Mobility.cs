using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>
/// How readily a heliostat follows a pull. Under a low beam, a step sideways changes the blocking as much as many steps towards
/// the tower. Moving alike in both directions, far heliostats would rattle sideways and take very long to find their rows.
/// </summary>
internal readonly struct Mobility
{
    /// <summary>Sines of a beam's angle with the ground. Above the first, shading outweighs blocking, and it knows no tower.</summary>
    private const double SteepRise = 0.5, LeastRise = 0.08;

    private readonly double _beamEast, _beamNorth;
    private readonly double _along, _aside, _alongCounts;

    /// <param name="toAim">The unit vector along the heliostat's beam.</param>
    /// <param name="riseEast">The ground's slope.</param>
    /// <param name="riseNorth">The same northwards.</param>
    public Mobility(Vec3 toAim, double riseEast, double riseNorth)
    {
        double level = Math.Sqrt(toAim.X * toAim.X + toAim.Y * toAim.Y), rise = toAim.Z - riseEast * toAim.X - riseNorth * toAim.Y;
        (_beamEast, _beamNorth) = level > 0 ? (toAim.X / level, toAim.Y / level) : (0, 1);
        _along = SteepRise / Math.Clamp(rise, LeastRise, SteepRise);
        (_aside, _alongCounts) = (1 / Math.Sqrt(_along), 1 / _along);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double East, double North) Follow(double east, double north)
    {
        double along = (east * _beamEast + north * _beamNorth) * _along, aside = (east * _beamNorth - north * _beamEast) * _aside;
        return (along * _beamEast + aside * _beamNorth, along * _beamNorth - aside * _beamEast);
    }

    /// <summary>Of a move, with less for the part along the beam.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredLength(double east, double north)
    {
        double along = east * _beamEast + north * _beamNorth, aside = east * _beamNorth - north * _beamEast;
        return along * along * _alongCounts + aside * aside;
    }
}
