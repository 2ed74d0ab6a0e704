using System.Numerics;
using System.Runtime.Intrinsics;

namespace Heliostat.Efficiency;

/// <summary>Up to eight narrow <see cref="Beam"/>s in single precision. Fewer are repeated, so that one vector can test several neighbours.</summary>
internal struct RoughBeams
{
    public const int Lanes = 8;

    /// <summary>Some hundred roundings of a float. A beam this much wider holds whatever they do to a direction or an offset.</summary>
    private const double Slack = 1e-5;

    public Vector256<float> X, Y, Z, Spread;

    /// <summary>How far a ray strays from the axis for each meter along it.</summary>
    public Vector256<float> Stray;

    /// <param name="beams">No more than the period.</param>
    /// <param name="period">From <see cref="PeriodFor"/>.</param>
    public RoughBeams(ReadOnlySpan<Beam> beams, int period)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            Beam beam = beams[Math.Min(lane % period, beams.Length - 1)];
            double spread = beam.Spread + Slack;
            (X, Y, Z) = (X.WithElement(lane, (float)beam.Axis.X), Y.WithElement(lane, (float)beam.Axis.Y), Z.WithElement(lane, (float)beam.Axis.Z));
            (Spread, Stray) = (Spread.WithElement(lane, (float)spread), Stray.WithElement(lane, (float)(spread / Math.Max(1 - spread * spread / 2, 1e-10))));
        }
    }

    /// <summary>After how many lanes so many beams repeat.</summary>
    public static int PeriodFor(int beams) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(beams, Lanes));
}
