namespace Heliostat.Efficiency;

/// <summary>
/// The part of a mirror that is neither shaded nor blocked, as the integrals of 1, x, y, x², xy and y² over it, divided
/// by the whole mirror's area. Here x runs along <see cref="MirrorPose.Across"/> and y along <see cref="MirrorPose.Up"/>,
/// each from −1 to 1.
/// </summary>
internal readonly record struct LitRegion(double Fraction, double X, double Y, double XX, double XY, double YY)
{
    public static LitRegion Whole => new(1, 0, 0, 1.0 / 3, 0, 1.0 / 3);
}

/// <summary>A <see cref="LitRegion"/> in each lane.</summary>
internal struct LitRegionWide<T>
    where T : unmanaged, IWide<T>
{
    public T Fraction;
    public T X;
    public T Y;
    public T XX;
    public T XY;
    public T YY;

    public readonly LitRegion GetLane(int lane) => new(
        Wide.Read(in Fraction, lane),
        Wide.Read(in X, lane),
        Wide.Read(in Y, lane),
        Wide.Read(in XX, lane),
        Wide.Read(in XY, lane),
        Wide.Read(in YY, lane));
}
