namespace Heliostat.Core;

/// <summary>
/// Shows a <see cref="Sightline"/> every bend of a triangulated ground along its bearing. Between two bends the ground is
/// straight, so no crest is missed, however narrow.
/// </summary>
internal readonly struct TriangleProfile(Triangulation triangles, Position[] points, double x, double y, double east, double north, double metersPerUnit)
{
    /// <param name="line">The sightline, which starts at (x, y) in the triangulation's units.</param>
    /// <param name="triangle">The one that holds its start.</param>
    /// <param name="summitZ">The highest z of all.</param>
    public void Follow(ref Sightline line, int triangle, double summitZ)
    {
        if (triangles.HullEdge(triangle) is >= 0 and int hull)
        {
            Cross(ref line, SeeBeyond(ref line, hull), summitZ);
            return;
        }

        for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++)
        {
            if (IsWayOut(edge) && Cross(ref line, edge, summitZ) is >= 0 and int last)
            {
                SeeBeyond(ref line, last);
            }
        }
    }

    private double Left(int corner) => east * (triangles.At(corner).Y - y) - north * (triangles.At(corner).X - x);

    private double Ahead(int corner) => east * (triangles.At(corner).X - x) + north * (triangles.At(corner).Y - y);

    private double Z(int corner) => points[triangles.Vertices[corner]].Z;

    private bool IsWayOut(int edge) => Left(edge) <= 0 && Left(Triangulation.Next(edge)) > 0;

    /// <summary>Goes from edge to edge. Returns the outer edge by which it left the points, or −1 if it saw enough before.</summary>
    private int Cross(ref Sightline line, int edge, double summitZ)
    {
        while (edge >= 0)
        {
            int end = Triangulation.Next(edge), twin = triangles.Twins[edge], third = Triangulation.Next(Triangulation.Next(twin));
            double share = Left(edge) / (Left(edge) - Left(end)), distance = metersPerUnit * double.Lerp(Ahead(edge), Ahead(end), share);
            line.See(distance, double.Lerp(Z(edge), Z(end), share));
            if (!line.GoesOn(distance, summitZ))
            {
                break;
            }

            if (triangles.Vertices[third] == Triangulation.Infinity)
            {
                return twin;
            }

            edge = Left(third) > 0 ? Triangulation.Next(twin) : third;
        }

        return -1;
    }

    /// <summary>
    /// Beyond the points the ground has the height of the nearest edge, so it bends on the perpendiculars at each outer edge's ends.
    /// Returns the outer edge by which the line comes in among the points, or −1.
    /// </summary>
    private int SeeBeyond(ref Sightline line, int first)
    {
        int edge = first, wayIn = -1;
        do
        {
            int end = Triangulation.Next(edge);
            double ahead = Ahead(end) - Ahead(edge), left = Left(end) - Left(edge);
            foreach (int corner in (ReadOnlySpan<int>)[edge, end])
            {
                if (Left(corner) * ahead < 0)
                {
                    line.See(metersPerUnit * (Ahead(corner) + Left(corner) * left / ahead), Z(corner));
                }
            }

            wayIn = IsWayOut(edge) ? edge : wayIn;
            edge = triangles.HullEdge(triangles.Twins[end] / 3);
        }
        while (edge != first);
        return wayIn;
    }
}
