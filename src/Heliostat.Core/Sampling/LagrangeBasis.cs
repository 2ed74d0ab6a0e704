namespace Heliostat.Core;

/// <summary>The share that each node has in the polynomial through all of them. At any point the shares add up to 1.</summary>
internal sealed class LagrangeBasis(double[] nodes)
{
    private readonly double[] _scales = [.. nodes.Select(node => 1 / nodes.Where(other => other != node).Aggregate(1.0, (product, other) => product * (node - other)))];

    public void Evaluate(double point, Span<double> shares)
    {
        double product = 1;
        for (int node = 0; node < nodes.Length; node++)
        {
            shares[node] = product * _scales[node];
            product *= point - nodes[node];
        }

        product = 1;
        for (int node = nodes.Length - 1; node >= 0; node--)
        {
            shares[node] *= product;
            product *= point - nodes[node];
        }
    }
}
