using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.Optimization;

namespace Heliostat.IO;

/// <summary>Reads project files: JSON, with comments and trailing commas, that describes a plant, its land and its layout.</summary>
/// <example><c>Project project = ProjectFile.Read("project.json");</c></example>
public static class ProjectFile
{
    /// <summary>Room for a million inline corners.</summary>
    internal const int MaxBytes = 32 << 20;

    /// <summary>Reads a project and the weather, land and layout files that it names. Its paths are relative to its own folder.</summary>
    /// <param name="path">The project file, of at most 32 MB.</param>
    /// <param name="options">Replacements for some of its entries; null for none.</param>
    /// <param name="cancellationToken">Stops the reading of large files.</param>
    /// <exception cref="InvalidFileException">A file is missing or wrong. The message names the file, the line, the key, the value and what is allowed.</exception>
    public static Project Read(string path, ProjectReadOptions? options = null, CancellationToken cancellationToken = default) =>
        Parse(ReadText(path), path, options, cancellationToken);

    /// <summary>The JSON schema (draft 7) of the project file, with which editors complete and check it.</summary>
    public static string GetSchema()
    {
        JsonObject schema = ProjectKeys.Root.Schema();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Heliostat project");

        // Visual Studio Code reads these two from the schema.
        schema.Insert(2, "allowComments", true);
        schema.Insert(3, "allowTrailingCommas", true);
        return schema.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";
    }

    internal static string ReadText(string path)
    {
        using var file = InputFile.Open(path, MaxBytes);
        return file.ReadAllText();
    }

    internal static Project Parse(string text, string path, ProjectReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        JsonItem root = JsonItemReader.Read(text, path, ProjectKeys.Root);

        // Before the other keys, since a newer format may have keys that are unknown here.
        if (root["version"] is { Kind: JsonValueKind.Number, Number: > ProjectKeys.Version } version)
        {
            throw version.Error(FormattableString.Invariant(
                $"version is {version.Quoted}; this release reads version {ProjectKeys.Version}. The file needs a newer release."));
        }

        ProjectKeys.Root.Check(root);
        var reading = new ProjectReading(root, options ?? new ProjectReadOptions(), cancellationToken);
        Plant plant = HardwareSections.Read(reading) with
        {
            SunShape = SunSection.Rule.Read(root["sun"], reading),
            Operation = OperationSection.Read(reading),
            Costs = CostsSection.Rule.Read(root["costs"], reading),
        };
        var evaluation = ModelsSection.Rule.Read(root["models"], reading) with { Sampling = SamplingSection.Read(reading) };
        Land land = LandSection.Read(reading);
        plant = LandSection.Shade(plant, land, reading);
        var layout = LayoutSection.Read(reading, plant, land);
        DesignTarget? target = root["target"] is { } goal ? TargetSection.Rule.Read(goal, reading) : null;
        IdleSettings.Warn(reading, plant, evaluation);
        return new Project(plant, evaluation, land, layout.Field, () => target ?? throw root.Error("target is missing; a design needs \"target\": {\"count\": 500} or {\"thermalMW\": 50}, or for the heat in the fluid {\"netMW\": 50}."))
        {
            Pattern = layout.Pattern,
            LayoutPath = layout.Path,
            Target = target,
            SizingVariables = SizingSection.Read(root["sizing"], plant),
            Source = (text, reading.Options),
            Warnings = [.. reading.Warnings],
            InputFiles = [.. reading.InputFiles.Distinct()],
        };
    }
}
