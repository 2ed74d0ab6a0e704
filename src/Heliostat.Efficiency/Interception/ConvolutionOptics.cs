using Heliostat.Core;

namespace Heliostat.Efficiency;

internal sealed class ConvolutionOptics(Plant plant)
{
    public double Intercept(in AimedMirror mirror, Vec3 toSun, in LitRegion lit) => plant is null ? 0 : 1;
}
