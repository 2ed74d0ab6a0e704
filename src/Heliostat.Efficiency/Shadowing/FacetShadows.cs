using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>What facets change about shading and blocking, which are found for the mirror's whole outline.</summary>
internal sealed class FacetShadows(Mirror design)
{
    /// <summary>Stands in for the cosine of a mirror that is edge-on to the sun.</summary>
    public const double Grazing = 1e-9;

    /// <summary>Beyond 60° of incidence a beam is taken to close no faster, so that it still meets the neighbours.</summary>
    public const double LeastCosine = 0.5;

    public FacetAxis Across { get; } = design.Across;

    public FacetAxis Up { get; } = design.Up;

    /// <summary>Gaps lie inside the outline, so its rim has more than its share of mirror. This is that density's second Legendre term on each axis.</summary>
    public (double Across, double Up) RimWeights { get; } = (RimWeight(design.Across), RimWeight(design.Up));

    /// <summary>
    /// One over the distance at which the beam closes from bottom to top, which is the way that neighbours cut into it. It is that
    /// of the smooth surface that best fits the facets, with its astigmatism.
    /// </summary>
    public double Convergence(in AimedMirror mirror, in MirrorPose pose)
    {
        var (_, twist, curvature) = new Cant(design, mirror).Curvature;
        double across = mirror.ToAim.Dot(pose.Across), up = mirror.ToAim.Dot(pose.Up);
        double closing = double.Lerp(curvature, mirror.InverseFocalLength, Up.Inner) * (1 - across * across) + (1 - Up.Inner) * twist * across * up;
        return Math.Max(0, closing) / Math.Max(pose.Cosine, LeastCosine);
    }

    /// <summary>
    /// The lit region of the facets, from that of the outline. Besides the gaps, canting makes a step between neighbours, as in a
    /// Fresnel lens, which hides a strip from the sun or from the aim point unless the gap takes it.
    /// </summary>
    public LitRegion OnFacets(in LitRegion lit, in AimedMirror mirror, in MirrorPose pose)
    {
        var (across, _, up) = new Cant(design, mirror).Curvature;
        double cosine = Math.Max(pose.Cosine, Grazing);
        double fraction = Math.Clamp(lit.Fraction + RimWeights.Across * lit.Term(2, 0) + RimWeights.Up * lit.Term(0, 2), 0, 1);
        return lit.Dimmed(fraction / Math.Max(lit.Fraction, Grazing)
            * BetweenSteps(Across, across * Math.Abs(mirror.ToAim.Dot(pose.Across)) / cosine) * BetweenSteps(Up, up * Math.Abs(mirror.ToAim.Dot(pose.Up)) / cosine));
    }

    private static double BetweenSteps(FacetAxis axis, double curvatureTimesTangent) => 1 - Enumerable.Range(1, axis.Count - 1).Sum(joint =>
        Math.Clamp(curvatureTimesTangent * Math.Abs(joint - axis.Count / 2.0) * axis.Pitch * axis.Size / 2 - axis.Gap, 0, axis.Size)) / (axis.Count * axis.Size);

    private static double RimWeight(FacetAxis axis) =>
        2.5 * ((axis.Pitch * axis.Pitch * (axis.Count * axis.Count - 1) + axis.Size * axis.Size) / (axis.Length * axis.Length) - 1);
}
