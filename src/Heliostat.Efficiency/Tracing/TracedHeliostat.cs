using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A heliostat under one sun as rays meet it: one surface, or a flat frame with facets.</summary>
internal readonly struct TracedHeliostat
{
    private readonly Mirror _design;
    private readonly TracedMirror _frame;
    private readonly double _inverseFocalLength;
    private readonly double _inverseCantingLength;

    /// <summary>The way to the sun and to the aim point when it was canted, on the frame's axes.</summary>
    private readonly Vec3 _toCantingSun = new(0, 0, 1);
    private readonly Vec3 _toCantingAim = new(0, 0, 1);

    public TracedHeliostat(Mirror design, in AimedMirror mirror, Vec3 toSun)
    {
        (_design, _inverseFocalLength, _inverseCantingLength) = (design, mirror.InverseFocalLength, mirror.CantedFor.Length);
        _frame = new TracedMirror(mirror.Center, mirror.ToAim, toSun, design.IsFaceted ? 0 : mirror.InverseFocalLength);
        if (design.Canting.Sun is { } sun)
        {
            var then = new TracedMirror(mirror.Center, mirror.CantedFor.Normalized(), sun.Direction, 0);
            (_toCantingSun, _toCantingAim) = (then.Local(sun.Direction), then.Local(mirror.CantedFor.Normalized()));
        }
    }

    public TracedMirror Frame => _frame;

    /// <summary>No facet reaches farther than this out of the frame's plane.</summary>
    private double Relief
    {
        get
        {
            double radius = double.Hypot(_design.Across.Size, _design.Up.Size) / 2;
            return radius * Math.Min(1, _design.DiagonalMeters * _inverseCantingLength / Math.Abs(_toCantingAim.Z + 1e-9)) + radius * radius * _inverseFocalLength / 4 + 1e-9;
        }
    }

    /// <summary>Facets count row after row.</summary>
    public TracedMirror Facet(int facet)
    {
        if (!_design.IsFaceted)
        {
            return _frame;
        }

        var center = new Vec3(_design.Across.Center(facet % _design.Across.Count), _design.Up.Center(facet / _design.Across.Count), 0);
        Vec3 bisector = _toCantingSun + (_toCantingAim - _inverseCantingLength * center).Normalized();
        return new TracedMirror(_frame, center.X, center.Y, bisector == default ? new Vec3(0, 0, 1) : bisector.Normalized(), _inverseFocalLength);
    }

    /// <summary>The point that lies these shares of the way across and up the reflecting area, with its normal as <see cref="TracedMirror.Surface"/> gives it.</summary>
    public (int Facet, Vec3 Point, Vec3 Normal) Surface(double across, double up)
    {
        var (columns, rows) = (_design.Across, _design.Up);
        int column = (int)(across * columns.Count), row = (int)(up * rows.Count), facet = row * columns.Count + column;
        var (point, normal) = Facet(facet).Surface((across * columns.Count - column - 0.5) * columns.Size, (up * rows.Count - row - 0.5) * rows.Size);
        return (facet, point, normal);
    }

    /// <summary>Whether a ray from another heliostat meets this one within its reach. The frame stops what passes between the facets.</summary>
    public bool Stops(in Ray ray, double reach) => _frame.Stops(ray, reach, _design.WidthMeters / 2, _design.HeightMeters / 2) || FacetStops(ray, reach, source: -1);

    /// <summary>Whether a ray meets a facet other than its source. Only those that it passes over while it is near the frame's plane are tried.</summary>
    public bool FacetStops(in Ray ray, double reach, int source)
    {
        if (!_design.IsFaceted)
        {
            return false;
        }

        var (columns, rows) = (_design.Across, _design.Up);
        Vec3 from = _frame.Local(ray.Origin - _frame.Center), along = _frame.Local(ray.Direction);
        double relief = Relief, rise = along.Z == 0 ? 1e-30 : along.Z;
        Vec3 below = from - (from.Z + relief) / rise * along, above = from - (from.Z - relief) / rise * along;
        for (int row = Index(rows, Math.Min(below.Y, above.Y) - relief); row <= Index(rows, Math.Max(below.Y, above.Y) + relief); row++)
        {
            for (int column = Index(columns, Math.Min(below.X, above.X) - relief); column <= Index(columns, Math.Max(below.X, above.X) + relief); column++)
            {
                int facet = row * columns.Count + column;
                if (facet != source && Facet(facet).Stops(ray, reach, columns.Size / 2, rows.Size / 2))
                {
                    return true;
                }
            }
        }

        return false;

        static int Index(FacetAxis axis, double place) => (int)Math.Clamp(place / axis.Pitch + axis.Count / 2.0, 0, axis.Count - 1);
    }
}
