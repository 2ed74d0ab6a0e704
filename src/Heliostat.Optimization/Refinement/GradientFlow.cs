using System.Runtime.CompilerServices;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// Moves all heliostats at once up the gradient of the field's efficiency, with momentum. The few suns of a
/// step make the gradient noisy, and that noise is the heat that anneals the layout: the higher the rate, the hotter.
/// One step costs one evaluation under a few suns, where trying a single move for each heliostat would cost dozens.
/// </summary>
internal sealed class GradientFlow(SearchOptics optics, Ground ground, MovingField field, Tariff? tariff)
{
    private const int SunsPerStep = 4;

    private const int SunsPerSurvey = 16;

    /// <summary>The unshaded yield changes slowly from place to place, so its slope is surveyed only this often.</summary>
    private const int StepsPerSurvey = 200;

    /// <summary>The field is indexed anew when this share of it has strayed, and after so many steps at the latest.</summary>
    private const double MostStrays = 0.05;

    private const int MostStepsPerIndex = 12;

    private const int SweepsPerStep = 2;

    /// <summary>In mirror sizes. No heliostat jumps through another.</summary>
    private const double LongestStep = 0.2;

    private const int MovesPerBlock = 256;

    private readonly IEnumerator<(SolarYear Suns, double Weight)> _suns = optics.DrawSunsInTurn(SunsPerStep);
    private readonly Drift _drift = new(field, optics.Plant.Mirrors.Max(mirror => mirror.DiagonalMeters));
    private readonly double[] _sizes = [.. optics.Plant.Mirrors.Select(mirror => Math.Sqrt(mirror.WidthMeters * mirror.HeightMeters))];
    private readonly (double East, double North)[] _pulls = new (double, double)[field.Count];

    /// <summary>A heliostat's speed is how far it has come since, so what the land and the neighbours take from a move is taken from the speed too.</summary>
    private readonly (double X, double Y)[] _beforeMove = [.. field.Places];
    private readonly Position[] _positions = new Position[field.Count];
    private readonly Survey[] _surveys = new Survey[field.Count];
    private readonly double[] _worth = new double[field.Count];
    private readonly double[] _litShare = new double[field.Count];
    private double _meanYield;
    private int _stepsToSurvey;
    private int _stepsToIndex;
    private int _strays;

    /// <summary>Takes note of heliostats that were carried elsewhere.</summary>
    public void Relocated(IReadOnlyList<int> heliostats)
    {
        SolarYear suns = optics.DrawSuns(SunsPerSurvey);
        _stepsToIndex = 0;
        if (heliostats.Count > 0)
        {
            SurveyPlaces(heliostats, field.Layout().Subset(heliostats), suns);
        }

        foreach (int index in heliostats)
        {
            (_beforeMove[index], _pulls[index]) = (field.Places[index], default);
        }
    }

    /// <param name="rate">Mirror sizes moved for a gradient of one mean heliostat's yield per mirror size.</param>
    /// <param name="momentum">The share of its speed that a heliostat keeps.</param>
    public void Step(double rate, double momentum)
    {
        if (_stepsToSurvey-- == 0)
        {
            _meanYield = Math.Max(SurveyPlaces([.. Enumerable.Range(0, field.Count)], field.Layout(), optics.DrawSuns(SunsPerSurvey)) / field.Count, 1e-9);
            _stepsToSurvey = StepsPerSurvey;
        }

        if (_stepsToIndex-- == 0 || _strays > MostStrays * field.Count)
        {
            ParallelBlocks.Both(optics.Threads, () => optics.Place(field.Layout(_positions)), field.WatchClosePairs);
            _stepsToIndex = MostStepsPerIndex - 1;
        }

        // These take one thread, while the others measure the shadows.
        _suns.MoveNext();
        var (suns, weight) = _suns.Current;
        optics.MeasureShadows(suns, _worth, _litShare, () =>
        {
            field.Ease(SweepsPerStep);
            _drift.Gather(_pulls);
            tariff?.MeasurePressure();
        });
        _strays = 0;
        ParallelBlocks.InStretches(field.Count, MovesPerBlock, optics.Threads, (start, end) => Move(start, end, weight, rate / _meanYield, momentum));
    }

    /// <summary>In several short loops, so that the processor waits for the memory of many heliostats at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int start, int end, double sunsWeight, double ratePerYield, double momentum)
    {
        Span<Vec3> gradients = stackalloc Vec3[MovesPerBlock];
        Span<(double East, double North)> moves = stackalloc (double, double)[MovesPerBlock];
        optics.ReadShadowGradients(start, gradients[..(end - start)]);
        int strays = 0;
        for (int i = start; i < end; i++)
        {
            // Each heliostat moves by its own size and against its own yield, so that all designs are equally hot.
            ref readonly Survey survey = ref _surveys[i];
            double size = _sizes[field.DesignOf(i)], pull = ratePerYield * size * size, longest = LongestStep * size, lit = 1 - sunsWeight * (1 - _litShare[i]);
            Vec3 shadows = survey.PerWeight * (sunsWeight * gradients[i - start] + (tariff?.PressureOn(i) ?? default));
            (double East, double North) own = _pulls[i] = (lit * survey.YieldEast + shadows.X + shadows.Z * survey.RiseEast, lit * survey.YieldNorth + shadows.Y + shadows.Z * survey.RiseNorth);
            var ((x, y), shared) = (field.Places[i], _drift.Of(i));
            var (east, north) = survey.Mobility.Follow(pull * (own.East + shared.East), pull * (own.North + shared.North));
            (east, north) = (east + momentum * (x - _beforeMove[i].X), north + momentum * (y - _beforeMove[i].Y));
            double brake = longest / double.MaxNative(longest, Math.Sqrt(survey.Mobility.SquaredLength(east, north)));
            (_beforeMove[i], moves[i - start]) = ((x, y), (brake * east, brake * north));
        }

        for (int i = start; i < end; i++)
        {
            field.Move(i, moves[i - start].East, moves[i - start].North);
            _positions[i] = ground.At(field.Places[i].X, field.Places[i].Y);
            strays += field.HasStrayed(i, _surveys[i].Mobility) ? 1 : 0;
        }

        optics.Shift(start, _positions.AsSpan(start..end));
        Interlocked.Add(ref _strays, strays);
    }

    /// <summary>Differences over a short stride, under the same suns, give the slopes of the ground and of the unshaded yield.</summary>
    /// <returns>The yield of these heliostats together.</returns>
    private double SurveyPlaces(IReadOnlyList<int> heliostats, Field positions, SolarYear suns)
    {
        double stride = _sizes.Min() / 10;
        Field east = positions.MovedTo([.. positions.Select(place => ground.At(place.X + stride, place.Y))]);
        Field north = positions.MovedTo([.. positions.Select(place => ground.At(place.X, place.Y + stride))]);
        (double Incident, double Intercepted)[] here = optics.Unobstructed(positions, suns);
        (double Incident, double Intercepted)[] eastward = optics.Unobstructed(east, suns), northward = optics.Unobstructed(north, suns);
        for (int i = 0; i < positions.Count; i++)
        {
            double weight = optics.WeightOf(positions, i), worth = Worth(positions[i], here[i].Intercepted, weight);
            _worth[heliostats[i]] = weight * here[i].Intercepted / Math.Max(here[i].Incident, double.Epsilon);
            double riseEast = (east[i].Z - positions[i].Z) / stride, riseNorth = (north[i].Z - positions[i].Z) / stride;
            _surveys[heliostats[i]] = new Survey(
                1 / weight,
                (Worth(east[i], eastward[i].Intercepted, weight) - worth) / stride,
                (Worth(north[i], northward[i].Intercepted, weight) - worth) / stride,
                riseEast,
                riseNorth,
                new Mobility(optics.ToAimOf(positions, i), riseEast, riseNorth));
        }

        return here.Sum(power => power.Intercepted);

        double Worth(Position place, double yield, double weight) => tariff?.Worth(place, yield) / weight ?? yield;
    }

    /// <summary>One over a heliostat's weight, and changes per metre at its place.</summary>
    private readonly record struct Survey(double PerWeight, double YieldEast, double YieldNorth, double RiseEast, double RiseNorth, Mobility Mobility);
}
