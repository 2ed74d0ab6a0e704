using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A site's year, ready to be evaluated.</summary>
internal sealed record PreparedYear(SunSet Suns, IReadOnlyList<BeamSample> Beam, double DniKWhPerM2, IReadOnlyList<string> Warnings);

/// <summary>The years that a family of evaluators has prepared, so that varying a plant does not prepare its site again. Thread-safe.</summary>
internal sealed class PreparedYears
{
    private static readonly ConditionalWeakTable<Site, PreparedYears> OfSite = [];

    private readonly ConcurrentDictionary<(Site, Sampling, ISunModel, IDniModel), Lazy<PreparedYear>> _years = [];

    /// <summary>Shared for as long as the site object lives. A user's own models may change, so they get years of their own.</summary>
    public static PreparedYears Of(Site site, EvaluationOptions options) =>
        options is { SunModel: CruzSunModel, DniModel: LaueDniModel } ? OfSite.GetOrCreateValue(site) : new PreparedYears();

    public PreparedYear For(Site site, EvaluationOptions options) =>
        _years.GetOrAdd((site, options.Sampling, options.SunModel, options.DniModel), _ => new Lazy<PreparedYear>(() =>
        {
            var year = SolarYear.Create(site, options.Sampling, options.SunModel, options.DniModel, options.Threads);
            return new PreparedYear(SunSet.Of(year, options.Threads), year.Beam, year.AnnualDniKWhPerM2, year.Warnings);
        })).Value;
}
