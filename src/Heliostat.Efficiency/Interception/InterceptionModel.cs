using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>How the share of reflected light that lands on the receiver is found. One of the three derived records.</summary>
public abstract record InterceptionModel
{
    private protected InterceptionModel()
    {
    }
}

/// <summary>
/// For each heliostat and sun position, the image of the mirror's lit part, blurred by the sun's shape and the mirror's
/// errors, against the receiver's outline.
/// </summary>
/// <remarks>
/// The mirror is cut into up to 25 patches, or more if it has facets. The ray from each is reflected exactly, and the light about it is known by its
/// second and fourth cumulants, which a convolution adds. Nothing is fitted to a plant. It takes any plant and always gives a
/// share from 0 to 1. Against ray tracing, a field's efficiency is typically within 0.001, and within 0.006 in
/// deep shade. A single heliostat's interception can be off by 0.04 if it sees a plate almost edge on, and by 0.02 if it is
/// free of errors and the sun's image is much larger than the receiver.
/// </remarks>
public sealed record ConvolutionInterception : InterceptionModel;

/// <summary>All reflected light lands on the receiver.</summary>
public sealed record FullInterception : InterceptionModel;

/// <summary>
/// One constant for the whole field, after Collado et al. 1986 as Cruz et al. 2018 use it: a square image of the mirror's
/// area with a Gaussian blur, on a rectangle of the receiver's height and width, or of a round plate's area. It knows nothing of distance, focus or the
/// sun's shape, so it serves to reproduce the paper and not to size a receiver.
/// </summary>
public sealed record ColladoInterception : InterceptionModel
{
    /// <summary>The blur's standard deviation on the receiver. The paper gives none. Default 0.00251.</summary>
    public double BlurMeters { get; init => field = Check.InRange(value, 1e-6, 1000); } = 0.00251;

    internal double Factor(Kind kind)
    {
        double scale = 2 * Math.Sqrt(2) * BlurMeters;
        double image = Math.Sqrt(kind.Mirror.WidthMeters * kind.Mirror.HeightMeters) / scale;
        double sides = kind.Absorber.IsRound ? Math.Sqrt(Math.PI) : 2;
        return Math.Min(1, Overlap(sides * kind.Absorber.HalfHeight / scale) * Overlap(sides * kind.Absorber.HalfWidth / scale) / (image * image));

        double Overlap(double side) => (ErfIntegral(side + image) - ErfIntegral(side - image)) / 2;
    }

    private static double ErfIntegral(double t) => t * MathNet.Numerics.SpecialFunctions.Erf(t) + Math.Exp(-t * t) / Math.Sqrt(Math.PI);
}
