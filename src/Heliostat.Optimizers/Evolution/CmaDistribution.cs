using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Heliostat.Optimizers;

/// <summary>The normal distribution from which one run of <see cref="CmaEs"/> draws, with the method's standard learning rates.</summary>
internal sealed class CmaDistribution
{
    /// <summary>Beyond this ratio of the longest axis to the shortest, the covariance has lost its precision.</summary>
    private const double MaxAxisRatio = 1e7;

    private readonly int _size;
    private readonly double[] _weights;
    private readonly double _effectiveParents;
    private readonly double _stepPathRate;
    private readonly double _shapePathRate;
    private readonly double _rankOneRate;
    private readonly double _rankManyRate;
    private readonly double _damping;
    private readonly double _expectedNorm;
    private readonly int _patience;

    private Vector<double> _mean;
    private double _step;
    private Matrix<double> _covariance;
    private Matrix<double> _axes;
    private Vector<double> _axisLengths;
    private Vector<double> _stepPath;
    private Vector<double> _shapePath;
    private int _generation;
    private Candidate? _leader;
    private int _flatGenerations;

    public CmaDistribution(Vector<double> mean, double step, int size)
    {
        int n = mean.Count;
        double[] ranks = [.. Enumerable.Range(1, size / 2).Select(rank => Math.Log((size + 1) / 2.0 / rank))];
        double total = ranks.Sum();
        _weights = [.. ranks.Select(weight => weight / total)];
        double mu = _effectiveParents = 1 / _weights.Sum(weight => weight * weight);
        _stepPathRate = (mu + 2) / (n + mu + 5);
        _shapePathRate = (4 + (mu / n)) / (n + 4 + (2 * mu / n));
        _rankOneRate = 2 / (Math.Pow(n + 1.3, 2) + mu);
        _rankManyRate = Math.Min(1 - _rankOneRate, 2 * (mu - 1.75 + (1 / mu)) / (Math.Pow(n + 2, 2) + mu));
        _damping = 1 + _stepPathRate + (2 * Math.Max(0, Math.Sqrt((mu - 1) / (n + 1)) - 1));
        _expectedNorm = Math.Sqrt(n) * (1 - (1 / (4.0 * n)) + (1 / (21.0 * n * n)));
        _patience = 10 + (30 * n / size);

        (_mean, _step, _size) = (mean, step, size);
        _covariance = _axes = CreateMatrix.DenseIdentity<double>(n);
        _axisLengths = CreateVector.Dense(n, 1.0);
        _stepPath = _shapePath = CreateVector.Dense<double>(n);
    }

    public bool HasConverged(double tolerance) =>
        _step * _axisLengths.Maximum() < tolerance || _axisLengths.Maximum() > MaxAxisRatio * _axisLengths.Minimum() || _flatGenerations > _patience;

    /// <summary>Draws and scores one generation, and moves the distribution towards its better half.</summary>
    public void Evolve(SearchSession session)
    {
        Vector<double>[] steps = [.. Enumerable.Range(0, _size).Select(_ => _axes * _axisLengths.PointwiseMultiply(session.RandomGaussian()))];
        List<Candidate> scored = session.EvaluateUnits(steps.Select(step => _mean + (_step * step)));
        int[] ranking = [.. Enumerable.Range(0, _size).OrderBy(i => scored[i], Candidate.BestFirst)];
        _flatGenerations = scored[ranking[0]].Score == _leader?.Score ? _flatGenerations + 1 : 0;
        _leader = scored[ranking[0]];

        Vector<double>[] chosen = [.. ranking.Take(_weights.Length).Select(i => Repaired(steps[i], scored[i]))];
        Vector<double> shift = chosen.Zip(_weights, (step, weight) => weight * step).Aggregate((a, b) => a + b);
        _mean += _step * shift;
        _generation++;

        _stepPath = Accumulate(_stepPath, _stepPathRate, _axes * Whitened(shift));
        AdaptShape(chosen, shift);
        _step *= Math.Exp(Math.Min(1, _stepPathRate / _damping * ((_stepPath.L2Norm() / _expectedNorm) - 1)));

        // A distribution much wider than the box only draws its corners.
        _step = Math.Min(_step, 1 / _axisLengths.Maximum());
    }

    /// <summary>Learns from the point that was scored, which keeps the mean in the box, but no more than from an ordinary draw.</summary>
    private Vector<double> Repaired(Vector<double> step, Candidate scored)
    {
        if (scored.Unit.ForAll(value => value is > 0 and < 1, Zeros.Include))
        {
            return step;
        }

        Vector<double> repaired = (scored.Unit - _mean) / _step;
        return repaired * Math.Min(1, (_expectedNorm + 2) / Whitened(repaired).L2Norm());
    }

    private Vector<double> Whitened(Vector<double> step) => _axes.TransposeThisAndMultiply(step).PointwiseDivide(_axisLengths);

    private Vector<double> Accumulate(Vector<double> path, double rate, Vector<double> shift) =>
        ((1 - rate) * path) + (Math.Sqrt(rate * (2 - rate) * _effectiveParents) * shift);

    private void AdaptShape(Vector<double>[] chosen, Vector<double> shift)
    {
        // While the step is still growing fast, a long path says nothing about the shape.
        double pathLength = _stepPath.L2Norm() / Math.Sqrt(1 - Math.Pow(1 - _stepPathRate, 2 * _generation));
        bool growing = pathLength > (1.4 + (2.0 / (_mean.Count + 1))) * _expectedNorm;
        _shapePath = Accumulate(_shapePath, _shapePathRate, growing ? 0 * shift : shift);

        double kept = 1 - _rankOneRate - _rankManyRate + (growing ? _rankOneRate * _shapePathRate * (2 - _shapePathRate) : 0);
        _covariance = chosen
            .Zip(_weights, (step, weight) => _rankManyRate * weight * step.OuterProduct(step))
            .Aggregate((kept * _covariance) + (_rankOneRate * _shapePath.OuterProduct(_shapePath)), (a, b) => a + b);

        Evd<double> decomposition = _covariance.Evd(Symmetricity.Symmetric);
        _axes = decomposition.EigenVectors;
        _axisLengths = decomposition.D.Diagonal().PointwiseMaximum(0).PointwiseSqrt();
    }
}
