using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary><see cref="FacetShadows"/> in each lane. One for each thread.</summary>
internal sealed class FacetShadowsWide<T>(Mirror design)
    where T : unmanaged, IWide<T>
{
    private readonly FacetShadows _facets = new(design);
    private CantWide<T> _cant;
    private T _fittedCurvature;
    private T _fittedTwist;
    private T _betweenSteps;

    public void Aim(in AimedMirrorWide<T> mirror)
    {
        _cant.Set(design, mirror);
        _fittedCurvature = T.MultiplyAdd(mirror.InverseFocalLength - _cant.YY, _facets.Up.Inner, _cant.YY);
        _fittedTwist = _cant.XY * (1 - _facets.Up.Inner);
    }

    /// <summary>Takes the next sun.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Turn(in Vec3Wide<T> toAim, in MirrorPoseWide<T> pose, out T convergence)
    {
        T across = toAim.Dot(pose.Across), up = toAim.Dot(pose.Up), inverseCosine = 1.0 / T.Max(pose.Cosine, FacetShadows.Grazing);
        convergence = T.Max(T.MultiplyAdd(_fittedCurvature, 1.0 - across * across, _fittedTwist * across * up), T.Zero) * T.Min(inverseCosine, 1 / FacetShadows.LeastCosine);
        _betweenSteps = BetweenSteps(_facets.Across, _cant.XX * T.Abs(across) * inverseCosine) * BetweenSteps(_facets.Up, _cant.YY * T.Abs(up) * inverseCosine);
    }

    /// <summary>Follows <see cref="Turn"/>.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void OnFacets(ref LitRegionWide<T> lit)
    {
        var (across, up) = _facets.RimWeights;
        T fraction = T.MultiplyAdd(lit.Fraction, 1 - (across + up) / 2, T.MultiplyAdd(lit.XX, 1.5 * across, lit.YY * (1.5 * up)));
        lit.Dim(_betweenSteps * Wide.Clamp(fraction, T.Zero, 1.0) / T.Max(lit.Fraction, FacetShadows.Grazing));
    }

    [MethodImpl(AggressiveInlining)]
    private static T BetweenSteps(in FacetAxis axis, T curvatureTimesTangent)
    {
        // In facets, and for the joints on one side of the middle.
        double size = axis.Size;
        T hidden = T.Zero, perJoint = curvatureTimesTangent * ((size + axis.Gap) / 2), gap = -axis.Gap / size;
        for (double joint = axis.Count / 2.0 - 1; joint > 0; joint--)
        {
            hidden += Wide.Clamp(T.MultiplyAdd(perJoint, joint, gap), T.Zero, 1.0);
        }

        return T.MultiplyAdd(hidden, -2.0 / axis.Count, 1.0);
    }
}
