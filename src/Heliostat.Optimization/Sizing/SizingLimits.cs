using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.Optimization;

/// <summary>Says what holds a plant back.</summary>
internal static class SizingLimits
{
    /// <summary>Of the light at the design point. Below it the flux limit has no say in the sizes.</summary>
    private const double LeastLoss = 0.001;

    /// <summary>With more of the light than this lost to the flux limit, it is the receiver that keeps a power out of reach.</summary>
    private const double FullReceiverLoss = 0.15;

    /// <summary>A field presses on an edge of the land if this many times the root of its count stand there; a whole ring is about 3.5.</summary>
    private const double LeastAtEdge = 0.1;

    public static IEnumerable<string> Binding(SizingSpace space, Built built, Land land)
    {
        if (built.Flux.Result.AimingLoss is >= LeastLoss and double loss)
        {
            int defocused = built.Flux.Result.Field.Defocused?.Count(isOff => isOff) ?? 0;
            string off = defocused > 0 ? Invariant($", where {defocused:N0} of the {built.Field.Count:N0} heliostats are defocused") : "";
            yield return Invariant($"The flux limit takes {100 * built.Simulation.Year.AimingLoss:0.0}% of the year's light, and {100 * loss:0.0}% at the design point{off}.");
            if (built.Plant.Receiver.FluxLimit is { EdgeKWPerM2: null } && built.Flux.EdgePeakKWPerM2 is { } beyond)
            {
                yield return Invariant($"Up to {beyond:N0} kW/m² then fall just beyond the receiver's edges, which have no limit of their own.");
            }
        }

        if (built.Simulation.AboveMaximumMWh > LeastLoss * built.Simulation.AbsorbedMWh)
        {
            yield return Invariant($"The maximum load takes {100 * built.Simulation.AboveMaximumMWh / built.Simulation.AbsorbedMWh:0.0}% of the year's heat.");
        }

        var rules = new LandRules(built.Plant, land);
        foreach (var (edge, count) in built.Field.SelectMany(place => EdgesNear(rules, place)).CountBy(edge => edge).Where(edge => edge.Value >= LeastAtEdge * Math.Sqrt(built.Field.Count)))
        {
            yield return Invariant($"The field reaches {edge}: {count:N0} {(count == 1 ? "heliostat stands" : "heliostats stand")} along it.");
        }

        foreach (string end in RangeEnds(space, built.Point))
        {
            yield return end;
        }
    }

    public static IEnumerable<string> Warnings(SizingSpace space, Built built, EvaluationOptions models)
    {
        if (models.Interception is not ConvolutionInterception && space.Variables.Any(variable => variable.IsReceiverLength && variable.Max > variable.Min))
        {
            yield return "Only convolution interception knows what a smaller receiver spills, so this receiver's size means nothing. Choose that model, or fix the size.";
        }

        if (!built.Plant.HasFluxLimit)
        {
            yield return "The receiver has no flux limit, so it was sized for its spillage and its cost alone, and may not stand its peak flux.";
        }

        if (built.Plant is { Receiver: CylinderReceiver { DiameterMeters: var wall }, Tower.DiameterMeters: var shaft } && wall < shaft)
        {
            yield return Invariant(
                $"The receiver is {wall:G4} m across, and narrower than the tower's shaft of {shaft:G4} m, which would hide its foot from the field. That loss is not counted: lower tower.diameter, or raise the least receiver.diameter.");
        }

        foreach (string end in RangeEnds(space, built.Point))
        {
            yield return end;
        }
    }

    /// <param name="space">The plants.</param>
    /// <param name="point">The one with most power.</param>
    /// <param name="figures">What it gives.</param>
    /// <param name="isLandFull">Whether its field wants more land than there is.</param>
    public static TargetOutOfReachException OutOfReach(SizingSpace space, double[] point, Figures figures, bool isLandFull)
    {
        string[] held = [.. space.Variables.Zip(point)
            .Where(pair => pair.First.Min == pair.First.Max || SizingSpace.IsAtEnd(pair.First, pair.Second))
            .Select(pair => Invariant($"{pair.First.Name} at {pair.Second:G4}"))];
        string ranges = held.Length > 0 ? $", with the ranges holding {string.Join(", ", held)}" : "";
        var (cause, cure) = 1 - figures.ThermalMW / figures.UnaimedMW > FullReceiverLoss ? ("the flux limit allows", "raise the limit, or widen the receiver's ranges")
            : isLandFull ? ("the land allows", "or give more land")
            : ("the ranges allow", "or widen the ranges");
        return new TargetOutOfReachException(
            $"The target is {space.Target}, but {cause} only about {FirstDraft.RoundDown(space.PowerOf(figures))} MW, from {figures.Count:0} heliostats{ranges}. Lower the target, {cure}.",
            (int)figures.Count,
            figures.ThermalMW);
    }

    private static IEnumerable<string> RangeEnds(SizingSpace space, double[] point) => space.Variables.Zip(point).Where(pair => SizingSpace.IsAtEnd(pair.First, pair.Second)).Select(pair =>
        Invariant($"{pair.First.Name} is at the {EndOf(pair.First, pair.Second)} end of its range, {pair.First.Min:G6} to {pair.First.Max:G6}; a wider range may give a better plant."));

    private static string EndOf(SizingVariable variable, double value) => value - variable.Min < variable.Max - value ? "lower" : "upper";

    private static IEnumerable<string> EdgesNear(LandRules rules, Position place) => Enumerable.Range(0, 8)
        .Select(way => double.SinCosPi(way / 4.0))
        .Select(way => rules.Objection(place.X + rules.Spacing * way.SinPi, place.Y + rules.Spacing * way.CosPi) switch
        {
            LayoutRule.MinRadius => "the land's least radius",
            LayoutRule.MaxRadius => "the land's greatest radius",
            LayoutRule.Sector => "the edge of the land's sector",
            LayoutRule.Include => "the boundary of the land",
            LayoutRule.Exclude => "the edge of excluded land",
            _ => null,
        })
        .OfType<string>()
        .Distinct();
}
