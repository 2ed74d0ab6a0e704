using System.CommandLine;
using Heliostat.IO;

namespace Heliostat.Cli;

internal sealed class InitCommand : ToolCommand
{
    private readonly Argument<string?> _template = new("paper|tower")
    {
        Description = "paper (the plant of Cruz et al. 2018) or tower (50 MW, with a flux limit, heat loss and costs) [default: paper]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string?> _folder = new("DIR") { Description = "Where to write [default: here]", Arity = ArgumentArity.ZeroOrOne };
    private readonly Flag _weather = new("--weather", "FILE", "A weather file that gives the site and its year");

    public InitCommand()
        : base("init", "Write a commented project that runs as it is, and its JSON schema")
    {
        Add(_template);
        Add(_folder);
        Add(_weather);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
    {
        var (template, folder) = (parsed.GetValue(_template), parsed.GetValue(_folder)) switch
        {
            ({ } name, { } path) => (Words.Choose<ProjectTemplate>("The template", name), path),
            ({ } name, null) when Words.Find<ProjectTemplate>(name) is { } named => (named, "."),
            var (path, _) => (ProjectTemplate.Paper, path ?? "."),
        };
        IReadOnlyList<string> files = ProjectTemplates.Write(template, folder, _weather.Text(parsed));
        string project = Terminal.ShortPath(files[0]);
        terminal.Output.WriteLine($"Wrote the {Words.Of(template)} template: {string.Join(", ", files.Select(Terminal.ShortPath))}");
        terminal.Output.WriteLine($"Next: heliostat {(template == ProjectTemplate.Paper ? "optimize" : "size")} {(project.Contains(' ', StringComparison.Ordinal) ? $"\"{project}\"" : project)} --out out");
        return ExitCode.Done;
    }
}
