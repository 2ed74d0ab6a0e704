using Heliostat.Core;
using Heliostat.Efficiency;
using MathNet.Numerics.Interpolation;

namespace Heliostat.IO;

/// <summary>A field's efficiency on three days of the <see cref="SunPath"/>, and between them by interpolation.</summary>
internal sealed class SkySurvey
{
    /// <summary>Below this the sun brings little energy, costs most of the time, and would take up the colour scale.</summary>
    public const double LowestDegrees = 5;

    private readonly double[][] _efficiency;
    private readonly CubicSpline[] _days;

    public SkySurvey(FieldEvaluator evaluator, Field field, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        LatitudeDegrees = evaluator.Plant.Site.LatitudeDegrees;
        Path = new SunPath(LatitudeDegrees, LowestDegrees);
        IsBeforeAiming = evaluator.Plant.HasFluxLimit && !field.HasGivenAims;
        evaluator = evaluator.WithPlant(evaluator.Plant.WithoutFluxLimits());
        int done = 0;
        _efficiency = [.. Seasons.Select(season => Times.Select(time =>
        {
            double efficiency = evaluator.Evaluate(field, Path.At(season, time), cancellationToken).Efficiency;
            progress?.Report((double)++done / (Seasons.Length * Times.Length));
            return efficiency;
        }).ToArray())];

        // Shape-preserving, since the fall towards the horizon would make a plain spline overshoot.
        _days = [.. _efficiency.Select(day => CubicSpline.InterpolatePchipSorted(Times, day))];
    }

    public static double[] Seasons { get; } = [-1, 0, 1];

    public static double[] Times { get; } = SunPath.TimesOfDay(4);

    public double LatitudeDegrees { get; }

    /// <summary>What a flux limit costs depends on the DNI too, so the survey leaves it out.</summary>
    public bool IsBeforeAiming { get; }

    public SunPath Path { get; }

    public double Least => _efficiency.Min(day => day.Min());

    public double Greatest => _efficiency.Max(day => day.Max());

    public double EfficiencyAt(double season, double timeOfDay)
    {
        var (winter, middle, summer) = (_days[0].Interpolate(timeOfDay), _days[1].Interpolate(timeOfDay), _days[2].Interpolate(timeOfDay));
        return Math.Clamp(middle + season * (summer - winter) / 2 + season * season * ((summer + winter) / 2 - middle), Least, Greatest);
    }
}
