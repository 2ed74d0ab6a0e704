using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The ground of a raster, which keeps its own cells: nothing is resampled or triangulated.</summary>
internal sealed record RasterSurface : ISurface
{
    /// <summary>How far east, north, west and south of the tower a raster is read: wider than any field, with the hills that can shade it.</summary>
    public const double ReachMeters = 20_000;

    /// <summary>The widest world mosaic of one arc-second cells has 1,296,000 columns.</summary>
    public const int MaxCellsAcross = 2_000_000;

    /// <summary>In metres this is finer than any survey, and in degrees a kilometre.</summary>
    private const double TooFineForMeters = 0.01;

    /// <summary>A sightline passes over what is narrower than this share of its distance: a third of a degree, less than the sun's width.</summary>
    private const double LeastStride = 0.005;

    private readonly Lazy<float> _summit;
    private readonly HeightPyramid _heights;
    private readonly CellFinder _cells;
    private readonly CellPlacement _placement;
    private readonly MapFrame? _frame;

    private RasterSurface(HeightPyramid heights, CellFinder cells, CellPlacement placement, MapFrame? frame) =>
        (_heights, _cells, _placement, _frame, _summit) = (heights, cells, placement, frame, new(() => heights.Summit));

    public IReadOnlyList<Position> Points => new ComputedList<Position>(_heights.Finest.Columns.Count * _heights.Finest.Rows.Count, PointAt);

    private double BaseMeters { get; init; }

    public static RasterSurface Read(IRaster raster, MapFile file, Site site, CancellationToken cancellationToken)
    {
        CellPlacement placement = raster.Placement.IsSound ? raster.Placement : throw file.Error("The cells have no size, or their place is not a finite number.");
        MapFrame? frame = FrameOf(raster, new Georeference(site, file), file.Name);

        // A raster's longitudes may run from 0 to 360, or on past the date line.
        double turn = frame is { System.Zone: null } ? 360 * Math.Round((placement.ToMap(raster.Columns / 2.0, raster.Rows / 2.0).X - frame.ToMap(0, 0).X) / 360) : 0;
        var cells = new CellFinder((x, y) =>
        {
            (x, y) = frame?.ToMap(x, y) ?? (x, y);
            return placement.ToCell(x + turn, y);
        });

        double[] sides = [-ReachMeters, 0, ReachMeters];
        PlanBox reach = PlanBox.Around(sides.SelectMany(x => sides.Select(y => cells.At(x, y))));
        if (Needed(reach.MinX, reach.MaxX, raster.Columns) is not { } columns || Needed(reach.MinY, reach.MaxY, raster.Rows) is not { } rows)
        {
            throw file.Error(Invariant($"No cell of the raster is within {ReachMeters / 1000} km of the tower. Check the site's latitude and longitude, and that this is the right tile."));
        }

        var heights = new HeightPyramid(columns, rows, cells.At(0, 0));
        raster.ReadInto(heights, cancellationToken);
        if (HeightCodes.FindUndeclared(heights.Finest.KnownRows.SelectMany(row => row), file.Warnings) is { } code)
        {
            heights.MarkGaps(code);
        }

        if (!heights.FillGaps())
        {
            throw file.Error(Invariant($"The raster has no data within {ReachMeters / 1000} km of the tower: every cell holds a missing-value code."));
        }

        if (heights.Finest.GapCount > 0)
        {
            file.Warnings.Add(Invariant($"{heights.Finest.GapCount:N0} of the cells around the tower hold a missing-value code, and got their heights from the cells beside them."));
        }

        return new RasterSurface(heights, cells, placement, frame);
    }

    public double HeightAt(double x, double y)
    {
        var (column, row) = _cells.At(x, y);
        return _heights.GridAt(column, row).HeightAt(column, row) - BaseMeters;
    }

    public bool Covers(double x, double y)
    {
        var (column, row) = _cells.At(x, y);
        HeightGrid grid = _heights.GridAt(column, row);
        return Reaches(grid.Columns, column) && Reaches(grid.Rows, row) && !grid.IsGap(column, row);

        static bool Reaches(CellRange range, double cell) => cell >= range.First - range.Stride + 0.5 && cell <= range.Last + range.Stride - 0.5;
    }

    /// <summary>Bilinear ground bends on the lines through the cells' centres, so it is seen on each of those, and between them, most often near the eye.</summary>
    public void Follow(ref Sightline line)
    {
        var (start, on) = (_cells.At(line.Eye.X, line.Eye.Y), _cells.At(line.Eye.X + line.East, line.Eye.Y + line.North));
        double perColumn = 1 / (on.Column - start.Column), perRow = 1 / (on.Row - start.Row), halfCell = Math.Min(Math.Abs(perColumn), Math.Abs(perRow)) / 2;
        for (double distance = 0, summitZ = _summit.Value - BaseMeters; line.GoesOn(distance, summitZ);)
        {
            var (column, row) = _cells.At(line.Eye.X + distance * line.East, line.Eye.Y + distance * line.North);
            line.See(distance, _heights.GridAt(column, row).HeightAt(column, row) - BaseMeters);
            double least = 0.01 + LeastStride * distance;
            double toBend = Math.Min(ToLine(column, perColumn, _heights.Widest.Columns, least), ToLine(row, perRow, _heights.Widest.Rows, least));
            distance += _heights.Widest.Columns.Holds(column) && _heights.Widest.Rows.Holds(row) ? Math.Min(toBend, Math.Max(Math.Min(halfCell, 1 + distance / 8), least)) : toBend;
        }

        // The way to the first line of a range that is some metres ahead; endless if none is.
        static double ToLine(double cell, double metersPerCell, CellRange range, double least)
        {
            double from = cell + least / metersPerCell;
            double next = metersPerCell > 0 ? Math.Max(range.First, Math.Ceiling(from)) : Math.Min(range.Last, Math.Floor(from));
            bool isPast = !double.IsFinite(metersPerCell) || (metersPerCell > 0 ? cell >= range.Last - 1e-6 : cell <= range.First + 1e-6);
            return isPast ? double.PositiveInfinity : Math.Max(least, (next - cell) * metersPerCell);
        }
    }

    public ISurface Lowered(double meters) => this with { BaseMeters = BaseMeters + meters };

    private static MapFrame? FrameOf(IRaster raster, Georeference reference, string fileName)
    {
        PlanBox box = PlanBox.Around(((int[])[0, raster.Columns]).SelectMany(column => ((int[])[0, raster.Rows]).Select(row => raster.Placement.ToMap(column - 0.5, row - 0.5))));
        double cell = raster.Placement.CellSize;
        bool seemsDegrees = Georeference.FitsDegrees(box)
            && (cell < TooFineForMeters || (cell < Georeference.TooSmallForMeters && box.Span <= Georeference.WidestSiteDegrees && reference.IsNearAsDegrees(box)));
        MapFrame? frame = raster.System is { } stated ? reference.Of(stated) : reference.OfUnnamed(box, seemsDegrees);
        frame?.CheckNear([box], fileName);
        return frame;
    }

    private static CellRange? Needed(double from, double to, int count)
    {
        var (first, last) = (Math.Max(0, Math.Floor(from)), Math.Min(count - 1, Math.Ceiling(to)));
        return first <= last && double.IsFinite(to - from) ? new CellRange((int)first, (int)(last - first) + 1, 1) : null;
    }

    private Position PointAt(int index)
    {
        HeightGrid grid = _heights.Finest;
        var (row, column) = Math.DivRem(index, grid.Columns.Count);
        var (x, y) = _placement.ToMap(grid.Columns.First + column * grid.Columns.Stride, grid.Rows.First + row * grid.Rows.Stride);
        double z = grid[column, row] - BaseMeters;
        return _frame?.ToLocal(x, y, z) ?? new Position(x, y, z);
    }
}
