using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>One heliostat with all that does not depend on the sun.</summary>
/// <param name="Center">The mirror's centre.</param>
/// <param name="ToAim">The unit vector towards the aim point.</param>
/// <param name="SlantRange">The distance to the aim point.</param>
/// <param name="InverseFocalLength">0 for a flat mirror.</param>
internal readonly record struct AimedMirror(Vec3 Center, Vec3 ToAim, double SlantRange, double InverseFocalLength)
{
    public Vec3 AimPoint => Center + SlantRange * ToAim;

    /// <summary>The same mirror, with the same curvature, aimed elsewhere.</summary>
    public AimedMirror TurnedTo(Vec3 point) => this with { ToAim = (point - Center).Normalized(), SlantRange = (point - Center).Length };
}
