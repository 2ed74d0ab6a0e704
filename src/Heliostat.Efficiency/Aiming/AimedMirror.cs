using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>One heliostat with all that does not depend on the sun.</summary>
/// <param name="Center">The mirror's centre.</param>
/// <param name="ToAim">The unit vector towards the aim point.</param>
/// <param name="SlantRange">The distance to the aim point.</param>
/// <param name="InverseFocalLength">Of its surface, or of each facet's; 0 if flat.</param>
/// <param name="CantedFor">The unit vector towards the aim point that its facets are canted for, over the canting's length; zero if they are not.</param>
internal readonly record struct AimedMirror(Vec3 Center, Vec3 ToAim, double SlantRange, double InverseFocalLength, Vec3 CantedFor = default)
{
    /// <summary>Where its parts lie, when it is read as a row of doubles.</summary>
    public const int CenterAt = 0, CantedForAt = 8, Doubles = 11;

    public Vec3 AimPoint => Center + SlantRange * ToAim;

    /// <summary>The same mirror, with the same curvature and canting, aimed elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AimedMirror TurnedTo(Vec3 point)
    {
        Vec3 toAim = point - Center;
        double range = toAim.Length;
        return this with { ToAim = 1 / range * toAim, SlantRange = range };
    }
}
