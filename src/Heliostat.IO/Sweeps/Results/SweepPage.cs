using static System.FormattableString;
using static Heliostat.IO.ReportPage;

namespace Heliostat.IO;

/// <summary>A sweep's report. It has no script, and every string that a user could have written goes through <see cref="ReportPage.Text"/>.</summary>
internal static class SweepPage
{
    private const int ListedCases = 10;

    /// <summary>A longer value, such as a path, is set in small type.</summary>
    private const int LongestFigure = 14;

    public static string Render(SweepResult sweep, string method) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>Sweep of {Text(string.Join(", ", sweep.Keys))}</title>
        <style>{Resource("report.css")}</style>
        </head>
        <body>
        <header>
        <h1>Sweep of {Text(string.Join(", ", sweep.Keys))}</h1>
        <p>{Text(method.Length > 0 ? method + ": " : "")}{string.Join(", ", sweep.Rows.CountBy(row => row.Status).OrderBy(count => count.Key, StringComparer.Ordinal).Select(count => Invariant($"{count.Value:N0} {count.Key}")))}</p>
        </header>
        <main>
        {Best(sweep)}
        {Warnings([.. sweep.Warnings])}
        <section class="plots" aria-label="Plots">
        {string.Join('\n', SweepPlots.Draw(sweep).Select(plot => $"<figure class=\"card\">{plot.Svg}</figure>"))}
        </section>
        {Cases("The best cases", sweep, sweep.Ranked, sweep.ResultName, row => Invariant($"{row.Numbers[sweep.ResultName]:G7}"))}
        {Cases("Failed cases", sweep, [.. sweep.Rows.Where(row => row.Error is not null)], "Reason", row => row.Error!)}
        </main>
        <footer>Every case and result is in sweep.csv. Made by Heliostat.Optimization {typeof(SweepPage).Assembly.GetName().Version?.ToString(3)}.</footer>
        </body>
        </html>

        """;

    private static string Best(SweepResult sweep) => sweep.Best is not { } best ? "" :
        "<dl class=\"figures sweep\">"
        + Figure(($"{(sweep.Minimize ? "Least" : "Highest")} {sweep.ResultName}", Invariant($"{best.Numbers[sweep.ResultName]:G6}"), ""))
        + string.Concat(best.Values.Select(value => Figure(value.Value.Length > LongestFigure ? ($"at {value.Key}", "", value.Value) : ($"at {value.Key}", value.Value.Length > 0 ? value.Value : "as given", ""))))
        + "</dl>";

    private static string Cases(string title, SweepResult sweep, IReadOnlyList<SweepRow> rows, string heading, Func<SweepRow, string> outcome) => rows.Count == 0 ? "" :
        Invariant($"<section class=\"card cases\"><h2>{title}{(rows.Count > ListedCases ? Invariant($": {ListedCases} of {rows.Count:N0}") : "")}</h2><table>")
        + Row("th", [.. sweep.Keys, heading, "Folder"])
        + string.Concat(rows.Take(ListedCases).Select(row => Row("td", [.. row.Values.Values, outcome(row), row.Folder])))
        + "</table></section>";

    private static string Row(string tag, string[] cells) => $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Text(cell)}</{tag}>"))}</tr>";
}
