namespace Heliostat.Optimizers;

/// <summary>
/// The Universal Evolutionary Global Optimizer (Jelasity 1998), with the settings of Cruz et al. 2018 as defaults and 1,000
/// evaluations. It keeps a list of species, each a centre with a radius, splits them where it finds a valley, and improves
/// each with <see cref="Sass"/> while the radii shrink level by level; there all infeasible points rank alike. The survivors
/// then climb as in <see cref="LocalSearch"/>, best first, and those that reach an optimum are <see cref="SearchResult.Species"/>.
/// Distances are measured with every variable scaled to a range of 1.
/// </summary>
public sealed record Uego : IOptimizer
{
    /// <summary>The number of radii from the box's diameter down to <see cref="MinRadius"/>, from 2 to 1,000. Default 20.</summary>
    public int Levels { get; init => field = Require.InRange(value, 2, 1000); } = 20;

    /// <summary>The most species at one time, from 1 to 1,000. Default 15.</summary>
    public int MaxSpecies { get; init => field = Require.InRange(value, 1, 1000); } = 15;

    /// <summary>The radius of the last level, from 1e-12 to 1. Default 0.0001.</summary>
    public double MinRadius { get; init => field = Require.InRange(value, 1e-12, 1); } = 1e-4;

    /// <summary><c>uego</c>.</summary>
    public string Name => "uego";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 1000;

    /// <inheritdoc />
    public StopReason Search(SearchSession session) => new UegoRun(this, Require.NotNull(session, nameof(session))).Run();
}
