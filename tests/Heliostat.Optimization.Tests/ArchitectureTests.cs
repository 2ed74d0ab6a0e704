using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

/// <summary>Holds the source to the shape that <c>docs/architecture.md</c> describes.</summary>
public sealed partial class ArchitectureTests
{
    [TestCase("Heliostat.Efficiency")]
    [TestCase("Heliostat.Optimization")]
    public void A_folder_uses_only_those_that_the_manual_lists_before_it(string project)
    {
        string manual = File.ReadAllText(Path.Combine(TestData.RepositoryRoot, "docs", "architecture.md"));
        string section = manual.Split("\n### ").Single(part => part.StartsWith($"`{project}`", StringComparison.Ordinal)).Split("\n## ")[0];
        List<string> order = [.. FolderRow().Matches(section).Select(row => row.Groups[1].Value)];
        var files = Directory.GetDirectories(Path.Combine(TestData.RepositoryRoot, "src", project))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs"), (folder, path) => (Folder: Path.GetFileName(folder), Name: Path.GetFileName(path), Code: Prose().Replace(File.ReadAllText(path), "")))
            .ToList();
        ILookup<string, string> folderOf = files.SelectMany(file => Declaration().Matches(file.Code), (file, type) => (Type: type.Groups[1].Value, file.Folder)).ToLookup(pair => pair.Type, pair => pair.Folder);

        files.Select(file => file.Folder).Distinct().Should().BeEquivalentTo(order);
        files.SelectMany(file => Name().Matches(file.Code)
                .SelectMany(name => folderOf[name.Value].Where(folder => order.IndexOf(folder) > order.IndexOf(file.Folder)), (name, folder) => $"{file.Folder}/{file.Name} uses {folder}/{name.Value}"))
            .Distinct().Should().BeEmpty();
    }

    [Test]
    public void The_designers_and_the_sizer_reach_the_engines_internals_through_a_door_each()
    {
        using var assembly = new PEReader(File.OpenRead(typeof(FieldDesigner).Assembly.Location));
        MetadataReader metadata = assembly.GetMetadataReader();

        metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => typeof(FieldEvaluator).Assembly.GetType($"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"))
            .Where(type => type is { IsPublic: false })
            .Should().BeEquivalentTo([typeof(SearchOptics), typeof(SizingOptics), typeof(AimingRung)]);
    }

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();

    /// <summary>Comments and strings, which may speak of anything.</summary>
    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex Prose();

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|struct|record|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    /// <summary>A name that is not a member of something else.</summary>
    [GeneratedRegex(@"(?<![.\w])[A-Z]\w*")]
    private static partial Regex Name();
}
