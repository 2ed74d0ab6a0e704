namespace Heliostat.Efficiency;

internal sealed class InterceptionKernel<T>(ConvolutionOptics optics)
    where T : unmanaged, IWide<T>
{
    public void Aim(in AimedMirrorWide<T> mirror) => ArgumentNullException.ThrowIfNull(optics);

    public T Intercept(in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in LitRegionWide<T> lit) => optics is null ? 0.0 : 1.0;
}
