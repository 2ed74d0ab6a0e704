using System.Collections.Concurrent;

namespace Heliostat.Core;

/// <summary>
/// The crests that are seen from the nodes of a lattice over the ground, in evenly spaced bearings. Each is found when it
/// is first needed and then kept, so the table serves any field and costs only where heliostats stand. Thread-safe.
/// </summary>
internal sealed class HorizonTable(Terrain terrain, double spacing, double eyeHeight)
{
    public const int Bearings = 180;

    private static readonly (double East, double North)[] Directions = [.. Enumerable.Range(0, Bearings).Select(bearing => double.SinCosPi(2.0 * bearing / Bearings))];

    private readonly ConcurrentDictionary<(int, int), Node> _nodes = [];

    /// <summary>Writes the four nodes around a mirror's centre.</summary>
    public void Surround(Vec3 center, Span<Corner> corners)
    {
        double column = Math.Floor(center.X / spacing), row = Math.Floor(center.Y / spacing);
        for (int corner = 0; corner < 4; corner++)
        {
            Node node = _nodes.GetOrAdd(((int)column + corner % 2, (int)row + corner / 2), static (cell, table) => table.NodeAt(cell), this);
            Vec3 offset = center - node.Eye;
            corners[corner] = new Corner(node, offset, (1 - Math.Abs(offset.X) / spacing) * (1 - Math.Abs(offset.Y) / spacing));
        }
    }

    /// <summary>The horizon of a centre in one of the table's bearings: each corner's crest as it looks from the centre itself.</summary>
    /// <returns>The crest's slope, and the inverse of its distance.</returns>
    public (double Slope, double Nearness) Horizon(ReadOnlySpan<Corner> corners, int bearing)
    {
        var (east, north) = Directions[bearing];
        double slope = 0, nearness = 0;
        foreach (ref readonly Corner corner in corners)
        {
            // Both halves of a crest are written at once, and any thread would write the same.
            ref long known = ref corner.Node.Crests[bearing];
            long crest = Volatile.Read(ref known);
            if (crest == 0)
            {
                Volatile.Write(ref known, crest = Find(corner.Node.Eye, east, north));
            }

            double distance = BitConverter.Int32BitsToSingle((int)crest), rise = BitConverter.Int32BitsToSingle((int)(crest >> 32));

            // A crest within the cell may lie behind the centre. Then the corner's own view of it is the better guess.
            double trust = Math.Min(1, distance / (2 * spacing));
            double share = corner.Share / (distance - trust * (corner.Offset.X * east + corner.Offset.Y * north));
            (slope, nearness) = (slope + share * (rise - trust * corner.Offset.Z), nearness + share);
        }

        return (slope, nearness);
    }

    private Node NodeAt((int Column, int Row) cell)
    {
        double x = cell.Column * spacing, y = cell.Row * spacing;
        return new Node(new Vec3(x, y, terrain.Surface.HeightAt(x, y) + eyeHeight), new long[Bearings]);
    }

    /// <summary>Where no ground rises above the eye, a crest a little below it and very far away stands for the open horizon.</summary>
    private long Find(Vec3 eye, double east, double north)
    {
        var line = new Sightline(eye, east, north, 0);
        terrain.Surface.Follow(ref line);
        var (distance, rise) = line.HasCrest ? (Math.Max(line.Distance, 1e-3), line.CrestZ - eye.Z) : (1e9, -1e5);
        return (long)BitConverter.SingleToInt32Bits((float)rise) << 32 | BitConverter.SingleToUInt32Bits((float)distance);
    }

    /// <summary>A crest is its distance and its rise over the eye as two floats; 0 until it is known.</summary>
    internal sealed record Node(Vec3 Eye, long[] Crests);

    /// <summary>A node, the way from its eye to a centre, and its share in that centre's horizon.</summary>
    internal readonly record struct Corner(Node Node, Vec3 Offset, double Share);
}
