using System.Collections.Concurrent;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A site's year, ready to be evaluated.</summary>
internal sealed record PreparedYear(SunSet Suns, IReadOnlyList<BeamSample> Beam, double DniKWhPerM2, IReadOnlyList<string> Warnings);

/// <summary>The years that a family of evaluators has prepared, so that varying a plant does not prepare its site again. Thread-safe.</summary>
internal sealed class PreparedYears
{
    private readonly ConcurrentDictionary<(Site, Sampling, ISunModel, IDniModel), Lazy<PreparedYear>> _years = [];

    public PreparedYear For(Site site, EvaluationOptions options) =>
        _years.GetOrAdd((site, options.Sampling, options.SunModel, options.DniModel), _ => new Lazy<PreparedYear>(() =>
        {
            var year = SolarYear.Create(site, options.Sampling, options.SunModel, options.DniModel);
            return new PreparedYear(SunSet.Of(year), year.Beam, year.AnnualDniKWhPerM2, year.Warnings);
        })).Value;
}
