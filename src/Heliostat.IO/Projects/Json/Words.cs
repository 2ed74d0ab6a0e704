namespace Heliostat.IO;

/// <summary>Helps messages to say what was probably meant.</summary>
internal static class Words
{
    /// <summary>"a, b or c".</summary>
    public static string Alternatives(IEnumerable<string> words) =>
        words.ToArray() is [_, .., var last] all ? $"{string.Join(", ", all[..^1])} or {last}" : string.Concat(words);

    /// <summary>The candidate that starts as the word does (a unit left off or added), or else is the fewest edits away.</summary>
    public static string Nearest(string word, IEnumerable<string> candidates)
    {
        string typed = JsonItem.Shorten(word).ToUpperInvariant();
        return candidates.MinBy(candidate => (!SharesStart(typed, candidate.ToUpperInvariant()), EditDistance(typed, candidate.ToUpperInvariant())))!;
    }

    private static bool SharesStart(string a, string b) =>
        Math.Min(a.Length, b.Length) >= 3 && (a.StartsWith(b, StringComparison.Ordinal) || b.StartsWith(a, StringComparison.Ordinal));

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (letter == b[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[^1];
    }
}
