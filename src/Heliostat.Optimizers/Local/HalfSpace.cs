using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>The steps d with Normal · d ≤ Limit. The normal has length 1.</summary>
internal readonly record struct HalfSpace(Vector<double> Normal, double Limit);
