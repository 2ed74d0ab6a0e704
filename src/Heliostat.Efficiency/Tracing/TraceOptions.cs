using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The effort of a <see cref="RayTracer"/>, and the models that are not part of the plant.</summary>
public sealed record TraceOptions
{
    /// <summary>
    /// The rays that start on mirrors, for one sun position or for the whole year; from 1,000 to 100 billion. The standard
    /// error is at most about 0.5 over its square root. Default one million.
    /// </summary>
    public long Rays { get; init => field = (long)Check.InRange(value, 1e3, 1e11); } = 1_000_000;

    /// <summary>The same seed gives the same result. Default 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use, from 1 to 1,024. It never changes a result. Default: one for each processor.</summary>
    public int Threads { get; init => field = Check.InRange(value, 1, 1024); } = Math.Min(Environment.ProcessorCount, 1024);

    /// <summary>Default <see cref="NooneAttenuation"/>.</summary>
    public IAttenuationModel Attenuation { get; init => field = Check.NotNull(value); } = new NooneAttenuation();

    /// <summary>The sun positions of a traced year. Default <see cref="Sampling.Hourly"/>, since more positions cost a tracer nothing.</summary>
    public Sampling Sampling { get; init => field = Check.NotNull(value); } = Sampling.Hourly;

    /// <summary>The sun of a traced year without measured weather. Default <see cref="CruzSunModel"/>.</summary>
    public ISunModel SunModel { get; init => field = Check.NotNull(value); } = new CruzSunModel();

    /// <summary>The beam of a traced year without measured weather. Default <see cref="LaueDniModel"/>.</summary>
    public IDniModel DniModel { get; init => field = Check.NotNull(value); } = new LaueDniModel();
}
