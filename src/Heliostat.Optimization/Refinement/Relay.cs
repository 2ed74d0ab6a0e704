namespace Heliostat.Optimization;

/// <summary>Unlike <see cref="Progress{T}"/>, it reports at once and in order.</summary>
internal sealed class Relay<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
