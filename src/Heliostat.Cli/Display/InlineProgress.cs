namespace Heliostat.Cli;

/// <summary>Passes reports on at once. <see cref="Progress{T}"/> would queue them, and could deliver one after the run has ended.</summary>
internal sealed class InlineProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
