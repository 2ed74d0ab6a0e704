using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>A field as the inputs of the power tower model of NREL's System Advisor Model. Immutable.</summary>
/// <remarks>
/// <c>helio_positions.csv</c> holds x and y. <c>eta_map.csv</c> holds azimuth (north is 0), zenith and efficiency, absorptance
/// included, over the site's whole sun path. <c>flux_maps.csv</c> has a row for each of those that adds up to 1; of its n columns,
/// column i is centred on the bearing 180° − 360° (i + 0.5) / n. <c>sam_inputs.json</c> holds the plant's sizes and rating under SAM's names.
/// </remarks>
public sealed class SamExport
{
    private const int Seasons = 7;
    private const int TimesPerHalfDay = 7;

    /// <summary>SAM's kriging is singular if two rows nearly coincide.</summary>
    private const double LeastGapDegrees = 0.5;

    /// <summary>About half the distance between rows: each takes its DNI from the records that are this near.</summary>
    private const double NearRadians = 0.1;

    private const string OneDniWarning = "SAM's maps know no DNI, so each sun is aimed under the flux limit for the DNI that it usually has here. "
        + "That suits the year's heat; SAM's strongest hours come out too high, and its weak ones too low.";

    private readonly (double X, double Y)[] _places;
    private readonly Row[] _rows;
    private readonly SamInputs _inputs;

    private SamExport((double X, double Y)[] places, Row[] rows, SamInputs inputs, IEnumerable<string> warnings)
    {
        (_places, _rows, _inputs, RatedMW) = (places, rows, inputs, inputs.RatedMW);
        Warnings = [.. warnings.Concat(inputs.Warnings).Distinct()];
    }

    /// <summary>The files that <see cref="Write"/> makes.</summary>
    public static IReadOnlyList<string> FileNames { get; } = ["helio_positions.csv", "eta_map.csv", "flux_maps.csv", "sam_inputs.json"];

    /// <summary>The number of rows in each of the two maps.</summary>
    public int SunPositionCount => _rows.Length;

    /// <summary>The rating of SAM's receiver: <see cref="Operation.RatedMW"/>, or else the net power at noon on the summer solstice under <see cref="SamExportOptions.DesignDniWPerM2"/>.</summary>
    public double RatedMW { get; }

    /// <summary>What SAM cannot take over, and doubts about the inputs.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Computes the maps, which takes a flux map at each of about a hundred sun positions.</summary>
    /// <param name="evaluator">The plant and the models.</param>
    /// <param name="field">The heliostats.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The field cannot be evaluated, or the plant has several heliostat designs or receivers.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SamExport Create(
        FieldEvaluator evaluator, Field field, SamExportOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Plant plant = Check.NotNull(evaluator, nameof(evaluator)).Plant;
        var tower = new SingleTower(plant, Check.NotNull(field, nameof(field)), "SAM");
        options ??= new SamExportOptions();
        bool isAimed = evaluator.AimsAnew(field);
        Row[] rows = MapSky(evaluator, field, options, progress, cancellationToken);
        InstantResult design = evaluator.EvaluateAtDni(field, HeatBalance.DesignSun(plant.Site, evaluator.Options.SunModel), options.DesignDniWPerM2, cancellationToken);
        double designMW = design.AbsorbedKW(options.DesignDniWPerM2) / 1000;
        IEnumerable<string> warnings = isAimed ? [.. design.Warnings, OneDniWarning] : rows.SelectMany(row => row.Warnings);
        return new SamExport([.. field.Select(tower.PlaceOf)], rows, new SamInputs(evaluator, field, tower, options, designMW), warnings);
    }

    /// <summary>Writes all of <see cref="FileNames"/>, or none.</summary>
    /// <param name="folder">Where to.</param>
    /// <returns>The files' absolute paths.</returns>
    /// <exception cref="InvalidInputException">One of them is an input, or the folder cannot be written to.</exception>
    public IReadOnlyList<string> Write(OutputFolder folder)
    {
        Action<Stream>[] writers =
        [
            stream => WriteMatrix(stream, _places.Select(place => new[] { place.X, place.Y })),
            stream => WriteMatrix(stream, _rows.Select(row => new[] { row.Azimuth, row.Zenith, row.Efficiency })),
            stream => WriteMatrix(stream, _rows.Select(row => row.Shares)),
            _inputs.Write,
        ];
        return Check.NotNull(folder, nameof(folder)).WriteAll(FileNames.Zip(writers).ToDictionary());
    }

    private static Row[] MapSky(FieldEvaluator evaluator, Field field, SamExportOptions options, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        var (plant, models, sectors, isAimed) = (evaluator.Plant, evaluator.Options, options.Sectors, evaluator.AimsAnew(field));
        SunlitRecord[] year = isAimed ? RecordYear.Of(plant.Site, Sampling.Hourly, models.SunModel, models.DniModel, cancellationToken).Sunlit : [];
        List<(double Azimuth, double Zenith)> suns = SunPositions(plant.Site.LatitudeDegrees);
        var rows = new Row[suns.Count];
        int done = 0;
        var gate = new Lock();

        // Much of an aiming runs on one thread, so then the suns are shared out.
        FieldEvaluator each = isAimed ? new(plant, models with { Threads = 1 }) : evaluator;
        ParallelBlocks.Run(rows.Length, isAimed ? models.Threads : 1, () => Map, cancellationToken);
        return rows;

        void Map(int index)
        {
            var (azimuth, zenith) = suns[index];
            var sun = SunPosition.FromDegrees(azimuth, 90 - zenith);

            // An odd number is mapped in half sectors, so that south is an edge.
            var grid = new FluxOptions { Columns = int.IsOddInteger(sectors) ? 2 * sectors : sectors, Rows = 1, DniWPerM2 = UsualDni(year, sun.Direction) ?? options.DesignDniWPerM2 };
            FluxMap map = each.MapFlux(field, sun, grid, null, cancellationToken);
            rows[index] = new Row(azimuth, zenith, map.Result.Efficiency * plant.Receiver.Absorptance, Shares(map, sectors), map.Warnings);
            lock (gate)
            {
                progress?.Report((double)++done / rows.Length);
            }
        }
    }

    /// <summary>SAM does not know that 360° is 0°, so a sun due north stands at both.</summary>
    private static List<(double Azimuth, double Zenith)> SunPositions(double latitudeDegrees)
    {
        var path = new SunPath(latitudeDegrees);
        List<(double Azimuth, double Zenith)> suns = [];
        for (int season = 0; season < Seasons; season++)
        {
            foreach (SunPosition sun in SunPath.TimesOfDay(TimesPerHalfDay).Select(time => path.At(1 - 2.0 * season / (Seasons - 1), time)))
            {
                var (azimuth, zenith) = (Math.Round(sun.AzimuthDegrees, 4) % 360, Math.Round(sun.ZenithDegrees, 4));
                foreach (double each in azimuth == 0 ? [0, 360] : new[] { azimuth })
                {
                    if (suns.TrueForAll(other => double.Hypot(other.Azimuth - each, other.Zenith - zenith) >= LeastGapDegrees))
                    {
                        suns.Add((each, zenith));
                    }
                }
            }
        }

        return suns;
    }

    /// <summary>The mean DNI of the energy that arrives from near a sun, or null if none does.</summary>
    private static double? UsualDni(SunlitRecord[] year, Vec3 toSun)
    {
        (double Energy, double Dni) sum = default;
        foreach (SunlitRecord record in year)
        {
            double energy = record.DniWPerM2 * record.HoursPerYear * Math.Exp((record.Sun.Dot(toSun) - 1) / (NearRadians * NearRadians));
            sum = (sum.Energy + energy, sum.Dni + energy * record.DniWPerM2);
        }

        return sum.Energy > 0 ? sum.Dni / sum.Energy : null;
    }

    /// <summary>A cylinder's sectors start at south and run anticlockwise. Where no light arrives they are even, so that they still add up to 1.</summary>
    private static double[] Shares(FluxMap map, int sectors)
    {
        bool isCylinder = map.Result.Plant.Receiver is CylinderReceiver;
        double[] power = [.. Enumerable.Range(0, map.Columns).Select(Strip).Chunk(map.Columns / sectors).Select(strips => strips.Sum())];
        double total = power.Sum();
        return [.. power.Select(part => total > 0 ? part / total : 1.0 / sectors)];

        double Strip(int index) => map.FluxKWPerM2(isCylinder ? (3 * map.Columns / 2 - 1 - index) % map.Columns : index, 0);
    }

    private static void WriteMatrix(Stream stream, IEnumerable<double[]> rows)
    {
        using var csv = new CsvOutput(stream);
        foreach (double[] row in rows)
        {
            csv.Numbers(row).EndRow();
        }
    }

    private sealed record Row(double Azimuth, double Zenith, double Efficiency, double[] Shares, IReadOnlyList<string> Warnings);
}
