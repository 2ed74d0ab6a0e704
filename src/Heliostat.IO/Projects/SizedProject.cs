using System.Text;
using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.Optimization;

namespace Heliostat.IO;

/// <summary>Saves a sized plant as a project that runs as it is.</summary>
public static class SizedProject
{
    private const string ProjectName = "project.json";
    private const string LayoutName = "layout.csv";

    /// <summary>
    /// Writes <c>project.json</c> and its <c>layout.csv</c>. It is the given project with the new sizes and layout, and without its
    /// comments. Weather and land files stay where they are, and the paths lead to them from the new folder.
    /// </summary>
    /// <param name="folder">Where to write.</param>
    /// <param name="project">The project whose plant was sized.</param>
    /// <param name="sized">The result.</param>
    /// <returns>The absolute paths of the two files.</returns>
    /// <exception cref="InvalidInputException">The plant differs from the project's in more than its sizes, or the folder cannot be written to.</exception>
    public static IReadOnlyList<string> Write(OutputFolder folder, Project project, SizingResult sized)
    {
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentNullException.ThrowIfNull(project);
        ArgumentNullException.ThrowIfNull(sized);
        Plant plant = sized.Variables.Where(variable => variable.Read is not null).Aggregate(project.Plant, (changed, variable) => variable.Apply(changed, sized.Parameters[variable.Name]));
        if (plant != sized.Plant)
        {
            throw new InvalidInputException(
                "The sized plant differs from the project's in more than its sizes, as after a variable or a model of your own, so no project is written. LayoutFile saves its field.");
        }

        var source = new CaseProject(project.InputFiles[0], new SweepCases(), project.Source.Options, project.Source.Text);
        JsonObject root = source.Json(0);
        foreach (JsonNode node in CaseProject.Strings(root).ToList())
        {
            // A path that the project gives whole stays whole.
            if ((string)node! is var text && source.FileNamed(text, project.InputFiles) is { } file && !(Path.IsPathFullyQualified(text) && project.Source.Text.Contains(node.ToJsonString(CaseProject.Indented), StringComparison.Ordinal)))
            {
                node.ReplaceWith(Path.GetRelativePath(folder.FullPath, file).Replace(Path.DirectorySeparatorChar, '/'));
            }
        }

        SetSizes(root, plant, sized.Parameters);
        root["layout"] = new JsonObject { ["file"] = LayoutName };
        return folder.WriteAll(new Dictionary<string, Action<Stream>>
        {
            [ProjectName] = stream => stream.Write(Encoding.UTF8.GetBytes(root.ToJsonString(CaseProject.Indented) + "\n")),
            [LayoutName] = stream => LayoutFile.WriteFor(stream, plant, sized.Field),
        });
    }

    private static void SetSizes(JsonObject root, Plant plant, IReadOnlyDictionary<string, double> parameters)
    {
        foreach (var (key, value) in parameters.Where(parameter => SizingSection.Rule.Find(parameter.Key) is not null))
        {
            Only(key.Split('.')[0])?[key.Split('.')[1]] = value;
        }

        // What follows from those.
        Only("receiver")!["z"]?.ReplaceWith(plant.Receiver.Center?.Z);
        Only("heliostat")!["pivotHeight"]?.ReplaceWith(plant.Mirror.PivotHeightMeters);
        Only("heliostat")!["minSpacing"]?.ReplaceWith(plant.Mirror.MinSpacingMeters);

        // A project may list its one part under the plural.
        JsonNode? Only(string name) => root[name] ?? (root[name + "s"] is JsonObject named ? named.First().Value : root[name + "s"]?[0]);
    }
}
