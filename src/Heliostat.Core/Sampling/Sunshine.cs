namespace Heliostat.Core;

/// <summary>One year of a site's sunshine in full detail, from its weather or else from the clear-sky models.</summary>
internal sealed record Sunshine(IReadOnlyList<BeamSample> Beam, double AnnualDniKWhPerM2, IReadOnlyList<string> Warnings)
{
    /// <summary>About 55 km: farther than the nearest cell of a satellite grid.</summary>
    private const double SamePlaceDegrees = 0.5;

    public static Sunshine Of(Site site, ISunModel sunModel, IDniModel dniModel, Func<ClearSky, List<BeamSample>> sampleClearSky)
    {
        if (site.Weather is { } weather)
        {
            return Measured(site, weather, hasOwnModels: sunModel is not CruzSunModel || dniModel is not LaueDniModel);
        }

        List<BeamSample> beam = sampleClearSky(new ClearSky(site, sunModel, dniModel));
        return beam.Count > 0
            ? new Sunshine(beam, beam.Sum(sample => sample.Energy) / 1000, [])
            : throw new InvalidInputException(FormattableString.Invariant(
                $"{sunModel.GetType().Name} and {dniModel.GetType().Name} give no sunshine all year at latitude {site.LatitudeDegrees}; the DNI must be above 0 at some time when the sun is up."));
    }

    private static Sunshine Measured(Site site, WeatherSeries weather, bool hasOwnModels)
    {
        List<string> warnings = [.. weather.Warnings];
        double longitude = site.LongitudeDegrees ?? weather.LongitudeDegrees;
        if (Math.Abs(site.LatitudeDegrees - weather.LatitudeDegrees) > SamePlaceDegrees
            || Math.Abs(Math.IEEERemainder(longitude - weather.LongitudeDegrees, 360)) > SamePlaceDegrees)
        {
            warnings.Add(FormattableString.Invariant(
                $"The site is at latitude {site.LatitudeDegrees}, longitude {longitude}, but its weather is from latitude {weather.LatitudeDegrees}, longitude {weather.LongitudeDegrees}. The sun follows the site's latitude and the weather's solar time; DNI that then falls at night is left out."));
        }

        if (hasOwnModels)
        {
            warnings.Add("The sun model and the DNI model describe a clear-sky year. They were not used, because the site has measured weather.");
        }

        return new Sunshine(weather.BeamAt(site.LatitudeDegrees), weather.AnnualDniKWhPerM2, warnings);
    }
}
