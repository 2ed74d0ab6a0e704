using System.Diagnostics;

namespace Heliostat.Core;

/// <summary>A short wait without sleep. To sleep and be woken takes longer than many a job.</summary>
internal struct Patience()
{
    /// <summary>At first it keeps its core, and then offers it to other threads.</summary>
    private static readonly TimeSpan Eager = TimeSpan.FromMicroseconds(50), Longest = TimeSpan.FromMicroseconds(500);

    private readonly long _start = Stopwatch.GetTimestamp();

    /// <summary>Waits a moment; false when it has run out.</summary>
    public readonly bool Spin()
    {
        TimeSpan waited = Stopwatch.GetElapsedTime(_start);
        if (waited < Eager)
        {
            Thread.SpinWait(1);
        }
        else
        {
            Thread.Yield();
        }

        return waited < Longest;
    }
}
