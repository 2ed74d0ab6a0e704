using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Tells heights from the codes with which height models mark their gaps.</summary>
/// <param name="NoData">The code that the file declares, or NaN.</param>
/// <param name="Scale">Metres for each unit of the file.</param>
/// <param name="OffsetMeters">The height of its 0.</param>
internal readonly record struct HeightCodes(double NoData, double Scale, double OffsetMeters = 0)
{
    /// <summary>No ground is higher above the sea, or above or below any tower. This takes in ±9999, ±32767, 65535 and ±3.4e38.</summary>
    private const double HighestMeters = 9000;

    private const double LeastJumpMeters = 50;
    private const float DeepestPitMeters = 500;

    /// <summary>Fewer points are too few to call one of them odd.</summary>
    private const int LeastCount = 9;

    /// <summary>NaN for a gap. A code may have been rounded to single precision on its way.</summary>
    public float ToMeters(double value) => (float)value == (float)NoData || IsCommonCode(value) ? float.NaN : (float)(value * Scale + OffsetMeters);

    /// <summary>Whether a value is one of the codes that files use without saying so. In small units or with an offset these can be heights.</summary>
    public bool IsCommonCode(double value) => !(Math.Abs(value * Scale + OffsetMeters) < HighestMeters)
        || ((float)value is -999 or -999.25f or -999.9f or -999.99f or -9999 or -32767 or -32768 or 32767 or 65535 && Scale > 0.3 && OffsetMeters == 0)
        || (value is -9999 or -32768 && double.IsNaN(NoData));

    /// <summary>
    /// Looks for a code that nobody declared: a rare highest or lowest value that is far from all others. A pit that cannot be ground
    /// is returned, to be taken as a gap. Anything else might be a wall or a quarry, and gets a warning.
    /// </summary>
    public static float? FindUndeclared(IEnumerable<float> heights, FileWarnings warnings)
    {
        Extreme lowest = new(), highest = new();
        long count = 0;
        foreach (float height in heights)
        {
            lowest.Add(height);
            highest.Add(-height);
            count += float.IsNaN(height) ? 0 : 1;
        }

        if (lowest is { Value: <= 0, Jump: > DeepestPitMeters } && IsOdd(lowest, highest))
        {
            warnings.Add(Invariant($"The height {lowest.Value:0.##} is {lowest.Jump:0} m below all others, and was taken as a missing-value code."));
            return lowest.Value;
        }

        foreach (var (end, other, sign) in ((Extreme, Extreme, int)[])[(lowest, highest, 1), (highest, lowest, -1)])
        {
            if (IsOdd(end, other))
            {
                warnings.Add(Invariant($"The height {sign * end.Value:0.##} is {end.Jump:0} m from all others, and was taken as ground. If it is a missing-value code, remove or declare it."));
            }
        }

        return null;

        bool IsOdd(Extreme end, Extreme other) =>
            count >= LeastCount && 3 * end.Count < count && -other.Value - end.Next is > 0 and var rest && end.Jump > Math.Max(LeastJumpMeters, 2 * rest);
    }

    /// <summary>The least of some values, how often it came, and the next.</summary>
    private sealed class Extreme
    {
        public float Value { get; private set; } = float.MaxValue;

        public float Next { get; private set; } = float.MaxValue;

        public long Count { get; private set; }

        public float Jump => Next - Value;

        public void Add(float value)
        {
            if (value < Next)
            {
                (Value, Next, Count) = value < Value ? (value, Value, 1) : value == Value ? (Value, Next, Count + 1) : (Value, value, Count);
            }
        }
    }
}
