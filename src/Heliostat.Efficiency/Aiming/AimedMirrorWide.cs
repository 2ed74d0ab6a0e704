namespace Heliostat.Efficiency;

/// <summary>An <see cref="AimedMirror"/> in each lane, with its numbers in the same order.</summary>
internal struct AimedMirrorWide<T>
    where T : unmanaged, IWide<T>
{
    public Vec3Wide<T> Center;
    public Vec3Wide<T> ToAim;
    public T SlantRange;
    public T InverseFocalLength;
    public Vec3Wide<T> CantedFor;

    public void SetLane(int lane, in AimedMirror mirror)
    {
        Center.SetLane(lane, mirror.Center);
        ToAim.SetLane(lane, mirror.ToAim);
        Wide.Lane(ref SlantRange, lane) = mirror.SlantRange;
        Wide.Lane(ref InverseFocalLength, lane) = mirror.InverseFocalLength;
        CantedFor.SetLane(lane, mirror.CantedFor);
    }
}
