using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>As many places as the land will take: a hexagonal lattice, turned and shifted to fit, with its gaps filled.</summary>
internal static class DensePacking
{
    public const string Name = "densePacking";

    /// <summary>The most lattice points to test in all, which decides how many ways the lattice is tried.</summary>
    private const double Work = 2e7;

    private const int Turns = 12;
    private const int Shifts = 200;

    /// <summary>Gaps are sought on a lattice this many times finer.</summary>
    private const int Fineness = 8;

    /// <summary>At least the wanted number of places, nearest first; or, if the land has fewer, all of them.</summary>
    public static List<(double X, double Y)> Places(LandRules rules, int wanted)
    {
        double pitch = rules.Spacing * (1 + 1e-6);
        for (double depth = pitch * Math.Sqrt(wanted); ; depth *= 2)
        {
            double reach = Math.Min(rules.InnerRadius + depth, rules.OuterRadius);
            PlanBox circle = rules.Square(reach);
            PlanBox[] boxes = [.. rules.Land.Include
                .Select(polygon => PlanBox.Around(polygon.Outline.Select(corner => (corner.X, corner.Y))).Intersect(circle))
                .DefaultIfEmpty(circle)
                .Where(box => box.MinX <= box.MaxX && box.MinY <= box.MaxY)];
            double cells = boxes.Sum(box => (box.MaxX - box.MinX) * (box.MaxY - box.MinY)) / (pitch * pitch);

            // Endless land that is nearly all forbidden must not be searched for ever.
            bool isAll = reach >= rules.OuterRadius || cells > Work;
            List<(double X, double Y)> places = isAll ? Fullest(rules, boxes, pitch, cells) : Lattice(rules, boxes, pitch, 0, 0);
            if (isAll || places.Count >= wanted)
            {
                return [.. places.OrderBy(place => (place.X - rules.Foot.X) * (place.X - rules.Foot.X) + (place.Y - rules.Foot.Y) * (place.Y - rules.Foot.Y))];
            }
        }
    }

    private static List<(double X, double Y)> Fullest(LandRules rules, PlanBox[] boxes, double pitch, double cells)
    {
        List<(double X, double Y)> places = Enumerable.Range(0, (int)Math.Clamp(Work / 4 / cells, 1, Turns * Shifts))
            .Select(way => Lattice(rules, boxes, pitch, Math.PI / 3 * (way % Turns) / Turns, way / Turns))
            .MaxBy(lattice => lattice.Count)!;
        var taken = new SpacingGrid(pitch * (1 - 1e-7));
        places.ForEach(place => taken.Add(place.X, place.Y));
        foreach (var (x, y) in Lattice(rules, boxes, pitch / Math.Clamp(Math.Sqrt(Work / 10 / cells), 1, Fineness), 0, 0))
        {
            if (taken.Nearest(x, y).Index < 0)
            {
                taken.Add(x, y);
                places.Add((x, y));
            }
        }

        return places;
    }

    /// <summary>The allowed points in the boxes of a lattice that is turned about the origin and shifted within a cell.</summary>
    private static List<(double X, double Y)> Lattice(LandRules rules, PlanBox[] boxes, double pitch, double angle, int shiftIndex)
    {
        // Multiples of these two irrational numbers cover a cell evenly, however few of them are tried.
        var (shift, slide) = (0.6180339887 * shiftIndex % 1, 0.4142135624 * shiftIndex % 1);
        var (sin, cos) = Math.SinCos(angle);
        double rowGap = pitch * Math.Sqrt(0.75);
        var places = new List<(double X, double Y)>();
        foreach (PlanBox box in boxes)
        {
            (double X, double Y)[] corners = [(box.MinX, box.MinY), (box.MinX, box.MaxY), (box.MaxX, box.MinY), (box.MaxX, box.MaxY)];
            var turned = PlanBox.Around(corners.Select(corner => (corner.X * cos + corner.Y * sin, corner.Y * cos - corner.X * sin)));
            for (double row = Math.Ceiling(turned.MinY / rowGap - shift); (row + shift) * rowGap <= turned.MaxY; row++)
            {
                double offset = row / 2 + slide;
                for (double column = Math.Ceiling(turned.MinX / pitch - offset); (column + offset) * pitch <= turned.MaxX; column++)
                {
                    var (along, across) = ((column + offset) * pitch, (row + shift) * rowGap);
                    var (x, y) = (along * cos - across * sin, along * sin + across * cos);
                    if (rules.Allows(x, y))
                    {
                        places.Add((x, y));
                    }
                }
            }
        }

        // Boxes may overlap.
        return boxes.Length > 1 ? [.. places.Distinct()] : places;
    }
}
