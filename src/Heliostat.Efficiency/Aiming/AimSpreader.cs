using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Moves aim points for <see cref="AimStrategy.Spread"/>: up and down a cylinder, and both ways on a plate. Each image may go as
/// near to an edge as its size allows, so small ones fill the margins that large ones cannot use. Waves over the ground
/// decide which way a heliostat goes, so the shift is continuous in its position and needs no knowledge of the others.
/// </summary>
internal sealed class AimSpreader(Kind kind, SunShape sunShape)
{
    /// <summary>The standard deviations kept between an image's centre and the edge: at worst about 1% spills over it.</summary>
    private const double Margin = 2.3;

    /// <summary>The size of a focused mirror's image over the mirror's own, at a middling incidence of 37°.</summary>
    private const double Astigmatism = 0.2;

    /// <summary>In mirror diagonals. Long enough for rows to sample it well, and no whole multiple of a likely row spacing.</summary>
    private const double Wavelength = 7.39;

    private readonly Absorber _receiver = kind.Absorber;
    private readonly double _blurVariance = SunLayer.Split(sunShape)[0].Variance + kind.Mirror.RayErrorVariance;

    /// <param name="center">The mirror's centre.</param>
    /// <param name="toAim">From there to where <see cref="AimStrategy.Surface"/> aims.</param>
    public Vec3 Shift(Vec3 center, Vec3 toAim)
    {
        center -= _receiver.Center with { Z = 0 };
        double range = toAim.Length, radius = double.Hypot(center.X, center.Y);
        if (range == 0 || radius == 0)
        {
            return default;
        }

        Vec3 beam = 1 / range * toAim;
        Vec3 right = _receiver.IsCylinder ? new Vec3(-center.Y / radius, center.X / radius, 0) : _receiver.Right;
        double facing = -beam.Dot(right.Cross(_receiver.Up));
        if (facing <= 0)
        {
            return default;
        }

        // The second term gives the heliostats of one ring different phases. Neither changes when north and south are swapped.
        double wavelength = Wavelength * kind.Mirror.DiagonalMeters, sigma = ImageSigma(range) / facing;
        double upRoom = Room(_receiver.HalfHeight, right);
        double up = Math.Clamp(_receiver.HalfHeight * Zigzag(radius / wavelength + 2 * center.X / radius), -upRoom, upRoom);
        if (_receiver.IsCylinder)
        {
            return up * _receiver.Up;
        }

        double acrossRoom = Room(_receiver.HalfWidth, _receiver.Up);
        double across = Math.Clamp(_receiver.HalfWidth * Zigzag(center.Dot(right) / wavelength * Math.Sqrt(2)), -acrossRoom, acrossRoom);

        // A round plate has no corners to aim at.
        double within = _receiver.IsRound ? 1 / Math.Max(1, double.Hypot(up / (upRoom + 1e-30), across / (acrossRoom + 1e-30))) : 1;
        return within * up * _receiver.Up + within * across * right;

        double Room(double halfLength, Vec3 otherAxis) => Math.Max(0, halfLength - Margin * sigma * beam.Cross(otherAxis).Length);
    }

    /// <summary>An odd wave of period 1 that spends equal time at every value from −1 to 1.</summary>
    private static double Zigzag(double phase) => 4 * Math.Abs(phase + 0.25 - Math.Round(phase + 0.25)) - 1;

    private double ImageSigma(double range)
    {
        Mirror mirror = kind.Mirror;
        double facet = kind.IsFaceted ? double.Hypot(mirror.Across.Size, mirror.Up.Size) : mirror.DiagonalMeters;
        double betweenFacets = Math.Pow(Scale(mirror.Canting.Length), 2) * (mirror.DiagonalMeters * mirror.DiagonalMeters - facet * facet);
        return Math.Sqrt(range * range * _blurVariance + (Math.Pow(Scale(mirror.Focus) * facet, 2) + betweenFacets) / 24);

        double Scale(MirrorFocus focus)
        {
            double focusing = range * focus.InverseFocalLength(range);
            return double.Hypot(1 - focusing, Astigmatism * focusing);
        }
    }
}
