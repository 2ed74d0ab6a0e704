using Heliostat.Core;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>A sun path diagram coloured by efficiency: the zenith in the middle and north at the top, which suits every latitude.</summary>
internal static class SkyPlot
{
    private const int SeasonSteps = 10;
    private const int StepsPerHalfDay = 28;

    /// <summary>Degrees from the zenith to the frame, which leaves room for the compass.</summary>
    private const double Reach = 101;

    public static Plot Draw(SkySurvey survey)
    {
        PlotModel model = Chart.Model(
            survey.IsBeforeAiming ? "Efficiency over the sky, without the flux limit" : "Efficiency over the sky",
            "Rings are the sun's elevation (°), spokes its azimuth (°); interpolated between the dots");
        (model.PlotType, model.PlotAreaBorderThickness, model.PlotMargins) = (PlotType.Cartesian, default, new OxyThickness(30, 0, 80, 0));
        model.Axis(AxisPosition.Bottom, null, -Reach, Reach).IsAxisVisible = false;
        model.Axis(AxisPosition.Left, null, -Reach, Reach).IsAxisVisible = false;
        LinearColorAxis colors = model.ColorAxis("Efficiency (fraction)", survey.Least, survey.Greatest);
        (colors.StartPosition, colors.EndPosition) = (0.05, 0.95);
        AddBand(model, survey, colors);
        AddGraticule(model, survey.LatitudeDegrees < 0 ? 180 : 0);
        AddDays(model, survey, colors);
        return model.ToPlot();
    }

    /// <summary>A bearing, with its letter at the four compass points.</summary>
    public static string Compass(double degrees)
    {
        int bearing = (int)Math.Round(degrees) % 360;
        return (bearing % 90 == 0 ? "NESW"[bearing / 90] + " " : "") + Invariant($"{bearing}°");
    }

    private static DataPoint Place(double azimuthDegrees, double zenithDegrees) =>
        new(zenithDegrees * double.SinPi(azimuthDegrees / 180), zenithDegrees * double.CosPi(azimuthDegrees / 180));

    private static DataPoint Place(SunPosition sun) => Place(sun.AzimuthDegrees, sun.ZenithDegrees);

    private static double Level(LinearColorAxis colors, double value) => Math.Clamp((value - colors.Minimum) / (colors.Maximum - colors.Minimum), 0, 1);

    private static void AddBand(PlotModel model, SkySurvey survey, LinearColorAxis colors)
    {
        double[] times = SunPath.TimesOfDay(StepsPerHalfDay);
        for (int step = 0; step < SeasonSteps; step++)
        {
            var (from, to) = (2.0 * step / SeasonSteps - 1, 2.0 * (step + 1) / SeasonSteps - 1);
            foreach (var (start, end) in times.Zip(times.Skip(1)))
            {
                double level = Level(colors, survey.EfficiencyAt((from + to) / 2, (start + end) / 2));
                OxyColor color = Chart.Palette.Colors[(int)Math.Round(level * (Chart.Palette.Colors.Count - 1))];

                // The stroke closes the hairlines between tiles.
                var tile = new PolygonAnnotation { Fill = color, Stroke = color, StrokeThickness = 0.8, Layer = AnnotationLayer.BelowSeries, MinimumSegmentLength = 0 };
                tile.Points.AddRange(new[] { (from, start), (from, end), (to, end), (to, start) }.Select(corner => Place(survey.Path.At(corner.Item1, corner.Item2))));
                model.Annotations.Add(tile);
            }
        }
    }

    private static void AddGraticule(PlotModel model, double poleAzimuth)
    {
        OxyColor faint = OxyColor.FromAColor(70, Chart.Muted);
        foreach (int elevation in (int[])[0, 30, 60])
        {
            model.Line(Enumerable.Range(0, 121).Select(step => Place(3 * step, 90 - elevation)), elevation == 0 ? Chart.Muted : faint, 1);
            DataPoint label = Place(poleAzimuth + 15, 85 - elevation);
            model.Label(Invariant($"{elevation}°"), label.X, label.Y, Chart.Muted);
        }

        for (int azimuth = 0; azimuth < 360; azimuth += 30)
        {
            model.Line([Place(azimuth, 0), Place(azimuth, 90)], faint, 1);
            DataPoint label = Place(azimuth, 97 + 9 * Math.Pow(double.SinPi(azimuth / 180.0), 2));
            model.Label(Compass(azimuth), label.X, label.Y, Chart.Ink);
        }
    }

    private static void AddDays(PlotModel model, SkySurvey survey, LinearColorAxis colors)
    {
        var (winter, summer) = survey.LatitudeDegrees < 0 ? ("Jun", "Dec") : ("Dec", "Jun");
        string[] names = [$"21 {winter}", "Equinox", $"21 {summer}"];
        foreach (var (season, name) in SkySurvey.Seasons.Zip(names))
        {
            foreach (DataPoint dot in SkySurvey.Times.Select(time => Place(survey.Path.At(season, time))))
            {
                model.Annotations.Add(new PointAnnotation { X = dot.X, Y = dot.Y, Size = 2, Fill = OxyColors.White, Stroke = Chart.Ink, StrokeThickness = 0.8 });
            }

            if (survey.Path.HasPolarNight && season < 1)
            {
                continue;
            }

            // Each day's noon value stands on the summer side of its dot.
            DataPoint noon = Place(survey.Path.At(season, 0));
            double efficiency = survey.EfficiencyAt(season, 0);
            OxyColor color = season == 1 || Level(colors, efficiency) > 0.6 ? Chart.Ink : OxyColors.White;
            model.Label(Invariant($"{name}: {efficiency:0.000}"), noon.X, noon.Y + (survey.LatitudeDegrees < 0 ? -6 : 6), color);
        }
    }
}
