using System.Runtime.InteropServices;
using Heliostat.Cli;
using Heliostat.IO;

// Most of a small job's time is compiling. Another thread sets up the project's keys while this one parses the command line.
_ = Task.Run(ProjectFile.GetSchema);

var terminal = Terminal.OfProcess();
using var stop = new CancellationTokenSource();
long firstSignalMilliseconds = 0;
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return (int)Application.Run(args, terminal, stop.Token);

// The first signal asks for the best so far, and a later one ends the process. One key press can arrive twice at once,
// from the terminal and from a parent such as `dotnet run`, and must count once.
void OnSignal(PosixSignalContext signal)
{
    Interlocked.CompareExchange(ref firstSignalMilliseconds, Environment.TickCount64, 0);
    signal.Cancel = Environment.TickCount64 - firstSignalMilliseconds < 500;
    if (!signal.Cancel && terminal.IsErrorOnScreen)
    {
        // The progress bar has hidden it.
        terminal.ErrorConsole().Cursor.Show(true);
    }

    stop.Cancel();
}
