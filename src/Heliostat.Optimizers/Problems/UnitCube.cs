using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>Maps a problem's free variables to [0, 1] each, so that no method depends on their units.</summary>
internal sealed class UnitCube(IReadOnlyList<Variable> variables)
{
    private readonly int[] _free = [.. Enumerable.Range(0, variables.Count).Where(i => variables[i].Width > 0)];

    public int Dimension => _free.Length;

    public double Diameter => Math.Sqrt(Dimension);

    public Vector<double> Middle => CreateVector.Dense(Dimension, 0.5);

    public IEnumerable<Variable> FreeVariables => _free.Select(i => variables[i]);

    public static Vector<double> Clamp(Vector<double> unit) => unit.Map(value => Math.Clamp(value, 0, 1));

    public Vector<double> ToUnit(IReadOnlyList<double> point) =>
        CreateVector.Dense(Dimension, axis => (point[_free[axis]] - variables[_free[axis]].Min) / variables[_free[axis]].Width);

    /// <summary>The nearest point of the box.</summary>
    public double[] ToPoint(Vector<double> unit)
    {
        double[] point = [.. variables.Select(variable => variable.Min)];
        for (int axis = 0; axis < Dimension; axis++)
        {
            Variable variable = variables[_free[axis]];
            point[_free[axis]] = unit[axis] >= 1 ? variable.Max : Math.Clamp(variable.Min + (unit[axis] * variable.Width), variable.Min, variable.Max);
        }

        return point;
    }
}
