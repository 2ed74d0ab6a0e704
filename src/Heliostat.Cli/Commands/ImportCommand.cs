using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.IO;
using static System.FormattableString;

namespace Heliostat.Cli;

internal sealed class ImportCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A SolarPILOT project (.spt)" };
    private readonly Flag _folder = new("--out", "DIR", "Where to write project.json, layout.csv and weather.csv");
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON" };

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

        foreach (string line in parsed.GetValue(_json) ? [Json(import, files)] : Lines(import, files))
        {
            terminal.Output.WriteLine(line);
        }

        return ExitCode.Done;
    }

    private static IEnumerable<string> Lines(SolarPilotImport import, IReadOnlyList<string> files)
    {
        yield return $"Wrote {string.Join(", ", files.Select(Terminal.ShortPath))}";
        yield return import.Field is { } field ? Invariant($"The layout has {field.Count:N0} heliostats.") : "The project has no layout; `heliostat design` makes one.";
        ILookup<bool, SkippedSetting> skipped = import.NotCarriedOver.ToLookup(setting => setting.ChangesResults);
        yield return "\nNot carried over as it was:";
        foreach (var alike in skipped[true].GroupBy(setting => setting.Reason))
        {
            yield return $"  {string.Join(", ", alike.Select(setting => $"{setting.Name} {setting.Value}"))}\n      {alike.Key}";
        }

        foreach (var (index, component) in skipped[false].GroupBy(setting => setting.Name[..setting.Name.LastIndexOf('.')]).Index())
        {
            string names = string.Join(", ", component.Select(setting => setting.Name[(component.Key.Length + 1)..]));
            yield return $"{(index == 0 ? "\nWithout a counterpart, such as the settings of SolarPILOT's own layouts, searches and plots:\n" : "")}  {component.Key}: {names}";
        }
    }

    private static string Json(SolarPilotImport import, IReadOnlyList<string> files) => new JsonObject
    {
        ["command"] = "import",
        ["count"] = import.Field?.Count ?? 0,
        ["notCarriedOver"] = new JsonArray([.. import.NotCarriedOver.Select(setting =>
            new JsonObject { ["name"] = setting.Name, ["value"] = setting.Value, ["reason"] = setting.Reason, ["changesResults"] = setting.ChangesResults })]),
        ["warnings"] = new JsonArray([.. import.Warnings.Select(warning => (JsonNode)warning)]),
        ["files"] = new JsonArray([.. files.Select(file => (JsonNode)file)]),
    }.ToJsonString(new JsonSerializerOptions { WriteIndented = true });
}
