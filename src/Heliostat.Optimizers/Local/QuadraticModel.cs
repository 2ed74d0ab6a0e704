using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Heliostat.Optimizers;

/// <summary>A quadratic that predicts the gain of a step from a centre. Steps are in units of the trust region's radius.</summary>
internal sealed class QuadraticModel(Vector<double> slope, Matrix<double> hessian)
{
    /// <summary>A quadratic's error grows as the cube of the distance, so a point is trusted less by this times its square.</summary>
    private const double CubicErrorWeight = 1e-3;

    /// <summary>Keeps the fit solvable when points coincide or leave a direction unexplored.</summary>
    private const double Regularization = 1e-10;

    public Matrix<double> Hessian => hessian;

    /// <summary>The fit whose Hessian is nearest to the previous one (Powell 2004), which needs only one point more than there are variables.</summary>
    public static QuadraticModel Fit(IReadOnlyList<(Vector<double> Step, double Gain)> samples, Matrix<double> previous)
    {
        int m = samples.Count;
        int n = previous.RowCount;
        Matrix<double> system = CreateMatrix.Dense<double>(m + n, m + n);
        Vector<double> residuals = CreateVector.Dense<double>(m + n);
        for (int i = 0; i < m; i++)
        {
            Vector<double> step = samples[i].Step;
            for (int j = 0; j < m; j++)
            {
                system[i, j] = 0.5 * Math.Pow(step * samples[j].Step, 2);
            }

            system[i, i] += (CubicErrorWeight * Math.Pow(step * step, 3)) + Regularization;
            system.SetRow(i, m, n, step);
            system.SetColumn(i, m, n, step);
            residuals[i] = samples[i].Gain - (0.5 * (step * previous * step));
        }

        for (int i = m; i < m + n; i++)
        {
            system[i, i] = -Regularization;
        }

        Vector<double> solution = system.Solve(residuals);
        Matrix<double> hessian = samples.Select((sample, i) => solution[i] * sample.Step.OuterProduct(sample.Step)).Aggregate(previous, (a, b) => a + b);

        // Values near the limits of a double overflow; a flat model then makes the region shrink.
        return solution.ForAll(double.IsFinite) && hessian.ForAll(double.IsFinite)
            ? new QuadraticModel(solution.SubVector(m, n), hessian)
            : new QuadraticModel(CreateVector.Dense<double>(n), CreateMatrix.Dense<double>(n, n));
    }

    public double Gain(Vector<double> step) => (slope * step) + (0.5 * (step * hessian * step));

    /// <summary>The best step inside the walls. Where the model curves upwards it is taken as straight, which leads to a wall.</summary>
    public Vector<double> BestStep(IReadOnlyList<HalfSpace> walls)
    {
        double scale = slope.AbsoluteMaximum() + hessian.InfinityNorm();
        if (!double.IsNormal(scale))
        {
            return CreateVector.Dense<double>(slope.Count);
        }

        Evd<double> shape = (hessian / -scale).Evd(Symmetricity.Symmetric);
        Matrix<double> curvatures = CreateMatrix.DenseOfDiagonalVector(shape.D.Diagonal().PointwiseMaximum(1e-6));
        return QuadraticProgram.Maximize(slope / scale, shape.EigenVectors * curvatures.TransposeAndMultiply(shape.EigenVectors), walls);
    }
}
