using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Cli;

/// <summary>A project command with its options, as the computation of a sweep.</summary>
internal sealed class SweptCommand(ProjectCommand command, ParseResult parsed)
{
    /// <summary>Options that would override a varied key. One that is missing here is still warned of, after the sweep.</summary>
    private static readonly (string Option, string Key)[] Overrides =
    [
        ("--count", "layout.count"), ("--count", "target"), ("--thermal-mw", "target.thermalMW"), ("--thermal-mw", "target.netMW"), ("--thermal-mw", "target.count"),
        ("--pattern", "layout.pattern"), ("--max-flux", "receiver.maxFlux"),
    ];

    /// <summary>The command and its options, in a fixed order. The files of two options are named by each case's project instead.</summary>
    public IReadOnlyList<string> Words => field ??=
    [
        command.Name,
        .. Given.Where(option => option.Option.Name is not ("--weather" or "--layout")).OrderBy(option => option.Option.Name, StringComparer.Ordinal)
            .SelectMany(option => option.Tokens.Select(token => token.Value).Prepend(option.Option.Name)),
    ];

    private IEnumerable<OptionResult> Given => command.Options.Select(parsed.GetResult).OfType<OptionResult>().Where(option => !option.Implicit);

    public SweepOptions OptionsFor(SweepCases cases, OutputFolder folder)
    {
        foreach (var (option, key) in Overrides.Where(pair => Words.Contains(pair.Option)))
        {
            if (cases.Keys.FirstOrDefault(varied => varied != "target.dni" && $"{varied}.".StartsWith($"{key}.", StringComparison.Ordinal)) is { } overridden)
            {
                throw new InvalidInputException($"{overridden} is varied, but {option} replaces it in every case; leave out one of the two.");
            }
        }

        return new SweepOptions { Method = string.Join(' ', Words), ReadOptions = command.ReadOptions(parsed), CheckProject = project => Rehearse(project, folder) };
    }

    public JsonObject Compute(SweepCase one)
    {
        Project project = ProjectFile.Read(one.ProjectPath, command.ReadOptions(parsed) with { LayoutPath = null, WeatherPath = null }, one.CancellationToken);
        return JsonNode.Parse(command.RunInSweep(parsed, project, one.Threads, one.Folder, one.CancellationToken))!.AsObject();
    }

    /// <summary>A command judges its options and its project before it starts to work, which is where a cancelled one stops.</summary>
    private void Rehearse(Project project, OutputFolder folder)
    {
        try
        {
            command.RunInSweep(parsed, project, 1, folder, new CancellationToken(canceled: true));
        }
        catch (OperationCanceledException)
        {
            // It would have started.
        }
        catch (ArgumentException refusal) when (refusal is { ParamName: null } and not InvalidInputException)
        {
            throw new InvalidInputException(refusal.Message, refusal);
        }
    }
}
