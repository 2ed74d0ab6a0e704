using System.Reflection;

namespace Heliostat.IO.Tests;

/// <summary>A program that was compiled against any release runs with today's libraries.</summary>
public class ReleasedApiTests
{
    private const string ReleaseVariable = "HELIOSTAT_RELEASE";

    private static IEnumerable<string> Libraries =>
        Directory.GetDirectories(Path.Combine(TestData.RepositoryRoot, "src")).Where(folder => File.Exists(Path.Combine(folder, "PublicAPI.Shipped.txt"))).Select(folder => Path.GetFileName(folder));

    [TestCaseSource(nameof(Libraries))]
    public void Everything_that_was_released_still_holds(string library) =>
        File.ReadLines(RecordOf(library)).Except(SurfaceOf(library)).Should().BeEmpty("compiled programs rely on it; mend the library, never the record");

    [TestCaseSource(nameof(Libraries))]
    public void What_is_shipped_is_on_record(string library)
    {
        string record = RecordOf(library);
        if (Environment.GetEnvironmentVariable(ReleaseVariable) == "1")
        {
            File.WriteAllText(record, string.Concat(File.ReadAllLines(record).Union(SurfaceOf(library)).Order(StringComparer.Ordinal).Select(fact => fact + "\n")));
        }

        // A release moves every entry of this file to the shipped one.
        bool isAllShipped = File.ReadLines(Path.Combine(TestData.RepositoryRoot, "src", library, "PublicAPI.Unshipped.txt")).All(line => line is "" or ['#', ..]);
        (isAllShipped ? SurfaceOf(library).Except(File.ReadLines(record)) : []).Should().BeEmpty($"running this test with {ReleaseVariable}=1 puts it there");
    }

    [TestCase(typeof(Changed.AnotherOptional.Sample))]
    [TestCase(typeof(Changed.AnotherDefault.Sample))]
    [TestCase(typeof(Changed.InitToSet.Sample))]
    [TestCase(typeof(Changed.Required.Sample))]
    [TestCase(typeof(Changed.Sealed.Sample))]
    [TestCase(typeof(Changed.NoInterface.Sample))]
    public void A_break_loses_a_line(Type changed) => Facts(typeof(Released.Sample)).Except(Facts(changed)).Should().NotBeEmpty();

    [Test]
    public void An_addition_loses_none() => Facts(typeof(Changed.Extended.Sample)).Should().Contain(Facts(typeof(Released.Sample)));

    private static string RecordOf(string library) => Path.Combine(TestData.RepositoryRoot, "tests", "data", "released-api", library + ".txt");

    private static IEnumerable<string> SurfaceOf(string library) => BinarySurface.Of(Assembly.Load(library).GetExportedTypes());

    private static IEnumerable<string> Facts(Type sample) => BinarySurface.Of([sample]).Select(fact => fact.Replace(sample.ToString(), "", StringComparison.Ordinal));

    public interface IMark;

    public static class Released { public class Sample(int size = 1) : IMark { public int Size { get; init; } = size; } }

    public static class Changed
    {
        public static class AnotherOptional { public class Sample(int size = 1, int more = 0) : IMark { public int Size { get; init; } = size + more; } }

        public static class AnotherDefault { public class Sample(int size = 2) : IMark { public int Size { get; init; } = size; } }

        public static class InitToSet { public class Sample(int size = 1) : IMark { public int Size { get; set; } = size; } }

        public static class Required { public class Sample(int size = 1) : IMark { public required int Size { get; init; } = size; } }

        public static class Sealed { public sealed class Sample(int size = 1) : IMark { public int Size { get; init; } = size; } }

        public static class NoInterface { public class Sample(int size = 1) { public int Size { get; init; } = size; } }

        public static class Extended { public class Sample(int size = 1) : IMark { public int Size { get; init; } = size; public int More { get; init; } } }
    }
}
