using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Templates' names as a project file allows them.</summary>
internal static class SptNames
{
    private const int Longest = 50;

    public static string[] Of(IEnumerable<SptComponent> templates, string variable)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return [.. templates.Select(template =>
        {
            string plain = string.Concat(template.Text(variable).Where(character => !char.IsControl(character) && !char.IsSurrogate(character)).Take(Longest)).TrimStart('#', ' ').Trim();
            string stem = plain is [not '#', ..] ? plain : template.Kind;
            return Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? stem : Invariant($"{stem} ({count})")).First(taken.Add);
        })];
    }
}
