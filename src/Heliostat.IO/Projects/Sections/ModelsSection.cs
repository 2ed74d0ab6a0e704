using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>The keys of <c>models</c>.</summary>
internal static class ModelsSection
{
    private static readonly EvaluationOptions Blank = new();
    private static readonly ChoiceRule<IAttenuationModel> Attenuations = new(("noone", new NooneAttenuation()), ("none", new NoAttenuation()));
    private static readonly ChoiceRule<InterceptionModel> Interceptions = new(
        ("convolution", new ConvolutionInterception()), ("collado", new ColladoInterception()), ("none", new FullInterception()));

    public static Section<EvaluationOptions> Rule { get; } = new(
        Blank,
        new("interception", "Each mirror's image on the receiver; one constant for the field, as in Cruz et al.; or no spillage.",
            Interceptions, (options, item) => options with { Interception = Interceptions.MeaningOf(item) })
        { Default = Interceptions.WordFor(Blank.Interception) },
        new("colladoBlur", "The standard deviation of the blur on the receiver, in metres.",
            (options, value) => options with { Interception = new ColladoInterception { BlurMeters = value } })
        { Default = new ColladoInterception().BlurMeters, Needs = "interception", NeedsValues = ["collado"] },
        new("attenuation", "The clear day of Noone et al.; no loss; or a loss of c0 + c1 d + c2 d² + c3 d³, with d in km.",
            new AnyOfRule(Attenuations, new ListRule(new NumberRule(NumberRange.Finite), 4, 4, "four numbers [c0, c1, c2, c3]")),
            (options, item) => options with { Attenuation = ReadAttenuation(item) })
        { Default = Attenuations.WordFor(Blank.Attenuation) });

    private static IAttenuationModel ReadAttenuation(JsonItem model)
    {
        if (model.Children is not [var c0, var c1, var c2, var c3])
        {
            return Attenuations.MeaningOf(model);
        }

        new NumberRule(value => new PolynomialAttenuation { Constant = value }).Check(c0);
        return new PolynomialAttenuation { Constant = c0.Number, PerKm = c1.Number, PerKm2 = c2.Number, PerKm3 = c3.Number };
    }
}
