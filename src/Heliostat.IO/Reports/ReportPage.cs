using System.Net;
using Heliostat.Efficiency;
using Heliostat.Optimization;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The report's markup. Every string that a user could have written goes through <see cref="Text"/>.</summary>
internal static class ReportPage
{
    /// <summary>For the map that stands in where scripts are off, as in a mail program's preview.</summary>
    private const int StillMapMarkers = 1500;

    public static string Render(EvaluationOptions models, FieldResult result, ReportOptions options, IEnumerable<Plot> plots) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        <title>{Text(options.Title)}</title>
        <style>{Resource("report.css")}</style>
        </head>
        <body>
        <header>
        <h1>{Text(options.Title)}</h1>
        <p>{Text(Headline.Summary(result))}</p>
        </header>
        <main>
        <dl class="figures">{string.Concat(Headline.Figures(result, options.FluxMaps, options.Simulation).Select(Figure))}</dl>
        {Warnings([.. options.Warnings.Concat(WarningsOf(result, options)).Distinct()])}
        {Sizes(options.Sizing)}{FieldMap(result, options)}{Receivers([.. Headline.ByReceiver(result, options.FluxMaps, options.Simulation)])}
        <section class="plots" aria-label="Plots">
        {string.Join('\n', plots.Select(plot => $"<figure class=\"card\">{plot.Svg}</figure>"))}
        </section>
        <section class="card" id="assumptions">
        <h2>Assumptions</h2>
        <div class="groups">
        {string.Join('\n', Assumptions.Of(models, result, options).Select(Group))}
        </div>
        </section>
        </main>
        <footer>Efficiency is the power on the receiver over DNI × mirror area. Each factor is the power after its loss over the power before it,
        so the five multiply to the efficiency. Made by Heliostat.Optimization {typeof(ReportPage).Assembly.GetName().Version?.ToString(3)}.</footer>
        <script type="application/json" id="field-data">{FieldMapData.ToJson(result, options.Land)}</script>
        <script>{Resource("field-map.js")}</script>
        </body>
        </html>

        """;

    public static string Text(string? text) => WebUtility.HtmlEncode(text) ?? "";

    public static string Figure((string Label, string Value, string Unit) figure) =>
        $"<div class=\"card\"><dt>{Text(figure.Label)}</dt><dd>{Text(figure.Value)} <small>{Text(figure.Unit)}</small></dd></div>";

    public static string Warnings(string[] warnings) => warnings.Length == 0 ? "" :
        $"<section class=\"card\" id=\"warnings\"><h2>Warnings</h2><ul>{string.Concat(warnings.Select(warning => $"<li>{Text(warning)}</li>"))}</ul></section>";

    /// <summary>A sizing has its own words on the flux.</summary>
    private static IEnumerable<string> WarningsOf(FieldResult result, ReportOptions options) => options.Sizing?.Warnings
        ?? (options.Simulation?.Warnings ?? result.Warnings).Concat(options.FluxMaps.SelectMany(map => map.Warnings.Concat(FluxSection.Warnings(map))));

    private static string Sizes(SizingResult? sized) => sized is null ? "" : $"""
        <section class="card" id="sizes">
        <div class="groups">{Group(new("Sizes", [.. sized.Variables.Select(variable => (variable.Name, Size(variable, sized)))]))}</div>
        <div><h2>What holds it back</h2><ul>{string.Concat(sized.BindingLimits.DefaultIfEmpty("No limit binds.").Select(limit => $"<li>{Text(limit)}</li>"))}</ul></div>
        </section>
        """;

    private static string Size(SizingVariable variable, SizingResult sized) => Invariant($"{sized.Parameters[variable.Name]:G6}{(variable.IsLength ? " m" : "")}") + (variable.Min == variable.Max ? ", fixed"
        : Invariant($", {(sized.VariablesAtRangeEnd.Contains(variable.Name) ? "an end of" : "within")} {variable.Min:G4} to {variable.Max:G4}"));

    private static string Receivers(AssumptionGroup[] receivers) => receivers.Length == 0 ? "" :
        $"<section class=\"card\" id=\"receivers\"><h2>Receivers</h2><div class=\"groups\">{string.Concat(receivers.Select(Group))}</div></section>";

    private static string Group(AssumptionGroup group) =>
        $"<table><caption>{Text(group.Title)}</caption>"
        + string.Concat(group.Rows.Select(row => $"<tr><th scope=\"row\">{Text(row.Label)}</th><td>{Text(row.Value)}</td></tr>"))
        + "</table>";

    private static string Switch(FieldQuantity quantity, FieldResult result) => Invariant(
        $"<label><input type=\"radio\" name=\"quantity\" value=\"{(int)quantity}\" autocomplete=\"off\"{(quantity == FieldQuantity.Efficiency ? " checked" : "")}>")
        + Invariant($"<span>{quantity.Label()}</span><b>{quantity.Of(result.Factors):0.0000}</b></label>");

    private static string Switch(FieldMapData.Category category, int index) => Invariant(
        $"<label><input type=\"radio\" name=\"quantity\" value=\"{Enum.GetValues<FieldQuantity>().Length + index}\" autocomplete=\"off\"><span>{category.Label}</span></label>");

    private static string FieldMap(FieldResult result, ReportOptions options) => $"""
        <noscript><figure class="card">{FieldMapPlot.Draw(result, FieldQuantity.Efficiency, options.Land, StillMapMarkers).Svg}</figure></noscript>
        <section class="card" id="field" hidden>
        <div class="controls">
        <h2>Field map</h2>
        <fieldset><legend>Colour by</legend>{string.Concat(Enum.GetValues<FieldQuantity>().Select(quantity => Switch(quantity, result)))}
        {string.Concat(FieldMapData.Categories(result).Select(Switch))}</fieldset>
        <ul id="legend" hidden></ul>
        <div class="zoom"><button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-fit">Whole field</button></div>
        <p>Point at a heliostat for its figures. Drag to move; double-click or Ctrl + wheel to zoom.</p>
        <p>The figures above are the whole field's. {(result.Plant.OtherTowers.Count > 0 ? "The triangles are the towers." : "The triangle is the tower.")}{(options.Land?.Exclude.Count > 0 ? " Dashed outlines are excluded land." : "")}</p>
        </div>
        <div class="stage"><canvas id="map" role="img" aria-label="The heliostats from above"></canvas><div id="ring" hidden></div><table id="tip" hidden></table></div>
        </section>
        """;

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
