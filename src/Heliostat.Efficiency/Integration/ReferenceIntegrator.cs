using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The reference engine: one heliostat and one sun position at a time.</summary>
internal sealed class ReferenceIntegrator(OpticalModel model, Kind kind, SunSet suns) : IBlockIntegrator
{
    private readonly PolygonShadows _shadows = new(
        kind, model.Towers, model.DetailFor(kind), model.Plant.Site.ShadingTerrain is { } terrain ? new HillShadow(terrain, kind.Mirror, model.Plant.SunShape) : null);
    private readonly ConvolutionOptics? _convolution = model.Convolves ? model.Images(kind) : null;
    private readonly double _constantInterception = model.ConstantInterception(kind);

    public bool Integrate(AimedField field, ReadOnlySpan<int> slots, Span<PowerChain> powers, Span<double> powerAtSun, LitRegion[]? litRegions)
    {
        powerAtSun.Clear();
        for (int i = 0; i < slots.Length; i++)
        {
            AimedMirror mirror = field.Mirrors[slots[i]];
            double transmittance = field.Transmittances[slots[i]];
            PowerChain sum = default;
            for (int sun = 0; sun < suns.Suns.Length; sun++)
            {
                if (suns.Weights[sun] == 0)
                {
                    continue;
                }

                Vec3 toSun = suns.Suns[sun];
                MirrorPose pose = MirrorPose.Track(toSun, mirror.ToAim);
                LitRegion region = _shadows.Illuminate(field, slots[i], pose, toSun);
                double lit = pose.Cosine * region.Fraction;
                double intercepted = lit * transmittance * field.OnTarget(slots[i]) * (_convolution?.Intercept(mirror, toSun, region) ?? _constantInterception);

                double weight = suns.Weights[sun];
                sum += new PowerChain(weight * pose.Cosine, weight * lit, weight * lit * transmittance, weight * intercepted);
                powerAtSun[sun] += intercepted;
                if (litRegions is not null)
                {
                    litRegions[slots[i]] = region;
                }
            }

            powers[i] = sum;
        }

        return true;
    }
}
