using System.Runtime.CompilerServices;

namespace Heliostat.Core;

/// <summary>A receiver in its place, in terms that suit every shape. The optics know its type only through this.</summary>
internal sealed class Absorber
{
    private Absorber(Plant plant, int index)
    {
        Index = index;
        Receiver = plant.Receivers[index];
        Center = Receiver.Center?.ToVec3()
            ?? (index == 0 ? new Vec3(plant.Tower.XMeters, plant.Tower.YMeters, plant.Tower.HeightMeters) : throw new InvalidInputException(
                FormattableString.Invariant($"Receiver {Receiver.Name ?? (object)index} has no Center; each of a plant's OtherReceivers needs one.")));
        (TowerIndex, Tower) = plant.Towers.Index().MinBy(tower => double.Hypot(tower.Item.XMeters - Center.X, tower.Item.YMeters - Center.Y));
        HalfHeight = Receiver.HeightMeters / 2;
        if (Receiver is PlateReceiver plate)
        {
            (HalfWidth, Front, Right, Up) = (plate.WidthMeters / 2, plate.Axes.Normal, -plate.Axes.Across, plate.Axes.Up);
            IsRound = plate.Outline == PlateOutline.Ellipse;
            PlanRadius = IsRound ? Math.Max(HalfWidth, Math.Abs(HalfHeight * Front.Z)) : double.Hypot(HalfWidth, HalfHeight * Front.Z);
        }
        else
        {
            (HalfWidth, Right, Up) = (((CylinderReceiver)Receiver).DiameterMeters / 2, new Vec3(1, 0, 0), new Vec3(0, 0, 1));
            (IsCylinder, PlanRadius) = (true, HalfWidth);
        }
    }

    /// <summary>Its number among the plant's receivers.</summary>
    public int Index { get; }

    public Receiver Receiver { get; }

    /// <summary>The tower that carries it.</summary>
    public Tower Tower { get; }

    public int TowerIndex { get; }

    public bool IsCylinder { get; }

    /// <summary>Whether it is the ellipse inside a plate's rectangle.</summary>
    public bool IsRound { get; }

    public Vec3 Center { get; }

    /// <summary>A cylinder's radius.</summary>
    public double HalfWidth { get; }

    /// <summary>Along <see cref="Up"/>.</summary>
    public double HalfHeight { get; }

    /// <summary>Out of a plate's absorbing side; zero for a cylinder.</summary>
    public Vec3 Front { get; }

    /// <summary>Along a plate's level edge, to the right seen from the front; east for a cylinder.</summary>
    public Vec3 Right { get; }

    /// <summary>Along the upright edges.</summary>
    public Vec3 Up { get; }

    /// <summary>Of an upright cylinder about the centre that holds it.</summary>
    public double PlanRadius { get; }

    /// <summary>How far it reaches above and below its centre.</summary>
    public double HalfRise => HalfHeight * Up.Z;

    /// <summary>The width of the surface, rolled out flat.</summary>
    public double UnrolledWidth => (IsCylinder ? Math.Tau : 2) * HalfWidth;

    public double AreaM2 => Receiver.AreaM2;

    /// <summary>Whether the columns of a plate's flux map, which run east or else north, run along <see cref="Right"/>.</summary>
    public bool ColumnsRunRight => Right.X != 0 ? Right.X > 0 : Right.Y > 0;

    /// <exception cref="InvalidInputException">A further receiver has no centre.</exception>
    public static Absorber Of(Plant plant, int index = 0) => new(plant, index);

    /// <summary>Zero for a user's own type, which every plant refuses.</summary>
    public static double AreaOf(Receiver receiver) => receiver switch
    {
        CylinderReceiver cylinder => Math.PI * cylinder.DiameterMeters * cylinder.HeightMeters,
        PlateReceiver plate => plate.WidthMeters * plate.HeightMeters * (plate.Outline == PlateOutline.Ellipse ? Math.PI / 4 : 1),
        _ => 0,
    };

    public static Absorber[] AllOf(Plant plant) => [.. Enumerable.Range(0, 1 + plant.OtherReceivers.Count).Select(index => Of(plant, index))];

    /// <summary>Where <see cref="AimStrategy.Surface"/> aims a mirror with this centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 SurfacePoint(Vec3 from)
    {
        double east = from.X - Center.X, north = from.Y - Center.Y, radius = Math.Sqrt(east * east + north * north);
        double toWall = IsCylinder && radius > 0 ? HalfWidth / radius : 0;
        return new Vec3(Center.X + toWall * east, Center.Y + toWall * north, Center.Z);
    }

    /// <summary>Whether its body lies on the straight way between two points.</summary>
    public bool StandsBetween(Vec3 from, Vec3 to)
    {
        Vec3 start = from - Center, way = to - from;
        if (!IsCylinder)
        {
            double share = -start.Dot(Front) / way.Dot(Front);
            var (across, up) = ((start + share * way).Dot(Right) / HalfWidth, (start + share * way).Dot(Up) / HalfHeight);
            return share is > 0 and < 0.9999 && (IsRound ? double.Hypot(across, up) : Math.Max(Math.Abs(across), Math.Abs(up))) < 1;
        }

        // The part of the way that is inside the circle in plan; NaN if there is none.
        double plan = way.X * way.X + way.Y * way.Y, nearest = -(start.X * way.X + start.Y * way.Y) / plan;
        double half = Math.Sqrt(nearest * nearest - (start.X * start.X + start.Y * start.Y - HalfWidth * HalfWidth) / plan);
        var (enters, leaves) = (Math.Max(0, nearest - half), Math.Min(0.9999, nearest + half));
        var (first, last) = (start.Z + enters * way.Z, start.Z + leaves * way.Z);
        return enters < leaves && Math.Min(first, last) < HalfHeight && Math.Max(first, last) > -HalfHeight;
    }

    /// <summary>The share of one cell of a flux map that lies inside the outline.</summary>
    public double Coverage(int column, int columns, int row, int rows)
    {
        double left = (2.0 * column - columns) / columns, right = (2.0 * column + 2 - columns) / columns;
        double bottom = (2.0 * row - rows) / rows, top = (2.0 * row + 2 - rows) / rows;
        if (!IsRound || double.Hypot(Math.Max(-left, right), Math.Max(-bottom, top)) <= 1)
        {
            return 1;
        }

        return double.Hypot(Math.Clamp(0, left, right), Math.Clamp(0, bottom, top)) >= 1 - 1e-12
            ? 0
            : Math.Clamp((DiscUpTo(right, top) - DiscUpTo(left, top) - DiscUpTo(right, bottom) + DiscUpTo(left, bottom)) * columns * rows / 4, 0, 1);
    }

    /// <summary>The signed area of the unit disc within the rectangle from its centre to a point.</summary>
    private static double DiscUpTo(double x, double y)
    {
        double width = Math.Abs(x), height = Math.Abs(y), level = Math.Min(width, Math.Sqrt(1 - y * y));
        return Math.Sign(x * y) * (level * height + UnderArc(width) - UnderArc(level));

        static double UnderArc(double to) => (to * Math.Sqrt(1 - to * to) + Math.Asin(to)) / 2;
    }
}
