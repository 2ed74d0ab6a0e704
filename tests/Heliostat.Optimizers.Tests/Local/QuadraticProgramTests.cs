using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers.Tests;

public class QuadraticProgramTests
{
    [Test]
    public void No_point_of_a_fine_grid_inside_the_walls_is_better()
    {
        // Few angles and limits, so that walls often coincide or meet at the origin.
        var wall = Gen.Select(Gen.Int[0, 11], Gen.Int[0, 2], (hour, limit) => new HalfSpace(Direction(hour * Math.PI / 6), limit / 2.0));
        Gen.Select(wall.Array[0, 6], Gen.Double[0, Math.Tau], Gen.Double[0.3, 5]).Sample(
            (walls, angle, stiffness) =>
            {
                Vector<double> slope = Direction(angle);
                Matrix<double> curvature = CreateMatrix.DenseOfRowArrays<double>([stiffness, 0.4], [0.4, 1]);
                double Gain(Vector<double> d) => (slope * d) - (0.5 * (d * curvature * d));
                bool Inside(Vector<double> d) => walls.All(one => one.Normal * d <= one.Limit + 1e-8);

                Vector<double> best = QuadraticProgram.Maximize(slope, curvature, walls);

                IEnumerable<Vector<double>> grid = from i in Enumerable.Range(-15, 31) from j in Enumerable.Range(-15, 31) select CreateVector.Dense([i / 10.0, j / 10.0]);
                Inside(best).Should().BeTrue();
                Gain(best).Should().BeGreaterThanOrEqualTo(grid.Where(Inside).Max(Gain) - 1e-7);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 100,
            threads: 1);
    }

    private static Vector<double> Direction(double angle) => CreateVector.Dense([Math.Cos(angle), Math.Sin(angle)]);
}
