using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;
using Heliostat.Optimizers;

namespace Heliostat.IO;

/// <summary>What an <see cref="HtmlReport"/> shows besides its result. All text is shown as it is, never as markup.</summary>
public sealed record ReportOptions
{
    /// <summary>The heading. Default "Heliostat field report".</summary>
    public string Title { get; init => field = Check.NotNull(value); } = "Heliostat field report";

    /// <summary>The search that found the field, for its convergence and a grid's landscape; or null.</summary>
    public SearchResult? Search { get; init; }

    /// <summary>The simulation whose <see cref="SimulationResult.Year"/> is the result, for its heat and cost; or null.</summary>
    public SimulationResult? Simulation { get => field ?? Sizing?.Simulation; init; }

    /// <summary>The sizing whose simulation that is, for its sizes, its limits and the cost against each variable; or null. It sets <see cref="Simulation"/> too.</summary>
    public SizingResult? Sizing { get; init; }

    /// <summary>The land, for the field map and the assumptions; or null.</summary>
    public Land? Land { get; init; }

    /// <summary>The flux map to show. Null, the default, has one computed: at the result's sun, or for a year at noon of the summer solstice.</summary>
    public FluxMap? Flux { get => FluxMaps is [var first, ..] ? first : null; init => FluxMaps = value is null ? [] : [value]; }

    /// <summary>In place of <see cref="Flux"/>, which is the first of them: the maps of several receivers. A missing one is computed. Default none.</summary>
    public IReadOnlyList<FluxMap> FluxMaps { get; init => field = Check.Items(value); } = ValueList<FluxMap>.Empty;

    /// <summary>The aims to show, with the flux before and after. Null, the default, has them computed where <see cref="Flux"/> would be, if the plant has a flux limit.</summary>
    public AimResult? Aim { get; init; }

    /// <summary>
    /// Whether the field is evaluated again for the sky plot and for a missing <see cref="Flux"/>. Default true. Without
    /// that they are left out, and the report takes next to no time.
    /// </summary>
    public bool EvaluateExtraPlots { get; init; } = true;

    /// <summary>Labels and values to list with the plant and the models, such as the input files and the seed. Default none.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Assumptions { get; init => field = [.. Check.NotNull(value)]; } = [];

    /// <summary>Warnings to list with the result's own, such as those from reading the files. Default none.</summary>
    public IReadOnlyList<string> Warnings { get; init => field = [.. Check.NotNull(value)]; } = [];
}
