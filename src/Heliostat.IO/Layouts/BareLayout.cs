using static Heliostat.IO.ColumnRole;

namespace Heliostat.IO;

/// <summary>Tells the columns of a layout without a header from their number and their values.</summary>
internal static class BareLayout
{
    /// <summary>Ground whose heights span more than this share of a field's width is less likely than a column of y.</summary>
    private const double SteepestGround = 0.3;

    /// <summary>Names such as 5E10 read as numbers, so a column of names need not be all words.</summary>
    private const double LeastTextShare = 0.25;

    private static readonly ColumnRole[] Optics = [FocalLength, FocalLength, Canting, Canting, Canting, AimPoint, AimPoint, AimPoint];

    /// <summary>A known form may be followed by columns that hold nothing, such as NaN.</summary>
    public static ColumnRole[] Guess(BareRows rows)
    {
        for (int width = rows.Width; ; width--)
        {
            if (Known(rows, width) is { } roles)
            {
                return [.. roles, .. Enumerable.Repeat(Other, Math.Max(0, rows.Width - roles.Length))];
            }

            if (!IsEmpty(rows, width - 1))
            {
                throw rows.Error(FormattableString.Invariant($"These {rows.Width} columns have no header and are in no known form. Add a header that names x, y and perhaps z."));
            }
        }
    }

    private static ColumnRole[]? Known(BareRows rows, int width) => width switch
    {
        2 => [X, Y],
        3 or 4 when IsText(rows, 0) => [Name, .. Coordinates(width - 1)],
        3 or 4 when IsText(rows, width - 1) => [.. Coordinates(width - 1), Name],
        3 when !IsEmpty(rows, 2) => ThreeColumns(rows),
        4 when !IsEmpty(rows, 3) => FourColumns(rows),
        >= 6 when IsFlag(rows, 1) && IsFlag(rows, 2) => SolarPilot(rows),
        6 or 9 or 12 when IsWhole(rows.Numbers(0)) && rows.Numbers(0).All(template => template < 100) => [Template, X, Y, Z, .. Optics],
        7 => [X, Y, Z, FocalLength, AimPoint, AimPoint, AimPoint],
        _ => null,
    };

    private static ColumnRole[] SolarPilot(BareRows rows)
    {
        ColumnRole[] roles = [Template, Enabled, Enabled, X, Y, Z, .. Optics];
        if (Enumerable.Range(0, rows.Width).Skip(roles.Length).Any(column => !IsEmpty(rows, column)))
        {
            rows.Doubt("SolarPILOT's 14 and then some that are not used");
        }

        return roles;
    }

    private static bool IsEmpty(BareRows rows, int column) => rows.Cells(column).All(cell => cell.Length == 0 || BareRows.IsMissing(cell));

    private static ColumnRole[] Coordinates(int count) => count == 2 ? [X, Y] : [X, Y, Z];

    private static bool IsText(BareRows rows, int column)
    {
        double share = rows.TextShare(column);

        // One word among numbers is a damaged cell.
        bool isText = share == 1 || (share > LeastTextShare && share * rows.Count > 1.5);
        if (isText && share < 1)
        {
            rows.Doubt(column == 0 ? "a name and then the coordinates" : "the coordinates and then a name");
        }

        return isText;
    }

    private static bool IsFlag(BareRows rows, int column) => rows.Cells(column).All(cell => LayoutReader.Flag(cell) is not null);

    private static bool IsWhole(double[] values) => values.All(value => value >= 0 && double.IsInteger(value));

    private static bool AreDistinct(double[] values) => values.Distinct().Count() == values.Length;

    private static double Span(double[] values) => values.Length == 0 ? 0 : values.Max() - values.Min();

    private static ColumnRole[] ThreeColumns(BareRows rows)
    {
        double[] first = rows.Numbers(0);
        bool mayBeIds = IsWhole(first) && AreDistinct(first);
        bool countsUp = mayBeIds && first.Length > 1 && Span(first) == first.Length - 1;
        double width = Math.Max(mayBeIds ? 0 : Span(first), Span(rows.Numbers(1)));
        bool mayBeHeights = Span(rows.Numbers(2)) <= SteepestGround * width;
        bool takesIds = countsUp || (IsWhole(first) && !mayBeHeights);
        bool isSure = countsUp ? first.Length > 2 : mayBeHeights && !mayBeIds;
        if (!isSure)
        {
            rows.Doubt(takesIds ? "id,x,y rather than x,y,z" : "x,y,z rather than id,x,y");
        }

        return takesIds ? [mayBeIds ? Name : Template, X, Y] : [X, Y, Z];
    }

    private static ColumnRole[] FourColumns(BareRows rows)
    {
        double[] first = rows.Numbers(0);
        if (!IsWhole(first))
        {
            rows.Doubt("x,y,z and a fourth that is not used");
            return [X, Y, Z, Other];
        }

        if (Span(rows.Numbers(3)) > Math.Max(Span(rows.Numbers(1)), Span(rows.Numbers(2))) * SteepestGround)
        {
            rows.Doubt("an id or a template and then x,y,z");
        }

        return [first.Length > 1 && AreDistinct(first) ? Name : Template, X, Y, Z];
    }
}
