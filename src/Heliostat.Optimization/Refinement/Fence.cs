namespace Heliostat.Optimization;

/// <summary>
/// The land that a field takes, made smooth for a search. The fence is a polygon whose sides face fixed directions, and each side
/// rests on a soft maximum of the heliostats, so all those near it share the blame for where it stands.
/// </summary>
internal sealed class Fence
{
    private const int Sides = 48;

    /// <summary>A heliostat this many softnesses inside every side counts for nothing.</summary>
    private const double Reach = 8;

    private static readonly (double East, double North)[] Normals = [.. Enumerable.Range(0, Sides).Select(side => double.SinCosPi(2.0 * side / Sides))];

    private readonly double _softness;
    private readonly double[] _distances = new double[Sides];
    private readonly double[] _lengths = new double[Sides];

    /// <param name="places">All that it encloses, or at least those that are near it.</param>
    /// <param name="softnessMeters">Over this distance a heliostat's share of a side falls by e.</param>
    public Fence(ReadOnlySpan<(double X, double Y)> places, double softnessMeters)
    {
        _softness = softnessMeters;
        for (int side = 0; side < Sides; side++)
        {
            var (east, north) = Normals[side];
            double farthest = double.NegativeInfinity, sum = 0;
            foreach (var (x, y) in places)
            {
                farthest = Math.Max(farthest, east * x + north * y);
            }

            foreach (var (x, y) in places)
            {
                double depth = (east * x + north * y - farthest) / _softness;
                sum += depth > -Reach ? Math.Exp(depth) : 0;
            }

            _distances[side] = farthest + _softness * Math.Log(sum);
        }

        var (sin, cos) = double.SinCosPi(2.0 / Sides);
        for (int side = 0; side < Sides; side++)
        {
            _lengths[side] = Math.Max(0, (_distances[(side + 1) % Sides] + _distances[(side + Sides - 1) % Sides] - 2 * cos * _distances[side]) / sin);
        }
    }

    /// <summary>The land in m² that a heliostat here adds, and how that grows for each metre east and north.</summary>
    public (double AreaM2, double East, double North) At(double x, double y)
    {
        (double AreaM2, double East, double North) added = default;
        for (int side = 0; side < Sides; side++)
        {
            var (east, north) = Normals[side];
            double depth = (east * x + north * y - _distances[side]) / _softness;
            if (depth > -Reach)
            {
                double share = _lengths[side] * Math.Exp(Math.Min(depth, 0));
                added = (added.AreaM2 + share * _softness * (1 + Math.Max(depth, 0)), added.East + share * east, added.North + share * north);
            }
        }

        return added;
    }
}
