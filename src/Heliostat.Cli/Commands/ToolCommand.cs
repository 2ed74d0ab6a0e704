using System.CommandLine;

namespace Heliostat.Cli;

/// <summary>A command of the tool. It throws on failure; <see cref="Application"/> words the message.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    public abstract ExitCode Run(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken);
}
