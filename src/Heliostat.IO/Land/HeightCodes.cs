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

    /// <summary>Fewer points are too few to call one of them odd.</summary>
    private const int LeastCount = 9;

    /// <summary>NaN for a gap. A code may have been rounded to single precision on its way.</summary>
    public float ToMeters(double value) => (float)value == (float)NoData || IsCommonCode(value) ? float.NaN : (float)(value * Scale + OffsetMeters);

    /// <summary>Whether a value is one of the codes that files use without saying so. In small units or with an offset these can be heights.</summary>
    public bool IsCommonCode(double value) => !(Math.Abs(value * Scale + OffsetMeters) < HighestMeters)
        || ((float)value is -999 or -999.25f or -999.9f or -999.99f or -9999 or -32767 or -32768 or 32767 or 65535 && Scale > 0.3 && OffsetMeters == 0)
        || (value is -9999 or -32768 && double.IsNaN(NoData));

    /// <summary>Warns of a highest or lowest height that is far from all others, as an unknown code would be.</summary>
    public static void WarnOfOutlier(IEnumerable<float> heights, FileWarnings warnings)
    {
        var (lowest, low, high, highest, count) = (float.MaxValue, float.MaxValue, float.MinValue, float.MinValue, 0L);
        foreach (float height in heights)
        {
            (lowest, low) = height < lowest ? (height, lowest) : height > lowest && height < low ? (lowest, height) : (lowest, low);
            (highest, high) = height > highest ? (height, highest) : height < highest && height > high ? (highest, height) : (highest, high);
            count += float.IsNaN(height) ? 0 : 1;
        }

        if (count >= LeastCount && low < highest)
        {
            Check(lowest, low, highest - low);
            Check(highest, high, high - lowest);
        }

        void Check(float odd, float next, float rest)
        {
            if (Math.Abs(odd - next) > Math.Max(LeastJumpMeters, 2 * rest))
            {
                warnings.Add(Invariant($"The height {odd:0.##} is {Math.Abs(odd - next):0} m from all others, and was taken as ground. If it is a missing-value code, remove or declare it."));
            }
        }
    }
}
