using System.Diagnostics;
using Spectre.Console;
using static System.FormattableString;

namespace Heliostat.Cli;

/// <summary>
/// Shows how far a computation is: a bar on a screen, and a line now and then in a log. It draws from a thread of its own and
/// only after a moment, so that it costs the computation nothing and a short one shows nothing.
/// </summary>
internal sealed class ProgressDisplay : IProgress<double>, IDisposable
{
    private static readonly TimeSpan BarDelay = TimeSpan.FromSeconds(0.7);
    private static readonly TimeSpan BarInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private readonly Terminal _terminal;
    private readonly CancellationToken _cancellationToken;
    private readonly ManualResetEventSlim _finished = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Thread? _painter;
    private volatile State _state;

    public ProgressDisplay(Terminal terminal, string activity, CancellationToken cancellationToken)
    {
        _terminal = terminal;
        _cancellationToken = cancellationToken;
        _state = new State(activity, 0, null);
        _painter = terminal.Error == TextWriter.Null ? null : new Thread(Paint) { IsBackground = true };
        _painter?.Start();
    }

    public void Report(double value) => Report(value, null);

    /// <summary>Safe from any thread.</summary>
    public void Report(double fraction, double? bestEfficiency, string? activity = null) =>
        _state = new State(string.IsNullOrEmpty(activity) ? _state.Activity : activity, fraction, bestEfficiency);

    public void Dispose()
    {
        _finished.Set();
        _painter?.Join();
        _finished.Dispose();
    }

    private void Paint()
    {
        try
        {
            if (!_terminal.IsErrorOnScreen)
            {
                WriteLog();
            }
            else if (!_finished.Wait(BarDelay))
            {
                DrawBar();
            }
        }
        catch (IOException)
        {
            // A closed screen or a full log must not cost the user the result.
        }
    }

    private void WriteLog()
    {
        while (!_finished.Wait(LogInterval))
        {
            _terminal.Say(Invariant($"{_clock.Elapsed.TotalSeconds,5:0} s {100 * _state.Fraction,4:0}%  {Describe()}"));
        }
    }

    private void DrawBar() => _terminal.ErrorConsole().Progress()
        .AutoRefresh(false)
        .AutoClear(true)
        .Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
        .Start(context =>
        {
            ProgressTask bar = context.AddTask(Markup.Escape(Describe()), maxValue: 1);
            do
            {
                bar.Value = _state.Fraction;
                bar.Description = Markup.Escape(Invariant($"{_clock.Elapsed.TotalSeconds:0} s  {Describe()}"));
                context.Refresh();
            }
            while (!_finished.Wait(BarInterval));
        });

    private string Describe()
    {
        State state = _state;
        string activity = _cancellationToken.IsCancellationRequested ? "Stopping" : state.Activity;
        return state.BestEfficiency is { } best ? Invariant($"{activity}, best {best:0.00000}") : activity;
    }

    private sealed record State(string Activity, double Fraction, double? BestEfficiency);
}
