using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The models and the effort with which a field is evaluated.</summary>
public sealed record EvaluationOptions
{
    /// <summary>The choices of Cruz et al. 2018: <see cref="ColladoInterception"/> and the hourly year.</summary>
    public static EvaluationOptions Cruz2018 { get; } = new() { Interception = new ColladoInterception(), Sampling = Sampling.Hourly };

    /// <summary>Default <see cref="ConvolutionInterception"/>.</summary>
    public InterceptionModel Interception { get; init => field = Check.Closed(value); } = new ConvolutionInterception();

    /// <summary>Default <see cref="NooneAttenuation"/>.</summary>
    public IAttenuationModel Attenuation { get; init => field = Check.NotNull(value); } = new NooneAttenuation();

    /// <summary>The sun positions that stand for the year. Default <see cref="Sampling.Fast"/>.</summary>
    public Sampling Sampling { get; init => field = Check.NotNull(value); } = Sampling.Fast;

    /// <summary>The sun of a site without measured weather. Default <see cref="CruzSunModel"/>.</summary>
    public ISunModel SunModel { get; init => field = Check.NotNull(value); } = new CruzSunModel();

    /// <summary>The beam of a site without measured weather. Default <see cref="LaueDniModel"/>.</summary>
    public IDniModel DniModel { get; init => field = Check.NotNull(value); } = new LaueDniModel();

    /// <summary>Default <see cref="ShadowEngine.Fast"/>.</summary>
    public ShadowEngine Engine { get; init => field = Check.Defined(value); }

    /// <summary>The most threads to use, from 1 to 1,024. It never changes a result. Default: one for each processor.</summary>
    public int Threads { get; init => field = Check.InRange(value, 1, 1024); } = Math.Min(Environment.ProcessorCount, 1024);

    /// <summary>The kernel's vector width, which tests and benchmarks vary.</summary>
    internal int VectorBits { get; init; } = Wide.BestBits;

    /// <summary>For trying heliostats on every receiver: another tower may stand much farther off than a fitted attenuation holds.</summary>
    internal EvaluationOptions ForAnyReceiver(Plant plant) => plant.OtherReceivers.Count == 0 ? this : this with { Attenuation = new DarkBeyondItsFit(Attenuation) };
}
