namespace Heliostat.Core;

/// <summary>A growing set of heliostats of several designs, in which a pair needs the mean of its two spacings.</summary>
internal sealed class MixedSpacingGrid
{
    private readonly double[] _spacings;
    private readonly (SpacingGrid Places, List<int> Indices)[] _designs;
    private int _count;

    /// <param name="plant">Gives the designs.</param>
    /// <param name="reach">How far to look; no less than the widest spacing is taken.</param>
    public MixedSpacingGrid(Plant plant, double reach = 0)
    {
        _spacings = [.. plant.Mirrors.Select(mirror => mirror.SpacingMeters)];
        _designs = Array.ConvertAll(_spacings, spacing => (new SpacingGrid(Math.Max(reach, (spacing + _spacings.Max()) / 2)), new List<int>()));
    }

    public void Add(double x, double y, int design)
    {
        _designs[design].Places.Add(x, y);
        _designs[design].Indices.Add(_count++);
    }

    public bool HasRoom(double x, double y, int design) => Tightest(x, y, design) is var (_, distance, spacing) && distance >= spacing;

    /// <summary>The heliostat within reach that leaves one of this design the least share of their spacing. Without any, index −1 and an infinite distance.</summary>
    public (int Index, double Distance, double Spacing) Tightest(double x, double y, int design)
    {
        var tightest = (Index: -1, Distance: double.PositiveInfinity, Spacing: _spacings[design]);
        for (int other = 0; other < _designs.Length; other++)
        {
            var (index, distance) = _designs[other].Places.Nearest(x, y);
            double spacing = (_spacings[design] + _spacings[other]) / 2;
            if (index >= 0 && distance / spacing < tightest.Distance / tightest.Spacing)
            {
                tightest = (_designs[other].Indices[index], distance, spacing);
            }
        }

        return tightest;
    }
}
