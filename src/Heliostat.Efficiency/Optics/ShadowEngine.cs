namespace Heliostat.Efficiency;

/// <summary>How shading and blocking are computed. Both engines give the same exact area.</summary>
public enum ShadowEngine
{
    /// <summary>A spatial index and a SIMD kernel.</summary>
    Fast,

    /// <summary>The method of Cruz et al. 2018: bounding spheres over all pairs, then polygon clipping. Slow; for checking.</summary>
    Reference,
}
