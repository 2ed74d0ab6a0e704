using System.Text;
using Spectre.Console;

namespace Heliostat.Cli;

/// <summary>The two streams: results go to <see cref="Output"/>; progress, warnings and errors to <see cref="Error"/>.</summary>
internal sealed class Terminal
{
    public required TextWriter Output { get; init; }

    public required TextWriter Error { get; init; }

    /// <summary>Whether <see cref="Error"/> is a screen, on which a line can be drawn again.</summary>
    public bool IsErrorOnScreen { get; init; }

    public static Terminal OfProcess()
    {
        // Left alone, the encoding would follow the locale or the code page, and a script could not rely on it.
        Console.OutputEncoding = new UTF8Encoding(false);
        return new Terminal
        {
            Output = Console.Out,
            Error = Console.Error,
            IsErrorOnScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
        };
    }

    /// <summary>Relative to the current folder if it lies within it.</summary>
    public static string ShortPath(string fullPath) =>
        Path.GetRelativePath(".", fullPath) is var relative && !relative.StartsWith("..", StringComparison.Ordinal) ? relative : fullPath;

    /// <summary>The same, in quotes if a shell would split it.</summary>
    public static string PathToType(string fullPath) => ShortPath(fullPath) is var path && path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;

    /// <summary>Writes one line to <see cref="Error"/>, without any characters from a user's file that would steer the screen.</summary>
    public void Say(string message) => Error.WriteLine(string.Concat(message.Select(c => char.IsControl(c) ? ' ' : c)));

    /// <summary>For plain text, the same on a screen and in a file.</summary>
    public IAnsiConsole OutputConsole()
    {
        IAnsiConsole console = Create(Output, onScreen: false);
        console.Profile.Width = 120;
        return console;
    }

    public IAnsiConsole ErrorConsole() => Create(Error, IsErrorOnScreen);

    private static IAnsiConsole Create(TextWriter writer, bool onScreen) => AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new AnsiConsoleOutput(writer),
        Ansi = onScreen ? AnsiSupport.Yes : AnsiSupport.No,
        ColorSystem = onScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
        Interactive = onScreen ? InteractionSupport.Yes : InteractionSupport.No,
        Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
    });
}
