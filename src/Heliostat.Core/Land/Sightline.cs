namespace Heliostat.Core;

/// <summary>A look along the ground in one bearing, which finds the point that stands highest in the view. Slopes are rises over level distances.</summary>
/// <param name="eye">Where it starts.</param>
/// <param name="east">With <paramref name="north"/>, a level unit vector.</param>
/// <param name="north">See <paramref name="east"/>.</param>
/// <param name="leastSlope">Ground that is seen lower than this does not count.</param>
/// <param name="reach">Nor does ground that is farther than this.</param>
internal struct Sightline(Vec3 eye, double east, double north, double leastSlope, double reach = Sightline.MaxReach)
{
    /// <summary>To the corners of what is read of a raster. The Earth's curve, which is left out, lowers a crest there by a tenth of a degree.</summary>
    public const double MaxReach = 30_000;

    public readonly Vec3 Eye => eye;

    public readonly double East => east;

    public readonly double North => north;

    /// <summary>Of the crest, or the least slope if there is none.</summary>
    public double Slope { get; private set; } = leastSlope;

    /// <summary>To the crest; 0 if there is none.</summary>
    public double Distance { get; private set; }

    public readonly bool HasCrest => Distance > 0;

    public readonly double CrestZ => eye.Z + Slope * Distance;

    /// <summary>Takes note of a point of the ground, in any order.</summary>
    public void See(double distance, double z)
    {
        if (z - eye.Z > Slope * distance && distance > 0 && distance <= reach)
        {
            (Slope, Distance) = ((z - eye.Z) / distance, distance);
        }
    }

    /// <summary>Whether ground no higher than a summit can still matter from some distance on.</summary>
    public readonly bool GoesOn(double distance, double summitZ) => distance < reach && summitZ - eye.Z > Slope * (Slope > 0 ? distance : reach);
}
