using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// What aiming under the limits costs a field at any sun and DNI of its year. It is solved at a few suns and a ladder of powers,
/// on fewer cohorts than one sun gets, and interpolated. Against the power that surface aims would bring, and not the DNI, the
/// loss changes little from sun to sun; and its square root is nearly straight in that power's logarithm. Thread-safe.
/// </summary>
internal sealed class AimingLosses
{
    private const int SkyPositions = 24;
    private const int MostCohorts = 256;
    private const int Sweeps = 24;

    /// <summary>The positions between which the power itself is interpolated, to weigh the losses of a year.</summary>
    private const int PowerPositions = 60;

    /// <summary>The records that are aimed in full to correct the ladders, if the year loses more than a share at which that matters.</summary>
    private const int CheckedRecords = 6;

    private const double LeastCheckedLoss = 0.005;

    private readonly SkyGrid _sky;
    private readonly LossLadder?[] _ladders;
    private readonly IReadOnlyList<BeamSample> _beam;
    private readonly double[][] _unaimedKW;

    public AimingLosses(LimitedField field, IReadOnlyList<BeamSample> beam, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        OpticalModel model = field.Model, oneThread = new(model.Plant, model.Options with { Threads = 1 });
        _beam = beam;
        _sky = SkyGrid.Over(model.Plant.Site.LatitudeDegrees, SkyPositions);
        _unaimedKW = UnaimedPowers(field, beam, cancellationToken);
        _ladders = new LossLadder?[_unaimedKW.Length];
        for (int index = 0, done = 0; index < field.Receivers.Length; index++)
        {
            AimGrid grid = field.Receivers[index].Grid;
            Cohort[] cohorts = field.Cohorts(index, grid, MostCohorts);
            var ladder = new LossLadder(_unaimedKW[grid.Absorber.Index].Max(), LeastLimitedKW(oneThread, field, grid, cohorts, cancellationToken), _sky.Suns.Length);
            ParallelBlocks.Run(ladder.Rungs > 0 ? _sky.Suns.Length : 0, model.Options.Threads, () => Solve, cancellationToken);
            _ladders[grid.Absorber.Index] = ladder.Rungs > 0 ? ladder : null;

            void Solve(int position)
            {
                var light = Illumination.Of(oneThread, field.Aimed, SunPosition.FromDirection(_sky.Suns[position]), cancellationToken);
                Climb(ladder, position, new AimChoices(oneThread, light, grid, cohorts, cancellationToken), cancellationToken);
                progress?.Report((double)Interlocked.Increment(ref done) / (_sky.Suns.Length * field.Receivers.Length));
            }
        }

        MatchFullAiming(field, cancellationToken);
    }

    /// <summary>The power on a receiver under its limit, over the power that surface aims would bring it.</summary>
    public double ShareKept(int receiver, Vec3 toSun, double unaimedIncidentKW)
    {
        if (_ladders[receiver] is not { } ladder || ladder.RungOf(unaimedIncidentKW) is not (> -1 and var rung))
        {
            return 1;
        }

        Span<double> shares = stackalloc double[_sky.Suns.Length];
        _sky.SharesAt(toSun, shares);
        int below = Math.Min((int)Math.Floor(rung), ladder.Rungs - 2);
        double a = ladder.RootAt(below - 1, shares), b = ladder.RootAt(below, shares), c = ladder.RootAt(below + 1, shares), d = ladder.RootAt(below + 2, shares);

        // Catmull-Rom between the rungs, and straight on above the highest.
        double t = Math.Min(rung - below, 1);
        double root = b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2 + (rung - below - t) * (c - b);
        return 1 / (1 + ladder.Scale * Math.Pow(Math.Max(0, root), 2));
    }

    /// <summary>The share of each month's energy that a receiver keeps.</summary>
    public double[] MonthlySharesKept(int receiver)
    {
        double[] unaimed = new double[12], kept = new double[12];
        for (int index = 0; index < _beam.Count; index++)
        {
            BeamSample sample = _beam[index];
            double power = _unaimedKW[receiver][index], energy = sample.Energy * power / sample.DniWPerM2;
            unaimed[sample.Month] += energy;
            kept[sample.Month] += energy * ShareKept(receiver, sample.Sun, power);
        }

        return [.. kept.Zip(unaimed, (after, before) => before > 0 ? after / before : 1)];
    }

    /// <summary>
    /// The ladders know neither the peaks within cells nor the shade of the chosen aims. So records that stand for equal parts of
    /// the lost energy are aimed in full, and each ladder is scaled to lose as much there.
    /// </summary>
    private void MatchFullAiming(LimitedField field, CancellationToken cancellationToken)
    {
        int[] receivers = [.. Enumerable.Range(0, _ladders.Length).Where(receiver => _ladders[receiver] is not null)];
        double lost = 0, unaimed = 0;
        (int Record, double LostSoFar)[] byPower = [.. Enumerable.Range(0, _beam.Count).OrderBy(record => receivers.Sum(receiver => _unaimedKW[receiver][record])).Select(record =>
        {
            foreach (int receiver in receivers)
            {
                double energy = _beam[record].Energy * _unaimedKW[receiver][record] / _beam[record].DniWPerM2;
                (unaimed, lost) = (unaimed + energy, lost + energy * (1 - Kept(receiver, record)));
            }

            return (record, lost);
        })];
        if (lost <= LeastCheckedLoss * unaimed)
        {
            return;
        }

        double[] full = new double[_ladders.Length], interpolated = new double[_ladders.Length];
        for (int part = 0; part < CheckedRecords; part++)
        {
            int record = byPower.First(entry => entry.LostSoFar >= (part + 0.5) / CheckedRecords * lost).Record;
            var search = new AimSearch(field, SunPosition.FromDirection(_beam[record].Sun), _beam[record].DniWPerM2, cancellationToken);
            search.Run(null);
            foreach (int receiver in receivers.Where(receiver => search.Light.Tally.IncidentM2(receiver) > 0))
            {
                full[receiver] += search.Before.Tally.IncidentM2(receiver) / search.Light.Tally.IncidentM2(receiver) - 1;
                interpolated[receiver] += 1 / Kept(receiver, record) - 1;
            }
        }

        foreach (int receiver in receivers.Where(receiver => interpolated[receiver] > CheckedRecords * LeastCheckedLoss))
        {
            _ladders[receiver]!.Scale = Math.Max(0, full[receiver]) / interpolated[receiver];
        }

        double Kept(int receiver, int record) => ShareKept(receiver, _beam[record].Sun, _unaimedKW[receiver][record]);
    }

    /// <summary>On each receiver, for each sample of the beam.</summary>
    private static double[][] UnaimedPowers(LimitedField field, IReadOnlyList<BeamSample> beam, CancellationToken cancellationToken)
    {
        var sky = SkyGrid.Over(field.Model.Plant.Site.LatitudeDegrees, PowerPositions, lowSunStretch: 1);
        PowerTally tally = new FieldIntegrator(field.Model, SunSet.Of(sky.Suns)).Integrate(field.Aimed, null, null, cancellationToken);
        return Array.ConvertAll(field.Model.Aimer.Absorbers, absorber =>
        {
            Func<Vec3, double> incidentM2 = sky.Through(tally.IncidentAtEachSunM2(absorber.Index));
            return beam.Select(sample => Math.Max(0, incidentM2(sample.Sun)) * sample.DniWPerM2 / 1000).ToArray();
        });
    }

    /// <summary>About the power at which surface aims reach the limit: at noon of the longest day, when images are small.</summary>
    private double LeastLimitedKW(OpticalModel model, LimitedField field, AimGrid grid, Cohort[] cohorts, CancellationToken cancellationToken)
    {
        var light = Illumination.Of(model, field.Aimed, SunPosition.FromDirection(_sky.Suns[0]), cancellationToken);
        var solver = new AimSolver(new AimChoices(model, light, grid, cohorts, cancellationToken), 1000);
        return solver.LandedM2 / Math.Max(1e-9, 1 + solver.Cells.WorstExcess);
    }

    /// <summary>Solves one sun from the lowest power to the highest, each from the aims and prices of the last.</summary>
    private static void Climb(LossLadder ladder, int position, AimChoices choices, CancellationToken cancellationToken)
    {
        var solver = new AimSolver(choices, 1000);
        double unaimedM2 = solver.LandedM2;
        for (int rung = 0; rung < ladder.Rungs && unaimedM2 > 0; rung++)
        {
            solver.SetDni(1000 * ladder.PowerKW(rung) / unaimedM2);
            if (solver.Cells.WorstExcess > 0)
            {
                solver.Settle(Sweeps, isWarm: false, cancellationToken);
                solver.Finish(AimSolver.Margin, cancellationToken);
            }

            ladder.Roots[rung][position] = Math.Sqrt(Math.Max(0, unaimedM2 / Math.Max(solver.LandedM2, 1e-6 * unaimedM2) - 1));
        }
    }
}
