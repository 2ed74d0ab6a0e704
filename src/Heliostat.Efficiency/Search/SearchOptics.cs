using System.Buffers;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The optics as a layout search sees them: under sun positions drawn afresh each time, so that it cannot learn to dodge any.
/// This is the door from the designers into the engine. Powers are in units of the beam on the heliostat's own area,
/// without reflectivity, and <see cref="WeightOf"/> makes those of different designs comparable. It keeps scratch memory, so one search owns it.
/// </summary>
internal sealed class SearchOptics
{
    private readonly SolarYearSampler _sampler;
    private readonly OpticalModel _model;
    private readonly IFieldSensitivity _sensitivity;
    private readonly IShadowGradient _gradient;
    private readonly double[] _weights;

    public SearchOptics(Plant plant, EvaluationOptions options, Random random)
    {
        // Spread aiming jumps from place to place at almost no cost in efficiency, which would only be noise here.
        Plant = plant.WithoutSpread();
        Random = random;
        _sampler = new SolarYearSampler(plant.Site, options.SunModel, options.DniModel);
        _model = new OpticalModel(Plant, options.ForAnyReceiver(plant) with { Engine = ShadowEngine.Fast });
        _sensitivity = IFieldSensitivity.Create(Plant, _model.Options);
        _gradient = IShadowGradient.Create(Plant, _model.Options);
        double largest = plant.Mirrors.Max(mirror => mirror.AreaM2 * mirror.Reflectivity);
        _weights = [.. plant.Mirrors.Select(mirror => mirror.AreaM2 * mirror.Reflectivity / largest)];
    }

    public Plant Plant { get; }

    public Random Random { get; }

    public int Threads => _model.Options.Threads;

    /// <summary>What light counts for by where it comes from, above 0; null if all counts the same.</summary>
    public Func<Position, double>? PlaceWeight { get; init; }

    /// <summary>Adds each pair of places that are less than a distance apart.</summary>
    public static void FindClosePairs((double X, double Y)[] places, double reach, double mirrorDiagonal, List<(int A, int B)> pairs)
    {
        Vec3[] level = ArrayPool<Vec3>.Shared.Rent(places.Length);
        for (int index = 0; index < places.Length; index++)
        {
            level[index] = new Vec3(places[index].X, places[index].Y, 0);
        }

        var grid = new FieldGrid(level.AsSpan(0, places.Length), mirrorDiagonal, mirrorDiagonal);
        ArrayPool<Vec3>.Shared.Return(level);
        for (int slot = 0; slot < grid.Count; slot++)
        {
            double x = grid.X[slot], y = grid.Y[slot];
            for (int row = grid.Rows.CellOf(y), lastRow = grid.Rows.CellOf(y + reach); row <= lastRow; row++)
            {
                var (start, end) = grid.Run(row, x - reach, x + reach);
                for (int other = Math.Max(start, slot + 1); other < end; other++)
                {
                    double east = grid.X[other] - x, north = grid.Y[other] - y;
                    if (east * east + north * north < reach * reach)
                    {
                        pairs.Add((grid.IndexOfSlot[slot], grid.IndexOfSlot[other]));
                    }
                }
            }
        }
    }

    /// <summary>A heliostat's area times its reflectivity, as a share of the largest design's, times the weight of its place.</summary>
    public double WeightOf(Field field, int index) => _weights[field.MirrorIndices?[index] ?? 0] * (PlaceWeight?.Invoke(field[index]) ?? 1);

    /// <summary>The unit vector along a heliostat's beam.</summary>
    public Vec3 ToAimOf(Field field, int index) => _model.Aimer.Aim(field, index).ToAim;

    public SolarYear DrawSuns(int count) => _sampler.Draw(count, Random);

    /// <inheritdoc cref="SolarYearSampler.DrawInTurn" />
    public IEnumerator<(SolarYear Suns, double Weight)> DrawSunsInTurn(int count) => _sampler.DrawInTurn(count, Random).GetEnumerator();

    /// <summary>The power of the wanted heliostats, times their weights; 0 for the others, which cost nothing.</summary>
    public double[] Powers(Field field, SolarYear suns, Func<int, bool> wanted) =>
        [.. new FieldIntegrator(_model, SunSet.Of(suns)).IntegrateSome(_model.Aim(field), wanted).Select((power, index) => power == 0 ? 0 : power * WeightOf(field, index))];

    /// <summary>The power that each heliostat would catch, and deliver, if nothing shaded or blocked it. They may overlap.</summary>
    public (double Incident, double Intercepted)[] Unobstructed(Field places, SolarYear suns) =>
        Array.ConvertAll(_sensitivity.Unobstructed(places, SunSet.Of(suns)), power => (power.Incident, power.Intercepted));

    /// <inheritdoc cref="IShadowGradient.Place" />
    public void Place(Field field) => _gradient.Place(field);

    /// <inheritdoc cref="IShadowGradient.Shift" />
    public void Shift(int first, ReadOnlySpan<Position> positions) => _gradient.Shift(first, positions);

    /// <inheritdoc cref="IShadowGradient.Measure" />
    public void MeasureShadows(SolarYear suns, double[] worth, double[] litShare, Action meanwhile) => _gradient.Measure(SunSet.Of(suns), worth, litShare, meanwhile);

    /// <inheritdoc cref="IShadowGradient.Read" />
    public void ReadShadowGradients(int first, Span<Vec3> gradients) => _gradient.Read(first, gradients);
}
