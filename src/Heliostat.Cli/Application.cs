using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Reflection;

namespace Heliostat.Cli;

/// <summary>Parses a command line, runs its command, and turns every failure into one message and an exit code.</summary>
internal static class Application
{
    private const string DebugVariable = "HELIOSTAT_DEBUG";

    public static ExitCode Run(string[] args, Terminal terminal, CancellationToken cancellationToken)
    {
        try
        {
            return Dispatch(args, terminal, cancellationToken);
        }
        catch (Exception thrown)
        {
            Exception failure = thrown is AggregateException parallel ? parallel.Flatten().InnerExceptions[0] : thrown;
            var (code, message) = Explain(failure);
            terminal.Say(code == ExitCode.Cancelled ? message : $"error: {message}");
            if (Environment.GetEnvironmentVariable(DebugVariable) == "1")
            {
                terminal.Error.WriteLine(thrown);
            }

            return code;
        }
    }

    private static (ExitCode Code, string Message) Explain(Exception failure) => failure switch
    {
        OperationCanceledException => (ExitCode.Cancelled, "Cancelled before there was a result."),

        // The library's refusals are worded for users; the runtime's own name a parameter, and are faults of ours.
        ArgumentException { ParamName: null } => (ExitCode.BadInput, failure.Message),
        IOException or UnauthorizedAccessException => (ExitCode.Failed, failure.Message),
        OutOfMemoryException => (ExitCode.Failed, "There is not enough memory for this job."),
        _ => (ExitCode.Failed, $"{failure.Message} This is a fault in heliostat ({failure.GetType().Name}); {DebugVariable}=1 shows where."),
    };

    private static ExitCode Dispatch(string[] args, Terminal terminal, CancellationToken cancellationToken)
    {
        var version = new Option<bool>("--version") { Description = "Show the version" };

        // Not a RootCommand, whose help would show the assembly's name.
        var root = new Command("heliostat", "Evaluates, optimizes and designs the mirror field of a solar power tower.")
        {
            new HelpOption(),
            version,
            new InitCommand(),
            new EvaluateCommand(),
            new OptimizeCommand(),
            new DesignCommand(),
            new SizeCommand(),
            new RefineCommand(),
            new SimulateCommand(),
            new FluxCommand(),
            new AimCommand(),
            new TraceCommand(),
            new ExportCommand(),
            new ImportCommand(),
        };
        var sweep = new SweepCommand([.. root.Subcommands.OfType<ProjectCommand>()]);
        root.Add(sweep);
        args = sweep.TakeOptionsOfCommandIn(args);
        ParseResult parsed = root.Parse(args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is HelpAction)
        {
            return (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }

        if (parsed.GetResult(version) is { Implicit: false })
        {
            terminal.Output.WriteLine(typeof(Application).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion);
            return ExitCode.Done;
        }

        if (Misuse(parsed) is { } misuse)
        {
            string name = parsed.CommandResult.Command is ToolCommand command ? $"heliostat {command.Name}" : "heliostat";
            terminal.Say($"error: {misuse} See `{name} --help`.");
            return ExitCode.BadInput;
        }

        return ((ToolCommand)parsed.CommandResult.Command).Run(parsed, terminal, cancellationToken);
    }

    private static string? Misuse(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command is not ToolCommand)
        {
            string given = parsed.UnmatchedTokens is [var first, ..] ? $"\"{first}\"" : "missing";
            return $"The command is {given}; it must be one of {string.Join(", ", command.Subcommands.Select(known => known.Name))}.";
        }

        // The parser would take a misspelt option for the project's path, and then complain of the path.
        Token? stray = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal));
        OptionResult? repeated = parsed.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(option => option is { Option: Flag, IdentifierTokenCount: > 1 });
        return stray is not null ? $"{command.Name} has no option {stray.Value}; it has {string.Join(", ", command.Options.Where(option => !option.Hidden).Select(option => option.Name))}."
            : repeated is not null ? $"{repeated.Option.Name} is given more than once."
            : parsed.Errors is [var error, ..] ? error.Message
            : null;
    }
}
