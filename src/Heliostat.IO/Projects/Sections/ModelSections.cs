using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>Turns the checked <c>models</c> and <c>sampling</c> into evaluation options.</summary>
internal static class ModelSections
{
    public static EvaluationOptions Read(JsonItem root, Sampling? samplingOverride)
    {
        var defaults = new EvaluationOptions();
        JsonItem? models = root["models"];
        Sampling sampling = root["sampling"]?.Build(ReadSampling) ?? defaults.Sampling;
        return defaults with
        {
            Interception = models?["interception"]?.Build(model => ReadInterception(model, models["colladoBlur"])) ?? defaults.Interception,
            Attenuation = models?["attenuation"]?.Build(ReadAttenuation) ?? defaults.Attenuation,
            Sampling = samplingOverride ?? sampling,
        };
    }

    private static InterceptionModel ReadInterception(JsonItem model, JsonItem? blur) =>
        model.Is("none") ? new FullInterception()
        : model.Is("convolution") ? new ConvolutionInterception()
        : blur is null ? new ColladoInterception()
        : new ColladoInterception { BlurMeters = blur.Number };

    private static IAttenuationModel ReadAttenuation(JsonItem model)
    {
        if (model.Children is not [var c0, var c1, var c2, var c3])
        {
            return model.Is("none") ? new NoAttenuation() : new NooneAttenuation();
        }

        new NumberRule(0, 1).Check(c0);
        return new PolynomialAttenuation { Constant = c0.Number, PerKm = c1.Number, PerKm2 = c2.Number, PerKm3 = c3.Number };
    }

    private static Sampling ReadSampling(JsonItem sampling) =>
        sampling["positions"] is { } positions ? Sampling.FastWithPositions((int)positions.Number)
        : sampling["stepMinutes"] is { } step ? Sampling.EveryMinutes((int)step.Number)
        : sampling.Is("hourly") ? Sampling.Hourly
        : Sampling.Fast;
}
