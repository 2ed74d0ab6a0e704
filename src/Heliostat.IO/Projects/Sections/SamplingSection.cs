using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>The words and keys of <c>sampling</c>.</summary>
internal static class SamplingSection
{
    private static readonly Sampling Blank = new EvaluationOptions().Sampling;
    private static readonly ChoiceRule<Sampling> Named = new(("fast", Sampling.Fast), ("hourly", Sampling.Hourly));

    private static readonly Section<Sampling> Counted = new(
        Blank,
        new("positions", "Fast sampling with about this many sun positions.",
            (_, value) => Sampling.FastWithPositions((int)value))
        { IsWhole = true },
        new("stepMinutes", "A plain sum over the clear-sky year at this step, a divisor of 60.",
            new NumberRule(new NumberRange(1, 60)) { IsWhole = true }, (_, item) => Sampling.EveryMinutes((int)item.Number)))
    { ExactlyOneOf = ["positions", "stepMinutes"] };

    public static AnyOfRule Rule { get; } = new(Named, Counted);

    public static string Default => Named.WordFor(Blank);

    public static Sampling Read(ProjectReading reading)
    {
        JsonItem? section = reading.Root["sampling"];
        Sampling own = section is not null && Named.Accepts(section) ? Named.MeaningOf(section) : Counted.Read(section, reading);
        return reading.Options.Sampling ?? own;
    }
}
