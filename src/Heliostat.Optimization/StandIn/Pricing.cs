namespace Heliostat.Optimization;

/// <summary>Finds what light from each place, and land, are worth to an objective, from how that changes about a stand-in's plant.</summary>
internal static class Pricing
{
    /// <summary>Wide enough to step over the small jumps that a minimum load makes.</summary>
    private const double Step = 0.02;

    /// <summary>No light counts for less, so that every heliostat still minds its shade.</summary>
    private const double LeastWeight = 0.1;

    /// <summary>The field that follows new prices changes them, so they move only this share of the way.</summary>
    private const double Damping = 0.5;

    /// <param name="standIn">Centred near the estimate's plant.</param>
    /// <param name="estimate">One of its answers.</param>
    /// <param name="objective">What is minimized, with the price of missing the power.</param>
    public static StandIn Repriced(StandIn standIn, Estimate estimate, Func<Estimate, double> objective)
    {
        var (field, figures, _) = estimate;
        double perEfficiency = figures.UnaimedMWh / Total(cell => field.Lone[cell].Year), perNoonEfficiency = figures.UnaimedMW / Total(cell => field.Lone[cell].Noon);
        double yearPrice = -Slope((now, factor) => now with { YearKept = factor * now.YearKept }) / figures.AbsorbedMWh * perEfficiency;
        double noonPrice = -Slope((now, factor) => now with { NoonKept = factor * now.NoonKept }) / figures.ThermalMW * perNoonEfficiency;
        double landPrice = Slope((now, factor) => now with { Land = factor * now.Land }) / figures.LandM2;

        double[] unlimited = [.. Enumerable.Repeat(1.0, LandCells.Count)];
        double[] inYear = standIn.Aiming?.Values(field.Plant, false, estimate.UnaimedKW.Zip(standIn.Year.Records.Sunlit, (power, record) => (power, power * record.HoursPerYear))) ?? unlimited;
        double[] atNoon = standIn.Aiming?.Values(field.Plant, true, [(1000 * figures.UnaimedMW / field.Plant.Receiver.Absorptance, 1)]) ?? unlimited;

        // Power at noon that is wanted adds to the worth of light. Where it only takes the place of heliostats, it is a rent: shading to be rid of it would gain nothing.
        double[] weights = [.. field.Lone.Select((lone, cell) => yearPrice * inYear[cell] + Math.Max(0, noonPrice) * atNoon[cell] * lone.Noon / Math.Max(lone.Year, 1e-6))];
        double[] rents = [.. field.Lone.Select((lone, cell) => Math.Max(0, -noonPrice) * atNoon[cell] * lone.Noon)];
        double meanWeight = Total(cell => weights[cell]) / field.Count, meanRent = Total(cell => rents[cell]) / field.Count;
        if (!(meanWeight > 0) || !double.IsFinite(meanWeight + meanRent + landPrice))
        {
            return standIn;
        }

        // Beyond the field's edge the cells are nearly empty. Their heliostats would take the ground that those at the edge do.
        double edgeGround = Enumerable.Range(0, LandCells.Count).Where(cell => field.Fills[cell].Count > 0.5 * field.Fills[cell].Density * field.Cells.AreasM2[cell])
            .Select(cell => 1 / field.Fills[cell].Density).DefaultIfEmpty(figures.LandM2 / field.Count).Max();
        return standIn with
        {
            LandPrice = Math.Max(0, landPrice / meanWeight),
            Values = [.. standIn.Values.Select((before, cell) =>
                PlaceValue.Lerp(before, new PlaceValue(Math.Max(LeastWeight, weights[cell] / meanWeight), (rents[cell] - meanRent) / meanWeight, 0), Damping)
                    with { GroundM2 = Math.Min(1 / field.Fills[cell].Density, edgeGround) })],
        };

        double Total(Func<int, double> ofCell) => field.Fills.Select((fill, cell) => fill.Count * ofCell(cell)).Sum();

        double Slope(Func<Corrections, double, Corrections> change) => (At(change(standIn.Corrections, 1 + Step)) - At(change(standIn.Corrections, 1 - Step))) / (2 * Step);

        double At(Corrections corrections) => objective((standIn with { Corrections = corrections }).Estimate(field));
    }

    /// <summary>The stand-in's prices, for the designer of a field like the estimate's.</summary>
    public static Valuation ValuationOf(StandIn standIn, Estimate estimate) => new(standIn.Cells.Through(standIn.Values), standIn.LandPrice, estimate.Figures.LandM2 / estimate.Figures.Count);
}
