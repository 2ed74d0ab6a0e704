using System.Text.RegularExpressions;
using Heliostat.IO;

namespace Heliostat.Testing;

/// <summary>Loads the project files of the cases with known answers. A test project that references Heliostat.IO gets it by setting <c>UseReferenceCases</c>.</summary>
internal static class ReferenceCase
{
    /// <summary>A case such as <c>exact/ps10.json</c>. Skips the test if the case needs a public file and there are none.</summary>
    public static Project Load(string relativePath)
    {
        string path = TestData.Reference(relativePath);
        string text = File.ReadAllText(path);
        return ProjectFile.Read(path, new ProjectReadOptions { LayoutPath = PublicFile(text, "file"), WeatherPath = PublicFile(text, "weather") });
    }

    private static string? PublicFile(string project, string key) =>
        Regex.Match(project, $"\"{key}\": *\"(?:\\.\\./)+public/([^\"]+)\"") is { Success: true } match ? TestData.Public(match.Groups[1].Value) : null;
}
