using System.Globalization;

namespace Heliostat.Testing;

/// <summary>Finds the files that tests read.</summary>
internal static class TestData
{
    private const string PublicDataVariable = "HELIOSTAT_PUBLIC_DATA";

    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    /// <summary>A file of the cases with known answers, such as <c>exact/expected.csv</c>.</summary>
    public static string Reference(string relativePath) =>
        Path.Combine(RepositoryRoot, "tests", "data", "reference", relativePath);

    /// <summary>Someone else's file, which the repository may not hold. Skips the test where there are none.</summary>
    public static string Public(string relativePath)
    {
        string? folder = Environment.GetEnvironmentVariable(PublicDataVariable);
        if (string.IsNullOrEmpty(folder))
        {
            Assert.Ignore($"Set {PublicDataVariable} to a folder that holds {relativePath}.");
        }

        return Path.GetFullPath(Path.Combine(folder, relativePath), RepositoryRoot);
    }

    /// <summary>The rows of a plain reference table, by column name.</summary>
    public static IEnumerable<Dictionary<string, string>> ReferenceRows(string relativePath)
    {
        string[][] lines = [.. File.ReadLines(Reference(relativePath)).Select(line => line.Split(','))];
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Heliostat.Optimization.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
