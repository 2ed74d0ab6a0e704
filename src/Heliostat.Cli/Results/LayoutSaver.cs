using Heliostat.Core;
using Heliostat.IO;
using Heliostat.Optimization;

namespace Heliostat.Cli;

/// <summary>Follows a design, a refinement or a sizing: shows its progress, and saves each better layout so that a crash loses little.</summary>
internal sealed class LayoutSaver(Job job, ProgressDisplay display) : IProgress<LayoutProgress>, IProgress<SizingProgress>
{
    /// <summary>The wait between saves, in times the last save took, which keeps saving to a small share of the run.</summary>
    private const int PauseFactor = 40;

    private readonly Lock _gate = new();
    private Field? _saved;
    private long _nextSaveMilliseconds;

    public static T Run<T>(Job job, string activity, Func<LayoutSaver, T> search)
    {
        if (job.Folder is null)
        {
            job.Terminal.Say("note: The layout will not be saved; --out DIR saves it.");
        }

        return job.Compute(activity, display => search(new LayoutSaver(job, display)));
    }

    public void Report(LayoutProgress value)
    {
        display.Report(value.Fraction, value.BestField is null ? null : value.BestEfficiency, value.Stage);
        Save(value.BestField, folder => ResultFiles.WriteUnfinished(folder, job.Project.Plant, value.BestField!, value.BestEfficiency));
    }

    public void Report(SizingProgress value)
    {
        display.Report(value.Fraction, null, value.Best is null ? value.Stage : FormattableString.Invariant($"{value.Stage}, best {value.Best.Simulation.CostPerAnnualMWh:0.00} for each annual MWh"));
        Save(value.Best?.Field, folder => ResultFiles.WriteUnfinished(folder, job.Project, value.Best!));
    }

    private void Save(Field? best, Action<OutputFolder> write)
    {
        lock (_gate)
        {
            long start = Environment.TickCount64;
            if (job.Folder is not { } folder || best is null || best == _saved || start < _nextSaveMilliseconds)
            {
                return;
            }

            try
            {
                write(folder);
                _saved = best;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidInputException)
            {
                // The disk may have room again by the end, so the search goes on.
                job.Warn($"The best layout so far could not be saved in {folder.FullPath}; the run goes on.");
            }

            _nextSaveMilliseconds = Environment.TickCount64 + PauseFactor * Math.Max(10, Environment.TickCount64 - start);
        }
    }
}
