using System.CommandLine;
using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.IO;
using static System.FormattableString;

namespace Heliostat.Cli;

internal sealed class ImportCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A SolarPILOT project (.spt)" };
    private readonly Flag _folder = new("--out", "DIR", "Where to write project.json, layout.csv and weather.csv");
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object in place of the list", Arity = ArgumentArity.Zero };

    public ImportCommand()
        : base("import", "Turn a SolarPILOT project into one of ours, and list what was not carried over")
    {
        Add(_file);
        Add(_folder);
        Add(_json);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
    {
        string folder = _folder.Text(parsed) ?? throw new InvalidInputException("--out is missing; it must name the folder for the project.");
        var import = SolarPilotImport.Read(parsed.GetRequiredValue(_file));
        IReadOnlyList<string> files = import.Write(folder);
        foreach (string warning in import.Warnings)
        {
            terminal.Say($"warning: {warning}");
        }

        terminal.Output.Write(parsed.GetValue(_json) ? Json(import, files) : string.Concat(Lines(import, files).Select(line => line + "\n")));
        return ExitCode.Done;
    }

    /// <summary>What matters most comes last, where a long list does not push it off the screen.</summary>
    private static IEnumerable<string> Lines(SolarPilotImport import, IReadOnlyList<string> files)
    {
        ILookup<bool, SkippedSetting> skipped = import.NotCarriedOver.ToLookup(setting => setting.ChangesResults);
        IEnumerable<string> idle = skipped[false].GroupBy(setting => setting.Name[..setting.Name.LastIndexOf('.')])
            .Select(component => $"  {component.Key}: {string.Join(", ", component.Select(setting => setting.Name[(component.Key.Length + 1)..]))}");
        IEnumerable<string> changed = skipped[true].GroupBy(setting => setting.Reason)
            .Select(alike => $"  {string.Join(", ", alike.Select(setting => $"{setting.Name} {setting.Value}"))}\n      {alike.Key}");
        return
        [
            .. Under("Without a counterpart, such as the settings of SolarPILOT's own layouts, searches and plots:", [.. idle]),
            .. Under("Not carried over as it was:", [.. changed]),
            $"Wrote {string.Join(", ", files.Select(Terminal.ShortPath))}",
            import.Field is { } field ? Invariant($"The layout has {field.Count:N0} heliostats.") : "The project has no layout.",
            $"Next: heliostat {(import.Field is null ? "design" : "simulate")} {Terminal.PathToType(files[0])} --out out",
        ];

        static string[] Under(string heading, string[] lines) => lines.Length == 0 ? [] : [heading, .. lines, ""];
    }

    private static string Json(SolarPilotImport import, IReadOnlyList<string> files) => new Summary()
        .Add("count", import.Field?.Count ?? 0)
        .AddNode("notCarriedOver", new JsonArray([.. import.NotCarriedOver.Select(setting =>
            new JsonObject { ["name"] = setting.Name, ["value"] = setting.Value, ["reason"] = setting.Reason, ["changesResults"] = setting.ChangesResults })]))
        .Add("files", files)
        .Add("warnings", import.Warnings)
        .ToJson();
}
