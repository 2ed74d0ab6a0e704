using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>What a report says of the flux.</summary>
internal static class FluxSection
{
    /// <summary>About the most that the tubes of a molten-salt receiver stand.</summary>
    private const double UsualLimitKWPerM2 = 1000;

    /// <summary>The options with the flux map, or the aims, that they lack: at the result's sun, or for a year at noon of the summer solstice.</summary>
    public static ReportOptions Complete(FieldEvaluator evaluator, FieldResult result, ReportOptions options, CancellationToken cancellationToken)
    {
        InstantResult? instant = options.Sizing?.DesignFlux.Result ?? result as InstantResult;
        SunPosition sun = instant?.Sun ?? new SunPath(result.Plant.Site.LatitudeDegrees).At(season: 1, timeOfDay: 0);
        double dni = options.Sizing?.DesignFlux.DniWPerM2 ?? instant?.AimedForDniWPerM2 ?? new FluxOptions().DniWPerM2;
        return result.AimingLoss is not null
            ? options with { Aim = options.Aim ?? evaluator.Aim(result.Field.WithoutAims(), sun, dni, null, cancellationToken) }
            : options with { FluxMaps = [.. options.FluxMaps, .. Enumerable.Range(0, result.Plant.Receivers.Count).Except(options.FluxMaps.Select(map => map.ReceiverIndex)).Select(Map)] };

        FluxMap Map(int receiver) => options.Sizing?.DesignFlux ?? evaluator.MapFlux(result.Field, sun, new FluxOptions { ReceiverIndex = receiver }, null, cancellationToken);
    }

    public static IEnumerable<Plot> Plots(ReportOptions options)
    {
        foreach (var (before, after) in options.Aim?.FluxMapsBefore.Zip(options.Aim.FluxMaps).Where(pair => pair.Second.Receiver.FluxLimit?.IsSet == true) ?? [])
        {
            double peak = Math.Max(before.PeakKWPerM2, after.PeakKWPerM2);
            yield return FluxPlot.Draw(before, "Flux before aiming", peak);
            yield return FluxPlot.Draw(after, "Flux under the limit", peak);
            yield return AimPlot.Draw(after);
        }

        IEnumerable<FluxMap> maps = options.Flux is null ? options.Aim?.FluxMaps ?? [] : options.FluxMaps;
        foreach (FluxMap map in maps.Where(map => options.Aim?.FluxMaps.Contains(map) != true || map.Receiver.FluxLimit?.IsSet != true))
        {
            yield return Plot.Flux(map);
        }
    }

    public static IEnumerable<string> Warnings(FluxMap? map) => map is { Receiver.FluxLimit: null or { IsSet: false }, PeakKWPerM2: > UsualLimitKWPerM2 }
        ? [Invariant($"The flux peaks at {map.PeakKWPerM2:N0} kW/m², and the tubes of a salt receiver stand about {UsualLimitKWPerM2:N0}. Set receiver.maxFlux, and every command aims under it.")]
        : [];

    public static IEnumerable<(string Label, string Value)> Assumptions(Receiver receiver)
    {
        if (receiver.FluxLimit is { IsSet: true } limit)
        {
            double[] cells = [.. Enumerable.Range(0, limit.Columns * limit.Rows).Select(cell => limit.OfCell(cell / limit.Rows, cell % limit.Rows))];
            string range = cells.Min() == cells.Max() ? Invariant($"{cells[0]:N0}") : Invariant($"{cells.Min():N0} to {cells.Max():N0}");
            yield return ("Flux limit", double.IsFinite(cells[0]) ? Invariant($"{range} kW/m², on {limit.Columns} × {limit.Rows} cells") : "none");
            yield return ("Limit beyond the edges", limit.EdgeKWPerM2 is { } edge ? Invariant($"{edge:N0} kW/m²") : "none");
        }
    }
}
