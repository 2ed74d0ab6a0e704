using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The reference engine's painter: one heliostat at a time, and every cell.</summary>
internal sealed class PlainImagePainter(ConvolutionOptics optics, Canvas canvas) : ImagePainter(optics, canvas)
{
    private readonly double[] _image = new double[canvas.Cells];

    /// <summary>The same, cut at a round plate's outline.</summary>
    private readonly double[] _cut = new double[canvas.Cells];

    public override int Lanes => 1;

    public override void Paint(ReadOnlySpan<ImageSource> sources, Vec3 toSun, int patchesPerSide)
    {
        var (mirror, lit) = sources[0];
        Vec3 right = new ReceiverView(Canvas.Absorber, mirror).Right, facing = right.Cross(Canvas.Absorber.Up);
        double[] shares = new double[Canvas.Strips * Canvas.Rows], inside = new double[Canvas.Absorber.IsRound ? shares.Length : 0];
        var layers = Array.ConvertAll(Optics.SunLayers, layer => (layer, PatchesOf(layer, patchesPerSide)));
        Optics.Distribute(mirror, toSun, lit, layers, Array.ConvertAll(Canvas.Borders, PlaceOf), Canvas.Reach, shares, inside);

        Array.Clear(_image);
        for (int index = 0; index < shares.Length; index++)
        {
            // The weights of a partly lit mirror can dip below zero in its shade.
            int column = Canvas.ColumnOf(index / Canvas.Rows), row = index % Canvas.Rows, cell = column * Canvas.Rows + row;
            _image[cell] += Math.Max(0, shares[index]);
            _cut[cell] = !Canvas.IsOnReceiver(column, row) ? _image[cell] : Canvas.Coverage(column, row) switch
            {
                1 => _image[cell],
                0 => 0,
                _ => Math.Max(0, inside[index]),
            };
        }

        // A line on the far side of a cylinder is seen at its outline.
        double PlaceOf((double First, double Second) border) =>
            !Canvas.Absorber.IsCylinder ? border.First
            : new Vec3(border.First, border.Second, 0) is var normal && normal.Dot(facing) > 0 ? normal.Dot(right)
            : Math.CopySign(1, normal.Dot(right));
    }

    public override void AddTo(FixedSums.Part cells, ReadOnlySpan<PowerChain> powers)
    {
        double landed = _cut.Where((_, cell) => IsOnReceiver(cell)).Sum();
        for (int cell = 0; cell < _image.Length; cell++)
        {
            cells.Add(cell, _cut[cell] * (!IsOnReceiver(cell) ? powers[0].Transmitted : landed > 0 ? powers[0].Intercepted / landed : 0));
        }
    }

    public override void CopyTo(int lane, Span<float> columns, int stride)
    {
        for (int cell = 0; cell < _image.Length; cell++)
        {
            columns[cell / Canvas.Rows * stride + cell % Canvas.Rows] += (float)_image[cell];
        }
    }

    private bool IsOnReceiver(int cell) => Canvas.IsOnReceiver(cell / Canvas.Rows, cell % Canvas.Rows);
}
