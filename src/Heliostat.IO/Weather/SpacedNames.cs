namespace Heliostat.IO;

/// <summary>Puts headings together again that a table separated by spaces has cut apart, such as "Time Zone" and "DNI (W/m2)".</summary>
internal static class SpacedNames
{
    public const string Mismatch =
        "The cells are separated by spaces, and there are not as many as there are names for them, so some must hold a space. Separate the cells with commas or tabs.";

    /// <summary>Words of SAM's and NSRDB's headings that never end one.</summary>
    private static readonly string[] Openers = ["clearsky", "cloud", "dew", "fill", "local", "precipitable", "relative", "solar", "surface"];

    /// <summary>Those that never begin one.</summary>
    private static readonly string[] Closers = ["angle", "direction", "id", "speed", "units", "zone"];

    public static string[] Join(string[] words)
    {
        List<string> names = [];
        bool isOpen = false;
        foreach (string word in words.SkipWhile(word => word == "#"))
        {
            if (names.Count > 0 && (isOpen || word is ['(' or '[', ..] || Closers.Contains(word, StringComparer.OrdinalIgnoreCase)))
            {
                names[^1] += " " + word;
            }
            else
            {
                names.Add(word);
            }

            isOpen = Openers.Contains(word, StringComparer.OrdinalIgnoreCase);
        }

        return [.. names];
    }
}
