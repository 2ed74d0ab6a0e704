using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>How a text table separates its cells and spells its numbers.</summary>
/// <param name="Delimiter">A space stands for any run of spaces and tabs.</param>
/// <param name="Numbers">What a point and a comma mean inside a cell.</param>
internal sealed partial record Dialect(char Delimiter, NumberFormat Numbers)
{
    private const int VotingLines = 300;

    /// <summary>In order of preference.</summary>
    private const string Delimiters = "\t;|, ";

    public bool IsSpaced => Delimiter == ' ';

    /// <summary>
    /// Each line votes for the delimiter that turns most of it into numbers, and with that share as its weight, so that
    /// titles count for little.
    /// </summary>
    public static Dialect Detect(IReadOnlyList<string> lines)
    {
        double[] votes = new double[Delimiters.Length];
        foreach (string line in lines.Where(line => line.Any(char.IsAsciiDigit) && !line.StartsWith('#')).Take(VotingLines))
        {
            // A stand-in for each quoted cell keeps the delimiters inside it out of the count.
            string bare = QuotedCell().Replace(line, match => NumberFormat.IsNumeric(match.ValueSpan.Trim('"')) ? "0" : "a");
            int[] scores = [.. Delimiters.Select(delimiter => NumericLength(bare, delimiter))];
            int best = Array.IndexOf(scores, scores[..^1].Max());

            // Names and dates hold spaces, so these compete only with the comma, which may be a decimal mark.
            best = scores[^1] > scores[best] && (scores[best] == 0 || Delimiters[best] == ',') ? Delimiters.Length - 1 : best;
            votes[best] += (double)scores[best] / bare.Length;
        }

        char winner = votes.Max() > 0
            ? Delimiters[Array.IndexOf(votes, votes.Max())]
            : Delimiters[..^1].FirstOrDefault(delimiter => lines.Any(line => line.Contains(delimiter, StringComparison.Ordinal)), ',');
        return new Dialect(winner, NumberFormat.Detect(lines.SelectMany(line => LooseCells(line, winner)), winner));
    }

    /// <summary>Cuts a line that has no quotes.</summary>
    public static void Split(ReadOnlyMemory<char> line, char delimiter, List<ReadOnlyMemory<char>> cells)
    {
        bool isSpaced = delimiter == ' ';
        ReadOnlySpan<char> text = line.Span;
        int start = 0;
        for (int index = 0; index <= text.Length; index++)
        {
            if (index == text.Length || text[index] == delimiter || (isSpaced && text[index] == '\t'))
            {
                if (index > start || !isSpaced)
                {
                    cells.Add(line[start..index]);
                }

                start = index + 1;
            }
        }
    }

    private static List<ReadOnlyMemory<char>> Split(string line, char delimiter)
    {
        List<ReadOnlyMemory<char>> cells = [];
        Split(line.AsMemory(), delimiter, cells);
        cells.RemoveAll(cell => cell.Span.IsWhiteSpace());
        return cells;
    }

    private static int NumericLength(string line, char delimiter) =>
        Split(line, delimiter) is { Count: > 1 } cells
            ? cells.Where(cell => NumberFormat.IsNumeric(cell.Span) && (delimiter != ' ' || cell.Span.Count(',') < 2)).Sum(cell => cell.Span.Trim().Length)
            : 0;

    /// <summary>A line's cells in no particular order.</summary>
    private static IEnumerable<ReadOnlyMemory<char>> LooseCells(string line, char delimiter) => line.Contains('"', StringComparison.Ordinal)
        ? Split(QuotedCell().Replace(line, ""), delimiter).Concat(QuotedCell().Matches(line).Select(match => match.Value.AsMemory().Trim('"')))
        : Split(line, delimiter);

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedCell();
}
