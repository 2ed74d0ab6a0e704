using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Finds whether a ray meets a mirror, by walking it through square cells in plan (Amanatides and Woo 1987).</summary>
internal sealed class MirrorGrid
{
    private readonly AimedMirror[] _mirrors;
    private readonly Kind[] _kinds;

    /// <summary>Of a sphere that holds any of the mirrors, however it turns.</summary>
    private readonly double _radius;

    private readonly Vec3 _low;
    private readonly Vec3 _high;
    private readonly double _cellSize;
    private readonly int _columns;
    private readonly int _rows;

    /// <summary>The mirrors of a cell are the members from its start up to the next cell's.</summary>
    private readonly int[] _starts;
    private readonly int[] _members;

    public MirrorGrid(AimedMirror[] mirrors, Kind[] kinds)
    {
        (_mirrors, _kinds) = (mirrors, kinds);

        // A turned facet's corner can lie a little beyond the outline's.
        double corner = kinds.Max(kind => kind.IsFaceted ? Math.Sqrt(2) * kind.Radius : kind.Radius);
        _radius = double.Hypot(corner, corner * corner * mirrors.Max(mirror => mirror.InverseFocalLength) / 4);
        var margin = new Vec3(_radius, _radius, _radius);
        _low = new Vec3(mirrors.Min(m => m.Center.X), mirrors.Min(m => m.Center.Y), mirrors.Min(m => m.Center.Z)) - margin;
        _high = new Vec3(mirrors.Max(m => m.Center.X), mirrors.Max(m => m.Center.Y), mirrors.Max(m => m.Center.Z)) + margin;

        // A few cells for each mirror, whatever the field's shape.
        Vec3 extent = _high - _low;
        double cells = 4.0 * mirrors.Length;
        _cellSize = Math.Max(2 * _radius, Math.Max(Math.Sqrt(extent.X * extent.Y / cells), Math.Max(extent.X, extent.Y) / cells));
        (_columns, _rows) = ((int)(extent.X / _cellSize) + 1, (int)(extent.Y / _cellSize) + 1);

        _starts = new int[_columns * _rows + 1];
        ForEachCellOfEachMirror((cell, _) => _starts[cell]++);
        for (int cell = 1; cell < _starts.Length; cell++)
        {
            _starts[cell] += _starts[cell - 1];
        }

        _members = new int[_starts[^1]];
        ForEachCellOfEachMirror((cell, mirror) => _members[--_starts[cell]] = mirror);
    }

    /// <summary>Whether a ray that leaves one mirror meets another within its reach, with all tracking this sun.</summary>
    public bool Stops(in Ray ray, double reach, int source, Vec3 toSun)
    {
        var (from, along) = ray;
        if (along.Z != 0)
        {
            reach = Math.Min(reach, ((along.Z > 0 ? _high.Z : _low.Z) - from.Z) / along.Z);
        }

        int column = Column(from.X), row = Row(from.Y);
        while ((uint)column < _columns && (uint)row < _rows)
        {
            int cell = row * _columns + column;
            foreach (int member in _members.AsSpan(_starts[cell].._starts[cell + 1]))
            {
                if (member != source && Meets(member, ray, reach, toSun))
                {
                    return true;
                }
            }

            double toNextColumn = ToBorder(column, from.X - _low.X, along.X), toNextRow = ToBorder(row, from.Y - _low.Y, along.Y);
            if (Math.Min(toNextColumn, toNextRow) >= reach)
            {
                break;
            }

            (column, row) = toNextColumn < toNextRow ? (column + Math.Sign(along.X), row) : (column, row + Math.Sign(along.Y));
        }

        return false;
    }

    private bool Meets(int index, in Ray ray, double reach, Vec3 toSun)
    {
        ref readonly AimedMirror mirror = ref _mirrors[index];
        Vec3 toCenter = mirror.Center - ray.Origin;
        double ahead = toCenter.Dot(ray.Direction);
        return ahead > -_radius && toCenter.Dot(toCenter) - ahead * ahead < _radius * _radius
            && new TracedHeliostat(_kinds[index].Mirror, mirror, toSun).Stops(ray, reach);
    }

    private double ToBorder(int index, double from, double along) =>
        along == 0 ? double.PositiveInfinity : ((along > 0 ? index + 1 : index) * _cellSize - from) / along;

    private int Column(double x) => Math.Clamp((int)((x - _low.X) / _cellSize), 0, _columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - _low.Y) / _cellSize), 0, _rows - 1);

    private void ForEachCellOfEachMirror(Action<int, int> visit)
    {
        for (int mirror = 0; mirror < _mirrors.Length; mirror++)
        {
            Vec3 center = _mirrors[mirror].Center;
            for (int row = Row(center.Y - _radius); row <= Row(center.Y + _radius); row++)
            {
                for (int column = Column(center.X - _radius); column <= Column(center.X + _radius); column++)
                {
                    visit(row * _columns + column, mirror);
                }
            }
        }
    }
}
