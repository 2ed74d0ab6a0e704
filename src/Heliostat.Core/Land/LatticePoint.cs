namespace Heliostat.Core;

/// <summary>A point with whole coordinates. Tests on them are exact, which gridded survey points, all in lines and circles, need.</summary>
internal readonly record struct LatticePoint(int X, int Y)
{
    /// <summary>Vertices lie from 0 to 2 to this power, which keeps <see cref="IsInCircle"/> within 128 bits.</summary>
    public const int Bits = 29;

    /// <summary>A point far outside the vertices' square is drawn in, but stays outside it.</summary>
    public static LatticePoint Nearest(double x, double y) =>
        new((int)Math.Round(Math.Clamp(x, -(1 << Bits), 2 << Bits)), (int)Math.Round(Math.Clamp(y, -(1 << Bits), 2 << Bits)));

    /// <summary>Twice the signed area of a triangle: positive if it runs anticlockwise.</summary>
    public static long Turn(LatticePoint a, LatticePoint b, LatticePoint c) =>
        (long)(b.X - a.X) * (c.Y - a.Y) - (long)(b.Y - a.Y) * (c.X - a.X);

    /// <summary>Whether this point is strictly inside the circle through an anticlockwise triangle.</summary>
    public bool IsInCircle(LatticePoint a, LatticePoint b, LatticePoint c) =>
        Math.BigMul(Dot(a, a), Turn(this, b, c)) + Math.BigMul(Dot(b, b), Turn(this, c, a)) + Math.BigMul(Dot(c, c), Turn(this, a, b)) > 0;

    /// <summary>The scalar product of the vectors from this point to two others.</summary>
    public long Dot(LatticePoint a, LatticePoint b) => (long)(a.X - X) * (b.X - X) + (long)(a.Y - Y) * (b.Y - Y);

    /// <summary>The place along a Hilbert curve through the vertices' square: near places are near points.</summary>
    public long HilbertIndex()
    {
        var (x, y, index) = (Math.Clamp(X, 0, (1 << Bits) - 1), Math.Clamp(Y, 0, (1 << Bits) - 1), 0L);
        for (int bit = Bits - 1; bit >= 0; bit--)
        {
            var (east, north) = (x >> bit & 1, y >> bit & 1);
            index = index << 2 | (long)(3 * east ^ north);

            // The southern quarters are transposed, and the south-eastern one reversed too.
            int swap = (x ^ y) & (north - 1);
            int reverse = -east & (north - 1);
            (x, y) = (x ^ swap ^ reverse, y ^ swap ^ reverse);
        }

        return index;
    }
}
