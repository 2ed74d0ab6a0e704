namespace Heliostat.Core;

/// <summary>Reports one stage's share done as a part of the whole job's.</summary>
internal sealed class ProgressPart(IProgress<double>? whole, double from, double to) : IProgress<double>
{
    public void Report(double value) => whole?.Report(double.Lerp(from, to, value));
}
