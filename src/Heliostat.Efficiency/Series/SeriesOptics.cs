using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// A field's optics at every sun of a series. It evaluates ever more of the suns, each as far as can be from those before, until
/// a spline through the earlier ones foretells the latest. Rows of mirrors make low suns hard to foretell: those that stay so are all evaluated.
/// </summary>
/// <param name="IncidentM2">The power over the DNI, by receiver and sun.</param>
/// <param name="Error">The most by which the last check missed an efficiency; 0 if every sun was evaluated.</param>
internal sealed record SeriesOptics(double[][] IncidentM2, double Error)
{
    /// <summary>The suns that pass the check then join the spline, so it ends better than this, and within 0.002 between them.</summary>
    public const double Tolerance = 0.001;

    private const double LowSunStretch = 1.5;
    private const int FirstCount = 80;
    private const int LargestCount = 1000;

    /// <summary>With fewer suns than this for each one of the spline's, solving it and checking again saves little.</summary>
    private const int LeastSaving = 12;

    /// <summary>Heliostats times suns that take about a tenth of a second.</summary>
    private const double SmallJob = 2e6;

    /// <summary>More suns than this lie so close that some can stand for the rest when choosing, and go through the engine in parts.</summary>
    private const int ManySuns = 20_000;

    public static SeriesOptics Of(OpticalModel model, AimedField field, Vec3[] suns, double mirrorAreaM2, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int most = Math.Min(LargestCount, suns.Length / LeastSaving), count = FirstCount;
        if (!model.Options.Sampling.IsFast || (double)field.Count * suns.Length <= SmallJob || most < Grown(count))
        {
            return Exact(model, field, suns, progress, cancellationToken);
        }

        using IEnumerator<Vec3> order = SkyGrid.FarthestApart([.. suns.Where((_, index) => index % (suns.Length / ManySuns + 1) == 0)], LowSunStretch).GetEnumerator();
        List<Vec3> taken = [];
        List<double>[] values = [.. model.Aimer.Absorbers.Select(_ => new List<double>())];
        Func<Vec3, double>[] splines = Extend(count);
        (double Height, double Miss)[] checks;
        double doubtfulUpTo;
        do
        {
            (Func<Vec3, double>[] before, int known) = (splines, taken.Count);
            splines = Extend(count = Grown(count));
            checks = [.. Enumerable.Range(known, taken.Count - known).Select(sun =>
                (taken[sun].Z, before.Select((spline, receiver) => Math.Abs(spline(taken[sun]) - values[receiver][sun])).Sum() / mirrorAreaM2))];
            if (!checks.All(check => double.IsFinite(check.Miss)))
            {
                return Exact(model, field, suns, progress, cancellationToken);
            }

            // The trouble may reach as far as the next check above.
            doubtfulUpTo = checks.Where(check => check.Miss > Tolerance).Select(check => 1.3 * check.Height + 0.03).DefaultIfEmpty().Max();
        }
        while (Grown(count) <= most && suns.Count(sun => sun.Z < doubtfulUpTo) > count);

        double[][] incident = [.. splines.Select(spline => Array.ConvertAll(suns, sun => Math.Max(0, spline(sun))))];
        int[] doubtful = [.. Enumerable.Range(0, suns.Length).Where(sun => suns[sun].Z < doubtfulUpTo)];
        if (doubtful.Length > ManySuns)
        {
            return new SeriesOptics(incident, checks.Max(check => check.Miss));
        }

        double[][] exact = Exact(model, field, Array.ConvertAll(doubtful, sun => suns[sun]), progress, cancellationToken).IncidentM2;
        foreach (var (place, sun) in doubtful.Index())
        {
            for (int receiver = 0; receiver < exact.Length; receiver++)
            {
                incident[receiver][sun] = exact[receiver][place];
            }
        }

        return new SeriesOptics(incident, checks.Where(check => check.Height >= doubtfulUpTo).Select(check => check.Miss).DefaultIfEmpty().Max());

        Func<Vec3, double>[] Extend(int total)
        {
            int known = taken.Count;
            while (taken.Count < total && order.MoveNext())
            {
                taken.Add(order.Current);
            }

            PowerTally tally = new FieldIntegrator(model, SunSet.Of([.. taken[known..]])).Integrate(field, null, null, cancellationToken);
            var grid = new SkyGrid([.. taken], LowSunStretch);
            return [.. values.Select((list, receiver) =>
            {
                list.AddRange(tally.IncidentAtEachSunM2(receiver));
                return grid.Through([.. list]);
            })];
        }
    }

    private static int Grown(int count) => count * 3 / 2;

    private static SeriesOptics Exact(OpticalModel model, AimedField field, Vec3[] suns, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double[][] incident = [.. model.Aimer.Absorbers.Select(_ => new double[suns.Length])];
        for (int first = 0; first < suns.Length; first += ManySuns)
        {
            Vec3[] part = suns[first..Math.Min(suns.Length, first + ManySuns)];
            var set = SunSet.Clustered(part);
            PowerTally tally = new FieldIntegrator(model, set).Integrate(field, null, part.Length == suns.Length ? progress : null, cancellationToken);
            foreach (var (receiver, powers) in incident.Index())
            {
                double[] placed = tally.IncidentAtEachSunM2(receiver);
                Array.ConvertAll(set.PlaceOf, place => placed[place]).CopyTo(powers, first);
            }

            progress?.Report((double)(first + part.Length) / suns.Length);
        }

        return new SeriesOptics(incident, 0);
    }
}
