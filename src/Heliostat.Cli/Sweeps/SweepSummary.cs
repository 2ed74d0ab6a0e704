using System.Globalization;
using System.Text.Json.Nodes;
using Heliostat.IO;
using static System.FormattableString;

namespace Heliostat.Cli;

/// <summary>What <c>sweep</c> says before and after its work.</summary>
internal sealed class SweepSummary
{
    private readonly Terminal _terminal;
    private readonly string _folder;
    private readonly Sweep _sweep;
    private readonly int _missingAtFirst;

    public SweepSummary(Terminal terminal, string folder, Sweep sweep)
    {
        (_terminal, _folder, _sweep, _missingAtFirst) = (terminal, folder, sweep, sweep.MissingCount);
        Warn(sweep.Warnings);
    }

    /// <summary>A batch script that is left to the user.</summary>
    public string? Script { get; set; }

    public void Print(SweepResult result, TimeSpan time, bool asJson)
    {
        int missing = _sweep.MissingCount;
        Summary summary = new Summary()
            .Add("cases", result.Rows.Count, "Cases", "N0")
            .Add("done", result.Rows.Count(row => row is { IsFinished: true, Error: null }), "  done", "N0")
            .Add("failed", result.Rows.Count(row => row.Error is not null), "  failed", "N0")
            .Add("missing", result.Rows.Count(row => row is { IsFinished: false, Error: null }), "  missing", "N0")
            .Add("computed", _missingAtFirst - missing, "Computed in this run", "N0");
        if (result.Best is { } best)
        {
            AddBest(summary, result.ResultName, best);
        }

        if (Script is not null)
        {
            summary.Add("script", Script, "Script for sbatch");
        }

        summary.Add("seconds", time.TotalSeconds, "Time", "0.0", "s").Add("warnings", [.. _sweep.Warnings, .. result.Warnings]);
        Warn(result.Warnings);
        if (asJson)
        {
            _terminal.Output.Write(summary.ToJson());
        }
        else
        {
            summary.PrintTable(_terminal.OutputConsole());
        }

        _terminal.Say($"Wrote sweep.csv, report.html to {Terminal.ShortPath(_folder)}");
        if (missing > 0)
        {
            _terminal.Say(Script is null
                ? Invariant($"The same command does what is left: {missing:N0} of the cases.")
                : $"Submit {Terminal.ShortPath(Script)} with sbatch. When the job has ended, the same command gathers the table.");
        }
    }

    private static void AddBest(Summary summary, string resultName, SweepRow best)
    {
        summary.AddRow($"Best {resultName}", best.Numbers[resultName].ToString("G7", CultureInfo.InvariantCulture));
        JsonObject values = [];
        foreach (var (key, text) in best.Values)
        {
            summary.AddRow($"  {key}", text);
            values[key] = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : text;
        }

        summary.AddRow("  in", best.Folder)
            .AddNode("best", new JsonObject { ["result"] = resultName, ["value"] = best.Numbers[resultName], ["values"] = values, ["folder"] = best.Folder });
    }

    private void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            _terminal.Say($"warning: {warning}");
        }
    }
}
