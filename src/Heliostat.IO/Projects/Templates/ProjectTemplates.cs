using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Starts a new project.</summary>
public static class ProjectTemplates
{
    private const string ProjectName = "project.json";
    private const string SchemaName = "project.schema.json";

    /// <summary>Writes <c>project.json</c>, and beside it <c>project.schema.json</c> for editors unless there is one. It replaces no file.</summary>
    /// <param name="template">The project to start from.</param>
    /// <param name="folder">Where to write; it is created if need be.</param>
    /// <param name="weatherPath">A weather file that gives the site and its year, or null for the template's clear-sky site. A relative path stays relative, to the project.</param>
    /// <returns>The absolute paths of the files written, the project's first.</returns>
    /// <exception cref="InvalidInputException">The folder has a project already or cannot be written to, or the weather file does not exist.</exception>
    public static IReadOnlyList<string> Write(ProjectTemplate template, string folder, string? weatherPath = null)
    {
        var output = new OutputFolder(folder);
        string text = TextOf(Check.Defined(template, nameof(template)));
        var texts = new Dictionary<string, string> { [ProjectName] = weatherPath is null ? text : WithWeather(text, weatherPath, output.FullPath) };
        if (Path.Combine(output.FullPath, ProjectName) is var project && Path.Exists(project))
        {
            throw new InvalidFileException(project, null, null, "There is a project here already, and it is left as it is. Choose another folder.");
        }

        if (!Path.Exists(Path.Combine(output.FullPath, SchemaName)))
        {
            texts[SchemaName] = ProjectFile.GetSchema();
        }

        return output.WriteAll(texts.ToDictionary(file => file.Key, Action<Stream> (file) => stream => stream.Write(Encoding.UTF8.GetBytes(file.Value))));
    }

    private static string TextOf(ProjectTemplate template)
    {
        using var reader = new StreamReader(typeof(ProjectTemplates).Assembly.GetManifestResourceStream($"{template.ToString().ToLowerInvariant()}.json")!);
        return reader.ReadToEnd();
    }

    private static string WithWeather(string text, string weatherPath, string folder)
    {
        if (!File.Exists(weatherPath))
        {
            throw new InvalidFileException(weatherPath, null, null, "There is no such file.");
        }

        const string opening = "\"site\": {";
        int start = text.IndexOf(opening, StringComparison.Ordinal) + opening.Length;
        string path = (Path.IsPathFullyQualified(weatherPath) ? weatherPath : Path.GetRelativePath(folder, weatherPath)).Replace(Path.DirectorySeparatorChar, '/');
        return $$"""
            {{text[..start]}}
                // The file gives the place. A plain table does not, and needs "latitude" and "longitude" here.
                "weather": "{{JsonEncodedText.Encode(path, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}}"
              {{text[text.IndexOf('}', start)..]}}
            """;
    }
}
