using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>Warns of settings that the chosen models do not use.</summary>
internal static class IdleSettings
{
    public static void Warn(ProjectReading reading, Plant plant, EvaluationOptions evaluation)
    {
        JsonItem root = reading.Root;
        JsonItem?[] blurs =
        [
            .. HardwareSections.Entries(root, "heliostat").SelectMany(type => new[] { NonZero(type["slopeErrorMrad"]), NonZero(type["trackingErrorMrad"]) }),
            root["sun"]?["shape"],
        ];
        if (evaluation.Interception is not ConvolutionInterception && root["models"]!["interception"] is { } model)
        {
            foreach (JsonItem blur in blurs.OfType<JsonItem>())
            {
                reading.Warn(blur, $"{blur.Key} has no effect on efficiency while {model.Key} is {model.Quoted}; only flux maps and ray tracing use it.");
            }
        }

        if (!reading.UsesMap && plant.Site.Weather is { } weather && root["site"]?["elevation"] is { } elevation && Math.Abs(elevation.Number - weather.ElevationMeters) >= 1)
        {
            reading.Warn(elevation, FormattableString.Invariant($"{elevation.Key} has no effect with this weather file, which is from {weather.ElevationMeters} m."));
        }

        if (reading.UsesMap && (root["site"]?["latitude"] is null || root["site"]!["longitude"] is null))
        {
            reading.Warn(root["site"] ?? root, "The tower stands where the weather was recorded, which may be kilometres off on the project's maps. Give site.latitude and site.longitude.");
        }

        if (!reading.UsesMap && root["site"]?["crs"] is { } crs && reading.Options is { LayoutPath: null, SkipLayoutFile: false })
        {
            reading.Warn(crs, $"{crs.Key} has no effect, since no layout, land or terrain file is in map coordinates.");
        }

        if (plant.Site.Weather is not null && root["sampling"]?["stepMinutes"] is { } step && reading.Options.Sampling is null)
        {
            reading.Warn(step, $"{step.Key} has no effect with a weather file, whose every record is used.");
        }
    }

    private static JsonItem? NonZero(JsonItem? item) => item?.Number == 0 ? null : item;
}
