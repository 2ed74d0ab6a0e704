using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The absorbing surface as one mirror sees it, in the beam's frame: the origin is the mirror's centre, z runs to the aim point,
/// and x is to the right, square to the receiver's upright lines. For s and h from −1 to 1, its points are
/// Center + s Width + √(1 − s²) Bulge + h Height: a rectangle, or the near half of a cylinder's wall.
/// </summary>
internal readonly struct ReceiverView
{
    /// <summary>Keeps the frame defined for a mirror that looks straight along the receiver's upright lines.</summary>
    public const double Nudge = 1e-30;

    private readonly Vec3 _forward;
    private readonly Vec3 _up;

    public ReceiverView(Absorber shape, in AimedMirror mirror)
    {
        _forward = mirror.ToAim;
        Right = (_forward.Cross(shape.Up) + Nudge * shape.Right).Normalized();
        _up = Right.Cross(_forward);
        Vec3 toCenter = shape.Center - mirror.Center;
        Center = ToFrame(toCenter);
        Height = ToFrame(shape.HalfHeight * shape.Up);
        if (!shape.IsCylinder)
        {
            Width = ToFrame(shape.HalfWidth * shape.Right);
        }
        else if (toCenter.X * toCenter.X + toCenter.Y * toCenter.Y > shape.HalfWidth * shape.HalfWidth)
        {
            // Otherwise the mirror stands under the cylinder and sees no wall.
            Width = new Vec3(shape.HalfWidth, 0, 0);
            Bulge = ToFrame(shape.HalfWidth * Right.Cross(shape.Up));
        }
    }

    /// <summary>The frame's x axis, in the plant's coordinates.</summary>
    public Vec3 Right { get; }

    public Vec3 Center { get; }

    /// <summary>Points to the left if the mirror sees a plate's back.</summary>
    public Vec3 Width { get; }

    public Vec3 Bulge { get; }

    public Vec3 Height { get; }

    public Vec3 ToFrame(Vec3 vector) => new(vector.Dot(Right), vector.Dot(_up), vector.Dot(_forward));

    public Vec3 Point(double s, double h) => Center + s * Width + Math.Sqrt(Math.Max(0, 1 - s * s)) * Bulge + h * Height;

    /// <summary>The point of an upright line at which the beam passes it.</summary>
    public Vec3 Passing(double s) => Point(s, Math.Clamp(-Point(s, 0).Y / Math.Max(Height.Y, Nudge), -1, 1));
}
