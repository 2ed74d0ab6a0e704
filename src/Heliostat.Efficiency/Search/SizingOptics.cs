using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The optics as a search over a plant's sizes sees them: lone heliostats, each of which stands for many. It is the door from
/// that search into the engine, for a plant of one design and one receiver. It works on one thread.
/// </summary>
internal sealed class SizingOptics
{
    private const int Sweeps = 24;
    private const int MostParcels = 16;

    /// <summary>Of one power of a ladder to the one below, unless that would take more than <see cref="MostRungs"/>.</summary>
    private const double RungRatio = 1.2;

    private const int MostRungs = 12;

    private readonly OpticalModel _model;

    public SizingOptics(Plant plant, EvaluationOptions options)
    {
        // The places reach far beyond any field, where a fitted attenuation need not hold.
        Plant open = plant.WithoutSpread().WithoutTowerShadows() with { Site = plant.Site with { ShadingTerrain = null } };
        _model = new OpticalModel(open, options with { Engine = ShadowEngine.Fast, Threads = 1, Attenuation = new DarkBeyondItsFit(options.Attenuation) });
    }

    /// <summary>The efficiency of a lone heliostat, place after place and for each of them sun after sun.</summary>
    public double[] Unobstructed(Field places, Vec3[] suns)
    {
        double[] efficiencies = new double[places.Count * suns.Length];
        IFieldSensitivity.Create(_model.Plant, _model.Options).Unobstructed(places, SunSet.Of(suns), efficiencies);
        double reflectivity = _model.Plant.Mirror.Reflectivity;
        return Array.ConvertAll(efficiencies, efficiency => reflectivity * efficiency);
    }

    /// <summary>About the standard deviation of the image from a place.</summary>
    public double ImageMeters(Position place) => Cohort.ImageSize(_model.Images(_model.Kinds[0]), _model.Aimer.Aim(place, _model.Kinds[0]));

    /// <summary>Aims the places' light under the flux limit at ever higher powers, from the one at which the limit is reached.</summary>
    /// <param name="places">The lone heliostats.</param>
    /// <param name="areasM2">The lit mirror area that each stands for; 0 for one that is only to be valued.</param>
    /// <param name="sun">The sun.</param>
    /// <param name="highestKW">The power on the receiver, before aiming, up to which the ladder must reach.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>At least three rungs; the first loses nothing.</returns>
    /// <exception cref="InvalidInputException">The interception model has no images.</exception>
    public AimingRung[] Ladder(Field places, double[] areasM2, Vec3 sun, double highestKW, CancellationToken cancellationToken)
    {
        var limited = new LimitedField(_model, places);
        Illumination light = Illumination.Of(_model, limited.Aimed, SunPosition.FromDirection(sun), cancellationToken);
        Array.Fill(light.LitRegions, LitRegion.Whole);
        int[] indices = limited.Aimed.Grid.IndexOfSlot[..places.Count];
        double largest = areasM2.Max();
        Cohort[] cohorts = [.. indices.Select((index, slot) => new Cohort(
            [.. Enumerable.Repeat<int[]>([slot], (int)Math.Max(1, Math.Ceiling(MostParcels * areasM2[index] / largest)))], slot, ImageMeters(places[index])))];
        var choices = new AimChoices(_model, light, limited.Receivers[0].Grid, cohorts, cancellationToken);
        foreach (var (slot, parcels) in choices.SentM2.Index())
        {
            double sent = light.Tally.Heliostats[slot].Incident * limited.Aimed.Transmittances[slot] * _model.Plant.Mirror.Reflectivity;
            Array.Fill(parcels, (float)(sent * areasM2[indices[slot]] / parcels.Length));
        }

        var solver = new AimSolver(choices, 1000);
        double unaimedM2 = Math.Max(solver.LandedM2, 1e-9), lowestKW = Math.Min(highestKW / RungRatio, unaimedM2 / Math.Max(1e-9, 1 + solver.Cells.WorstExcess));
        int steps = (int)Math.Clamp(Math.Ceiling(Math.Log(highestKW / lowestKW) / Math.Log(RungRatio)), 2, MostRungs);
        return [.. Enumerable.Range(0, steps + 1).Select(step => Solve(lowestKW * Math.Pow(highestKW / lowestKW, (double)step / steps), step > 0))];

        AimingRung Solve(double powerKW, bool mayBind)
        {
            double[] values = [.. Enumerable.Repeat(1.0, places.Count)];
            solver.SetDni(1000 * powerKW / unaimedM2);
            if (!mayBind || solver.Cells.WorstExcess <= 0 && solver.LandedM2 >= unaimedM2)
            {
                return new AimingRung(powerKW, 1, values);
            }

            solver.Settle(Sweeps, isWarm: false, cancellationToken);
            foreach (var (slot, value) in solver.Values(solver.Cells.Multipliers).Index())
            {
                values[indices[slot]] = Math.Min(1, value / Math.Max(choices.Landed(slot, choices.Grid.Unmoved), 1e-6));
            }

            solver.Finish(AimSolver.Margin, cancellationToken);
            return new AimingRung(powerKW, Math.Clamp(solver.LandedM2 / unaimedM2, 1e-6, 1), values);
        }
    }
}

/// <summary>A field aimed under its limit at one power.</summary>
/// <param name="UnaimedKW">What surface aims would put on the receiver.</param>
/// <param name="ShareKept">The share of that which the limit leaves.</param>
/// <param name="Values">By place: the share of any further light from there that would be kept, after the others have made room.</param>
internal sealed record AimingRung(double UnaimedKW, double ShareKept, double[] Values);
