namespace Heliostat.Core;

/// <summary>How a mirror is curved. The default value is <see cref="Flat"/>.</summary>
public readonly record struct MirrorFocus
{
    private readonly ValueList<double>? _bands;

    private MirrorFocus(bool isSlant, double? focalLengthMeters, ValueList<double>? bands = null)
    {
        _bands = bands;
        IsSlant = isSlant;
        FocalLengthMeters = focalLengthMeters;
    }

    /// <summary>No curvature.</summary>
    public static MirrorFocus Flat => default;

    /// <summary>Each mirror's focal length is its distance to its aim point.</summary>
    public static MirrorFocus Slant => new(true, null);

    /// <summary>The focal length of a <see cref="Fixed"/> focus; otherwise null.</summary>
    public double? FocalLengthMeters { get; }

    /// <summary>The focal lengths of a <see cref="Banded"/> focus, shortest first; otherwise none.</summary>
    public IReadOnlyList<double> FocalBandsMeters => _bands ?? ValueList<double>.Empty;

    private bool IsSlant { get; }

    /// <summary>Every mirror has the same focal length.</summary>
    /// <param name="focalLengthMeters">The focal length.</param>
    public static MirrorFocus Fixed(double focalLengthMeters) => new(false, Check.Size(focalLengthMeters, nameof(FocalLengthMeters)));

    /// <summary>Mirrors are made in a few focal lengths, and each takes the one nearest to its distance to its aim point; the shorter of two as near.</summary>
    /// <param name="focalLengthsMeters">At least one, in any order.</param>
    public static MirrorFocus Banded(IEnumerable<double> focalLengthsMeters)
    {
        var bands = new ValueList<double>(Check.NotNull(focalLengthsMeters, nameof(focalLengthsMeters)).Select(meters => Check.Size(meters, nameof(FocalBandsMeters))).Distinct().Order());
        return bands.Count > 0 ? new(false, null, bands) : throw new InvalidInputException($"{nameof(FocalBandsMeters)} is empty; it must hold at least one focal length.");
    }

    /// <summary><c>flat</c>, <c>slant</c>, the focal length or the bands.</summary>
    public override string ToString() =>
        _bands is not null ? $"the nearest of {string.Join(", ", _bands.Select(band => FormattableString.Invariant($"{band}")))} m"
        : FocalLengthMeters is { } meters ? FormattableString.Invariant($"{meters} m")
        : IsSlant ? "slant" : "flat";

    /// <summary>One over the focal length of a mirror this far from its aim point; 0 if flat.</summary>
    internal double InverseFocalLength(double slantRangeMeters) =>
        IsSlant ? 1 / slantRangeMeters : _bands is null ? 1 / FocalLengthMeters ?? 0 : 1 / NearestBand(_bands, slantRangeMeters);

    /// <summary>The largest that the image of a mirror at this range or beyond gets by being out of focus, as an angle, over the mirror's own at this range.</summary>
    internal double WorstDefocus(double rangeMeters) => _bands is { } bands
        ? bands.Zip(bands.Skip(1), (shorter, longer) => 1 / shorter - 2 / (shorter + longer)).Append(1 / bands[^1]).Append(1 / rangeMeters - 1 / bands[0]).Max() * rangeMeters
        : IsSlant ? 0 : Math.Max(1, rangeMeters * InverseFocalLength(rangeMeters));

    private static double NearestBand(ValueList<double> bands, double rangeMeters)
    {
        int band = 0;
        while (band + 1 < bands.Count && bands[band + 1] - rangeMeters < rangeMeters - bands[band])
        {
            band++;
        }

        return bands[band];
    }
}
