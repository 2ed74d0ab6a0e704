using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// Stands in for designing, aiming and simulating a field, for any plant on one site. It takes milliseconds, and is smooth in the
/// plant's sizes. It is right near the plant that it was last centred on and corrected by, and sane far from it. Immutable.
/// </summary>
internal sealed record StandIn(CoarseYear Year, EvaluationOptions Evaluation, double DniWPerM2, LandCells Cells)
{
    /// <summary>The terms of each cell's place.</summary>
    public PlaceValue[] Values { get; init; } = [.. Enumerable.Repeat(new PlaceValue(1, 0, 0), LandCells.Count)];

    /// <inheritdoc cref="Valuation.LandPrice" />
    public double LandPrice { get; init; }

    /// <summary>Null without a flux limit.</summary>
    public AimingCurves? Aiming { get; init; }

    public Corrections Corrections { get; init; } = new();

    /// <exception cref="InvalidInputException">A place touches the receiver, or a model of the user's gives no number.</exception>
    public Estimate Estimate(Plant plant, double count) => Estimate(new CoarseField(plant, count, this));

    public Estimate Estimate(CoarseField field)
    {
        Plant plant = field.Plant;
        var (keptAtNoon, keptInYear) = plant.HasFluxLimit && Aiming is not null ? Aiming.SharesKept(field) : (_ => 1, _ => 1);
        double noonKW = Corrections.NoonLight * field.AtSunsM2[CoarseYear.Noon] * DniWPerM2 / 1000;
        double[] unaimedKW = Year.PowersKW(Array.ConvertAll(field.AtSunsM2, area => Corrections.YearLight * area)), keptKW = new double[unaimedKW.Length];
        double unaimedKWh = 0;
        for (int record = 0; record < keptKW.Length; record++)
        {
            keptKW[record] = Corrections.YearKept * keptInYear(unaimedKW[record]) * unaimedKW[record];
            unaimedKWh += Year.Records.Sunlit[record].HoursPerYear * unaimedKW[record];
        }

        var balance = new HeatBalance(plant);
        double absorptance = plant.Receiver.Absorptance, thermalKW = absorptance * Corrections.NoonKept * keptAtNoon(noonKW) * noonKW, netKW = balance.DesignNetKW([thermalKW]);
        HeatFlow year = balance.Run(Year.Records, netKW, (record, _) => keptKW[record]);
        var figures = new Figures(
            field.Count, Corrections.Land * field.LandM2, absorptance * noonKW / 1000, thermalKW / 1000, netKW / 1000, absorptance * unaimedKWh / 1000, year.Absorbed / 1000, Corrections.Heat * year.Net / 1000);
        return new Estimate(field, figures, unaimedKW);
    }

    /// <summary>The same, with cells that suit a plant's field, and its own aiming.</summary>
    public StandIn CenteredOn(CoarseField field, Land land, CancellationToken cancellationToken)
    {
        // Room to grow, and more if the last cells were too few.
        var cells = new LandCells(new LandRules(field.Plant, land), Cells.InnerRadius + (field.Count < field.MostCount ? 1.5 : 3) * (field.ReachMeters - Cells.InnerRadius));
        Func<double, double, PlaceValue> values = Cells.Through(Values);
        StandIn moved = this with { Cells = cells, Values = [.. cells.Places.Select(place => values(place.X, place.Y))] };
        var centered = new CoarseField(field.Plant, field.Count, moved);
        return moved with { Aiming = field.Plant.HasFluxLimit && centered.Count > 0 ? new AimingCurves(centered, Year, Evaluation, cancellationToken) : null };
    }

    /// <summary>The same, but giving a real field's figures for that field's plant and count.</summary>
    public StandIn CorrectedBy(Plant plant, Figures real)
    {
        var field = new CoarseField(plant, real.Count, this);

        // Each stage feeds the next.
        StandIn corrected = this;
        Correct((now, own) => now with
        {
            NoonLight = now.NoonLight * Ratio(real.UnaimedMW, own.UnaimedMW),
            YearLight = now.YearLight * Ratio(real.UnaimedMWh, own.UnaimedMWh),
            Land = now.Land * Ratio(real.LandM2, own.LandM2),
        });
        Correct((now, own) => now with { NoonKept = now.NoonKept * Ratio(real.ThermalMW, own.ThermalMW), YearKept = now.YearKept * Ratio(real.AbsorbedMWh, own.AbsorbedMWh) });
        Correct((now, own) => now with { Heat = now.Heat * Ratio(real.NetMWh, own.NetMWh) });
        return corrected;

        void Correct(Func<Corrections, Figures, Corrections> change) => corrected = corrected with { Corrections = change(corrected.Corrections, corrected.Estimate(field).Figures) };

        static double Ratio(double real, double own) => real > 0 && own > 0 ? real / own : 1;
    }
}

/// <summary>Factors by which a stand-in is made to agree with a real field.</summary>
/// <param name="NoonLight">On the unaimed power at the design point.</param>
/// <param name="NoonKept">On what the flux limit leaves of that.</param>
/// <param name="YearLight">On the unaimed power in each record.</param>
/// <param name="YearKept">On what the flux limit leaves of that.</param>
/// <param name="Heat">On the year's net heat.</param>
/// <param name="Land">On the field's area.</param>
/// <param name="Packing">On the most heliostats that the land holds.</param>
internal sealed record Corrections(double NoonLight = 1, double NoonKept = 1, double YearLight = 1, double YearKept = 1, double Heat = 1, double Land = 1, double Packing = 1);

/// <summary>What a field gives, real or estimated. Powers are absorbed or net at the design point, and energies those of a year.</summary>
internal sealed record Figures(double Count, double LandM2, double UnaimedMW, double ThermalMW, double NetMW, double UnaimedMWh, double AbsorbedMWh, double NetMWh);

/// <summary>A stand-in's answer.</summary>
/// <param name="Field">The field that it supposes.</param>
/// <param name="Figures">What that gives.</param>
/// <param name="UnaimedKW">On the receiver in each sunlit record.</param>
internal sealed record Estimate(CoarseField Field, Figures Figures, double[] UnaimedKW);
