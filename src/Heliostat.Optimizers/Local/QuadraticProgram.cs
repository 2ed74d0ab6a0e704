using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>A primal active-set solver for small, strictly concave quadratic programs.</summary>
internal static class QuadraticProgram
{
    /// <summary>The d that maximizes slope · d − ½ d · curvature · d in the half-spaces, all of which hold d = 0.</summary>
    public static Vector<double> Maximize(Vector<double> slope, Matrix<double> curvature, IReadOnlyList<HalfSpace> walls)
    {
        int n = slope.Count;
        Vector<double> point = CreateVector.Dense<double>(n);
        List<HalfSpace> active = [];

        // Each pass adds or drops a wall. The cap ends the cycling that coincident walls can cause; the point is feasible throughout.
        for (int pass = 0; pass < 4 * (n + walls.Count); pass++)
        {
            Vector<double> solution = SolveAlong(active, slope - (curvature * point), curvature);
            if (!solution.ForAll(double.IsFinite))
            {
                break;
            }

            Vector<double> move = solution.SubVector(0, n);
            (double share, HalfSpace? blocker) = active.Count < n ? FirstWall(point, move, walls) : (0, null);
            point += share * move;
            if (blocker is { } wall)
            {
                active.Add(wall);
            }
            else if (active.Count > 0 && solution.SubVector(n, active.Count) is var forces && forces.Minimum() < 0)
            {
                active.RemoveAt(forces.MinimumIndex());
            }
            else
            {
                break;
            }
        }

        return point;
    }

    /// <summary>The best move that stays on the active walls, followed by their Lagrange multipliers.</summary>
    private static Vector<double> SolveAlong(List<HalfSpace> active, Vector<double> slope, Matrix<double> curvature)
    {
        int n = slope.Count;
        Matrix<double> system = CreateMatrix.Dense<double>(n + active.Count, n + active.Count);
        system.SetSubMatrix(0, 0, curvature);
        for (int i = 0; i < active.Count; i++)
        {
            system.SetRow(n + i, 0, n, active[i].Normal);
            system.SetColumn(n + i, 0, n, active[i].Normal);
        }

        return system.Solve(CreateVector.Dense(n + active.Count, i => i < n ? slope[i] : 0));
    }

    private static (double Share, HalfSpace? Blocker) FirstWall(Vector<double> point, Vector<double> move, IReadOnlyList<HalfSpace> walls)
    {
        (double Share, HalfSpace? Blocker) first = (1, null);
        double parallel = 1e-9 * (move.L2Norm() + 1);
        foreach (HalfSpace wall in walls)
        {
            double approach = wall.Normal * move;
            double share = Math.Max(0, wall.Limit - (wall.Normal * point)) / approach;
            if (approach > parallel && share < first.Share)
            {
                first = (share, wall);
            }
        }

        return first;
    }
}
