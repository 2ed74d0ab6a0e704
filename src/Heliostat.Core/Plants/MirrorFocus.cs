namespace Heliostat.Core;

/// <summary>How a mirror is curved. The default value is <see cref="Flat"/>.</summary>
public readonly record struct MirrorFocus
{
    private MirrorFocus(bool isSlant, double? focalLengthMeters)
    {
        IsSlant = isSlant;
        FocalLengthMeters = focalLengthMeters;
    }

    /// <summary>No curvature.</summary>
    public static MirrorFocus Flat => default;

    /// <summary>Each mirror's focal length is its distance to its aim point.</summary>
    public static MirrorFocus Slant => new(true, null);

    /// <summary>The focal length of a <see cref="Fixed"/> focus; otherwise null.</summary>
    public double? FocalLengthMeters { get; }

    private bool IsSlant { get; }

    /// <summary>Every mirror has the same focal length.</summary>
    /// <param name="focalLengthMeters">The focal length.</param>
    public static MirrorFocus Fixed(double focalLengthMeters) => new(false, Check.Size(focalLengthMeters, nameof(FocalLengthMeters)));

    /// <summary><c>flat</c>, <c>slant</c> or the focal length.</summary>
    public override string ToString() =>
        FocalLengthMeters is { } meters ? FormattableString.Invariant($"{meters} m") : IsSlant ? "slant" : "flat";

    /// <summary>One over the focal length of a mirror this far from its aim point; 0 if flat.</summary>
    internal double InverseFocalLength(double slantRangeMeters) => IsSlant ? 1 / slantRangeMeters : 1 / FocalLengthMeters ?? 0;
}
