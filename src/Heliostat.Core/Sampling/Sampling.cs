namespace Heliostat.Core;

/// <summary>Which sun positions stand for the year. Immutable; equal settings compare equal.</summary>
public sealed record Sampling
{
    private const int DefaultPositions = 60;

    private Sampling()
    {
    }

    /// <summary>Sixty weighted sun positions for a clear sky or measured weather, more beyond 43° of latitude, and 960 under <see cref="Site.ShadingTerrain"/>.</summary>
    public static Sampling Fast { get; } = FastWithPositions(DefaultPositions);

    /// <summary>Every whole solar hour of the clear-sky year, or every record of measured weather. Under <see cref="Site.ShadingTerrain"/> each clear day's hours begin at another minute.</summary>
    public static Sampling Hourly { get; } = new();

    internal bool IsFast => Positions > 0;

    /// <summary>0 unless this is fast sampling.</summary>
    internal int Positions { get; private init; }

    /// <summary>Whether the count of positions holds among hills too, for a search that trades accuracy for trials.</summary>
    internal bool IsRough { get; init; }

    /// <summary>0 unless this is a sum at a fixed step.</summary>
    internal int StepMinutes { get; private init; }

    /// <summary><see cref="Fast"/> sampling at another accuracy: more positions take longer and are more exact.</summary>
    /// <param name="positions">
    /// About how many sun positions to use, from 8 to 1,000. Far from the equator, where days are long and the sun is
    /// low, more are taken so that the accuracy holds.
    /// </param>
    /// <exception cref="InvalidInputException">The count is out of range.</exception>
    public static Sampling FastWithPositions(int positions) =>
        new() { Positions = Check.InRange(positions, 8, 1000, "The number of sun positions") };

    /// <summary>
    /// A plain sum over the clear-sky year at the middles of equal steps of solar time, against which the other samplings can be
    /// checked. Measured weather has its own step: there it takes every record, as <see cref="Hourly"/> does.
    /// </summary>
    /// <param name="minutes">The step: a divisor of 60.</param>
    /// <exception cref="InvalidInputException">The step does not divide an hour.</exception>
    public static Sampling EveryMinutes(int minutes) => new()
    {
        StepMinutes = minutes > 0 && 60 % minutes == 0
            ? minutes
            : Check.Refuse("The sampling step in minutes", minutes, "1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30 or 60"),
    };

    /// <summary>Such as <c>fast</c>, <c>hourly</c> or <c>every 5 minutes</c>.</summary>
    public override string ToString() => (Positions, StepMinutes) switch
    {
        (DefaultPositions, _) => "fast",
        (0, 0) => "hourly",
        (_, 0) => FormattableString.Invariant($"fast, about {Positions} sun positions"),
        _ => FormattableString.Invariant($"every {StepMinutes} minutes"),
    };
}
