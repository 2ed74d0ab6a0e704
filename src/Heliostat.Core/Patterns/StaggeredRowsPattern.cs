namespace Heliostat.Core;

/// <summary>
/// Straight east-west rows, each shifted by half a place against the last. It never collides.
/// <c>columnSpacing</c> is the distance along a row, in least spacings. <c>rowSpacing</c> is the distance between the rows
/// at the tower, as a multiple of the least that fits. That multiple rises by <c>poleGrowth</c> with each tower height
/// towards the pole, and by <c>equatorGrowth</c> on the other side.
/// </summary>
public sealed class StaggeredRowsPattern : IScaleFreePattern
{
    /// <summary>Places are sorted by radius in rings this many spacings wide.</summary>
    private const int RingWidth = 8;

    /// <summary><c>staggeredRows</c>.</summary>
    public string Name => "staggeredRows";

    /// <inheritdoc />
    public IReadOnlyList<PatternParameter> GetParameters(PatternContext context) =>
    [
        new("columnSpacing", 1, 3) { Default = 1.5, Densest = 1 },
        new("rowSpacing", 1, 3) { Default = 1.25, Densest = 1 },
        new("poleGrowth", 0, 1) { Default = 0.25, Densest = 0 },
        new("equatorGrowth", 0, 1) { Default = 0.25, Densest = 0 },
    ];

    /// <inheritdoc />
    public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(values);
        double spacing = context.SafeSpacing;
        double columns = Check.InRange(values[0], 1, 100, "columnSpacing");
        double rows = Check.InRange(values[1], 1, 100, "rowSpacing");
        double poleGrowth = Check.InRange(values[2], 0, 10, "poleGrowth");
        double equatorGrowth = Check.InRange(values[3], 0, 10, "equatorGrowth");

        // A row must clear the next one's diagonal neighbours, and those straight ahead in the row after it.
        double leastGap = spacing * Math.Sqrt(Math.Max(0.25, 1 - columns * columns / 4));
        return Places(context, columns * spacing, y => leastGap * (rows + (y > 0 ? poleGrowth : equatorGrowth) * Math.Abs(y) / context.OpticalHeight));
    }

    private static IEnumerable<(double X, double Y)> Places(PatternContext context, double pitch, Func<double, double> gapAfter)
    {
        List<double> poleward = [0], equatorward = [0];
        var ring = new List<(double Squared, double South, double X)>();
        for (double inner = context.InnerRadiusMeters; inner <= context.Rules.OuterRadius;)
        {
            double outer = inner + RingWidth * pitch;
            ring.Clear();
            AddRows(poleward, 1);
            AddRows(equatorward, -1);
            ring.Sort();
            foreach (var place in ring)
            {
                yield return (place.X, -place.South);
            }

            inner = outer;

            void AddRows(List<double> rows, int side)
            {
                while (Math.Abs(rows[^1]) < outer)
                {
                    rows.Add(rows[^1] + side * gapAfter(rows[^1]));
                }

                for (int row = side > 0 ? 0 : 1; row < rows.Count; row++)
                {
                    double y = rows[row];
                    double first = Math.Floor(Math.Sqrt(Math.Max(0, inner * inner - y * y)) / pitch - 1) + row % 2 / 2.0;
                    for (double column = Math.Max(first, row % 2 / 2.0); ; column++)
                    {
                        double x = column * pitch;
                        double squared = x * x + y * y;
                        if (squared >= outer * outer)
                        {
                            break;
                        }

                        if (squared >= inner * inner)
                        {
                            ring.AddRange(x > 0 ? [(squared, -y, x), (squared, -y, -x)] : [(squared, -y, x)]);
                        }
                    }
                }
            }
        }
    }
}
