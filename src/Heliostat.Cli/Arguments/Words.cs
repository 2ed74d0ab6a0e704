using System.Text.Json;
using Heliostat.Core;

namespace Heliostat.Cli;

/// <summary>The library's enumerations as words of the command line.</summary>
internal static class Words
{
    public static string Of(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>In any letter case, and never by number.</summary>
    public static T? Find<T>(string word)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(word, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(word, ignoreCase: true) : null;

    public static T Choose<T>(string subject, string word)
        where T : struct, Enum =>
        Find<T>(word) ?? throw new InvalidInputException(
            $"{subject} is \"{word}\"; it must be one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}.");
}
