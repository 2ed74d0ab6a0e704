namespace Heliostat.Core;

/// <summary>
/// A time and a DNI in eight bytes, so that decades of one-minute data stay small. The time is in the high bits, which
/// makes readings sort by it; the DNI is kept to a ten-thousandth of a W/m².
/// </summary>
internal readonly record struct Reading : IComparable<Reading>
{
    private const int DniBits = 24;
    private const long Missing = (1 << DniBits) - 1;
    private const double StepsPerWatt = 10_000;

    private readonly long _bits;

    public Reading(long utcSeconds, double? dni) => _bits = utcSeconds << DniBits | (dni is { } value ? (long)Math.Round(value * StepsPerWatt) : Missing);

    /// <summary>Since the year 1 began in Greenwich.</summary>
    public long UtcSeconds => _bits >> DniBits;

    public double? Dni => (_bits & Missing) == Missing ? null : (_bits & Missing) / StepsPerWatt;

    public int CompareTo(Reading other) => _bits.CompareTo(other._bits);
}
