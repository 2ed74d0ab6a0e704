namespace Heliostat.Core;

/// <summary>
/// Condenses a year of sunshine where hills cut into it. A horizon is a step in the sky, which a Gauss rule cannot follow. So
/// the beam is split into many small cells, the smallest where the sun is low, and each cell's mean sun stands for it.
/// </summary>
internal static class SkyCells
{
    /// <summary>The cells that take the place of one position of a Gauss rule.</summary>
    public const int PerPosition = 16;

    /// <summary>The sine of the elevation, 37°, above which few horizons rise.</summary>
    private const double HighSine = 0.6;

    /// <summary>A skyline runs mostly level, so a cell's height counts this many times its width.</summary>
    private const double Flatness = 3;

    public static (Vec3[] Suns, double[] Weights, MonthShare[] MonthShares) Condense(IReadOnlyList<BeamSample> beam, int count)
    {
        var cells = new PriorityQueue<Cell, double>();
        Add(new ArraySegment<BeamSample>([.. beam]));
        while (cells.Count < count && cells.Peek().Roughness > 0)
        {
            Cell cell = cells.Dequeue();
            double[] along = [.. cell.Samples.Select(sample => Stretched(sample.Sun - cell.Mean).Dot(cell.Longest))];
            along.AsSpan().Sort(cell.Samples.AsSpan());
            int cut = Math.Clamp(along.Count(distance => distance < 0), 1, along.Length - 1);
            Add(cell.Samples[..cut]);
            Add(cell.Samples[cut..]);
        }

        Cell[] all = [.. cells.UnorderedItems.Select(item => item.Element)];
        return (
            Array.ConvertAll(all, cell => cell.Mean.Normalized()),
            Array.ConvertAll(all, cell => cell.Energy),
            [.. all.SelectMany((cell, sun) => cell.Samples.GroupBy(sample => sample.Month, (month, samples) => new MonthShare(sun, month, samples.Sum(sample => sample.Energy))))]);

        void Add(ArraySegment<BeamSample> samples)
        {
            Cell cell = CellOf(samples);
            cells.Enqueue(cell, -cell.Roughness);
        }
    }

    private static Vec3 Stretched(Vec3 offset) => offset with { Z = Flatness * offset.Z };

    private static Cell CellOf(ArraySegment<BeamSample> samples)
    {
        var (sum, energy, lowest) = (default(Vec3), 0.0, 1.0);
        foreach (BeamSample sample in samples)
        {
            (sum, energy, lowest) = (sum + sample.Energy * sample.Sun, energy + sample.Energy, Math.Min(lowest, sample.Sun.Z));
        }

        Vec3 mean = 1 / energy * sum, longest = samples.Select(sample => Stretched(sample.Sun - mean)).MaxBy(offset => offset.Dot(offset));
        return new Cell(samples, mean, longest, energy, longest.Length < 1e-9 ? 0 : energy * longest.Length * (lowest < HighSine ? 1 : 0.1));
    }

    private sealed record Cell(ArraySegment<BeamSample> Samples, Vec3 Mean, Vec3 Longest, double Energy, double Roughness);
}
