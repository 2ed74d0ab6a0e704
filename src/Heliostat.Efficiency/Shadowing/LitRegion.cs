using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>How much is found out about a lit region.</summary>
internal enum LitDetail
{
    Area,
    Moments,

    /// <summary>The moments and <see cref="LitRegion.Shape"/>.</summary>
    Shape,
}

/// <summary>
/// The part of a mirror that is neither shaded nor blocked, as the integrals of 1, x, y, x², xy and y² over it, divided
/// by the whole mirror's area. Here x runs along <see cref="MirrorPose.Across"/> and y along <see cref="MirrorPose.Up"/>,
/// each from −1 to 1.
/// </summary>
internal readonly record struct LitRegion(double Fraction, double X, double Y, double XX, double XY, double YY)
{
    public static LitRegion Whole => new(1, 0, 0, 1.0 / 3, 0, 1.0 / 3);

    /// <summary>The like integrals of each product of <see cref="Legendre"/> polynomials, row after row of y's; null if only the moments are known.</summary>
    public double[]? Shape { get; init; }

    /// <summary>The same region with a share of its light.</summary>
    public LitRegion Dimmed(double share) =>
        new(share * Fraction, share * X, share * Y, share * XX, share * XY, share * YY) { Shape = Shape is null ? null : Array.ConvertAll(Shape, term => share * term) };

    /// <summary>How likely each point is to be lit on one of several mirrors.</summary>
    public static LitRegion MeanOf(IEnumerable<LitRegion> regions)
    {
        LitRegion[] all = [.. regions];
        return new(Mean(lit => lit.Fraction), Mean(lit => lit.X), Mean(lit => lit.Y), Mean(lit => lit.XX), Mean(lit => lit.XY), Mean(lit => lit.YY))
        {
            Shape = all[0].Shape?.Select((_, term) => Mean(lit => lit.Shape![term])).ToArray(),
        };

        double Mean(Func<LitRegion, double> of) => all.Average(of);
    }

    /// <summary>One of those integrals. What is not known is that of an evenly lit mirror: zero.</summary>
    public double Term(int degreeX, int degreeY) => Shape?[degreeY * Legendre.Terms + degreeX] ?? (degreeX, degreeY) switch
    {
        (0, 0) => Fraction,
        (1, 0) => X,
        (0, 1) => Y,
        (1, 1) => XY,
        (2, 0) => 1.5 * XX - 0.5 * Fraction,
        (0, 2) => 1.5 * YY - 0.5 * Fraction,
        _ => 0,
    };
}

/// <summary>A <see cref="LitRegion"/> in each lane.</summary>
internal struct LitRegionWide<T>(LitDetail detail)
    where T : unmanaged, IWide<T>
{
    public readonly T[]? Shape = detail == LitDetail.Shape ? Aligned.Array<T>(Legendre.Terms * Legendre.Terms) : null;

    public T Fraction;
    public T X;
    public T Y;
    public T XX;
    public T XY;
    public T YY;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Dim(in T share)
    {
        (Fraction, X, Y, XX, XY, YY) = (share * Fraction, share * X, share * Y, share * XX, share * XY, share * YY);
        foreach (ref T term in Shape.AsSpan())
        {
            term *= share;
        }
    }

    public void SetLane(int lane, in LitRegion region)
    {
        (Wide.Lane(ref Fraction, lane), Wide.Lane(ref X, lane), Wide.Lane(ref Y, lane)) = (region.Fraction, region.X, region.Y);
        (Wide.Lane(ref XX, lane), Wide.Lane(ref XY, lane), Wide.Lane(ref YY, lane)) = (region.XX, region.XY, region.YY);
        for (int term = 0; term < Shape?.Length; term++)
        {
            Wide.Lane(ref Shape[term], lane) = region.Term(term % Legendre.Terms, term / Legendre.Terms);
        }
    }

    public readonly LitRegion GetLane(int lane) =>
        new(Wide.Read(in Fraction, lane), Wide.Read(in X, lane), Wide.Read(in Y, lane), Wide.Read(in XX, lane), Wide.Read(in XY, lane), Wide.Read(in YY, lane))
        {
            Shape = Shape is null ? null : LaneOf(Shape, lane),
        };

    private static double[] LaneOf(T[] terms, int lane) => Array.ConvertAll(terms, term => Wide.Read(in term, lane));
}
