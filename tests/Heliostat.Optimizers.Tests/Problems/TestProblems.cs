namespace Heliostat.Optimizers.Tests;

/// <summary>Standard test functions, all minimized, with their known least values.</summary>
internal static class TestProblems
{
    private static readonly Dictionary<string, (Problem Problem, double Least)> Known = new()
    {
        ["parabola"] = (Minimize(1, -5, 5, x => Square(x[0] - 1.25)), 0),
        ["ellipsoid"] = (Minimize(6, -5, 5, x => x.Select((value, i) => ((i * i) + 1) * Square(value - 1.25)).Sum()), 0),
        ["rosenbrock"] = (Minimize(2, -2, 2, x => (100 * Square(x[1] - Square(x[0]))) + Square(1 - x[0])), 0),
        ["himmelblau"] = (Minimize(2, -5, 5, x => Square(Square(x[0]) + x[1] - 11) + Square(x[0] + Square(x[1]) - 7)), 0),
        ["six-hump camel"] = (Minimize(2, -2, 3, x => SixHumpCamel(x[0], x[1])), -1.0316284534898774),
        ["goldstein-price"] = (Minimize(2, -2, 2, x => GoldsteinPrice(x[0], x[1])), 3),
        ["rastrigin"] = (Minimize(2, -2, 3, x => Rastrigin(x)), 0),
        ["rastrigin in five"] = (Minimize(5, -2, 3, x => Rastrigin(x)), 0),
        ["creases"] = (Minimize(2, -2, 3, x => x.Sum(value => (5 * Math.Abs(Math.Sin(3 * value))) + Math.Abs(value))), 0),

        // The optimum of each of these lies on a bound or on the edge of the feasible region.
        ["box corner"] = (Minimize(3, -2, 3, x => x[0] - x[1] + Square(x[2])), -5),
        ["disc"] = (Minimize(2, -2, 3, x => Unless(Length(x) - 1, x[0] + (2 * x[1]))), -Math.Sqrt(5)),
        ["hole"] = (Minimize(2, -2, 3, x => Unless(1 - Length(x), Square(x[0] - 0.3) + Square(x[1] - 0.4))), 0.25),
        ["kink"] = (Minimize(2, -2, 3, x => Unless(Math.Max(x[0] + x[1] - 2, Square(x[0]) - x[1]), Square(x[0] - 2) + Square(x[1] - 1))), 1),
        ["speck"] = (Minimize(2, -2, 3, x => Unless(Length(x) - 0.001, x[0] + x[1])), -0.001 * Math.Sqrt(2)),
        ["ball"] = (Minimize(4, -2, 3, x => Unless(Length(x) - 1, x.Sum())), -2),
    };

    public static Problem Named(string name) => Known[name].Problem;

    public static double Least(string name) => Known[name].Least;

    /// <summary>How far above the least value a method ends, for each of the first seeds.</summary>
    public static IEnumerable<double> Gaps(this IOptimizer optimizer, string name, int seeds, int? maxEvaluations = null) =>
        Enumerable.Range(1, seeds).Select(seed => optimizer.Optimize(Named(name), new() { Seed = seed, MaxEvaluations = maxEvaluations }).Value - Least(name));

    public static Problem Minimize(int dimension, double min, double max, Func<IReadOnlyList<double>, Score> objective) => new()
    {
        Variables = [.. Enumerable.Range(0, dimension).Select(i => new Variable($"x{i}", min, max))],
        Objective = objective,
        Goal = Goal.Minimize,
    };

    /// <summary>The same problem, which also notes each point that it is asked about.</summary>
    public static Problem Logged(this Problem problem, List<IReadOnlyList<double>> log) => problem with
    {
        Objective = point =>
        {
            log.Add(point);
            return problem.Objective(point);
        },
    };

    public static double Square(double value) => value * value;

    private static Score Unless(double violation, double value) => violation > 0 ? Score.Infeasible(violation) : value;

    private static double Length(IReadOnlyList<double> x) => Math.Sqrt(x.Sum(Square));

    private static double Rastrigin(IReadOnlyList<double> x) => x.Sum(value => 10 + Square(value) - (10 * Math.Cos(Math.Tau * value)));

    private static double SixHumpCamel(double x, double y) =>
        ((4 - (2.1 * x * x) + (Math.Pow(x, 4) / 3)) * x * x) + (x * y) + (((4 * y * y) - 4) * y * y);

    private static double GoldsteinPrice(double x, double y) =>
        (1 + (Square(x + y + 1) * (19 - (14 * x) + (3 * x * x) - (14 * y) + (6 * x * y) + (3 * y * y))))
        * (30 + (Square((2 * x) - (3 * y)) * (18 - (32 * x) + (12 * x * x) + (48 * y) - (36 * x * y) + (27 * y * y))));
}
