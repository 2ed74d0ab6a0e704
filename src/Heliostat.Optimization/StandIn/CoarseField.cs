using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>The best field of a given size for one plant, as a density on each cell of land, and its light before any aiming. Immutable.</summary>
internal sealed class CoarseField
{
    /// <param name="plant">The plant.</param>
    /// <param name="count">The heliostats wanted.</param>
    /// <param name="terms">The land, the year and what the field is laid out for.</param>
    /// <exception cref="InvalidInputException">A place touches the receiver.</exception>
    public CoarseField(Plant plant, double count, StandIn terms)
    {
        var (cells, year, mirror) = (terms.Cells, terms.Year, plant.Mirror);
        (Plant, Cells) = (plant, cells);
        var optics = new SizingOptics(plant, terms.Evaluation);
        var absorber = Absorber.Of(plant);
        int suns = year.Suns.Length;
        double[] lone = optics.Unobstructed(cells.Places, year.Suns), cosines = new double[lone.Length];
        var toReceiver = new Vec3[LandCells.Count];
        var plots = new Plot[LandCells.Count];
        for (int cell = 0; cell < plots.Length; cell++)
        {
            toReceiver[cell] = (absorber.Center - mirror.CenterAt(cells.Places[cell])).Normalized();
            double cosine = 0;
            for (int sun = 0; sun < suns; sun++)
            {
                cosines[cell * suns + sun] = Math.Sqrt(Math.Max(0, 1 + toReceiver[cell].Dot(year.Suns[sun])) / 2);
                (cosine, Lone[cell].Year) = (cosine + year.Weights[sun] * cosines[cell * suns + sun], Lone[cell].Year + year.Weights[sun] * lone[cell * suns + sun]);
            }

            Lone[cell].Noon = lone[cell * suns + CoarseYear.Noon];
            PlaceValue value = terms.Values[cell];
            plots[cell] = new Plot(cells.AreasM2[cell], value.Weight * Lone[cell].Year, value.Rent, cosine, toReceiver[cell].Dot(cells.Normals[cell]));
        }

        var spread = new Spread(plots, mirror, year, terms.LandPrice, terms.Corrections.Packing);
        (Fills, Count, MostCount) = (spread.Of(count), Math.Min(count, spread.MostCount), spread.MostCount);
        AtSunsM2 = new double[suns];
        LandM2 = Math.PI * cells.InnerRadius * cells.InnerRadius;
        (double Across, double Up, double Weight) images = default;
        for (int cell = 0; cell < plots.Length; cell++)
        {
            if (Fills[cell] is var (heliostats, density) && heliostats > 0)
            {
                for (int sun = 0; sun < suns; sun++)
                {
                    double facing = density * mirror.WidthMeters * mirror.HeightMeters * cosines[cell * suns + sun];
                    AtSunsM2[sun] += heliostats * mirror.AreaM2 * lone[cell * suns + sun] * Crowd.Unshaded(facing, year.Suns[sun].Z) * Crowd.Unblocked(facing, plots[cell].ReceiverSine);
                }

                LandM2 += heliostats / density;
                if (plant.HasFluxLimit)
                {
                    double image = optics.ImageMeters(cells.Places[cell]), weight = heliostats * Lone[cell].Noon;
                    double across = absorber.HalfWidth * (absorber.IsCylinder ? 1 : Squarely(absorber.Right)), up = absorber.HalfHeight * Squarely(absorber.Up);
                    images = (images.Across + weight * Math.Log(across / image), images.Up + weight * Math.Log(up / image), images.Weight + weight);
                }

                double Squarely(Vec3 axis) => Math.Max(0.01, toReceiver[cell].Cross(axis).Length);
            }
        }

        Roominess = images.Weight > 0 ? (images.Across / images.Weight, images.Up / images.Weight) : default;
    }

    public Plant Plant { get; }

    public LandCells Cells { get; }

    /// <summary>Fewer than wanted if the land is full.</summary>
    public double Count { get; }

    /// <inheritdoc cref="Spread.MostCount" />
    public double MostCount { get; }

    /// <inheritdoc cref="Spread.Of" />
    public (double Count, double Density)[] Fills { get; }

    /// <summary>By cell, the efficiency of a lone heliostat.</summary>
    public (double Year, double Noon)[] Lone { get; } = new (double, double)[LandCells.Count];

    /// <summary>The power on the receiver over the DNI, at each of the year's suns.</summary>
    public double[] AtSunsM2 { get; }

    public double LandM2 { get; }

    /// <summary>The mean logarithm of the receiver's size over an image's, each way. With more room, aims can fill it more evenly.</summary>
    public (double Across, double Up) Roominess { get; }

    /// <summary>The distance from the tower within which it stands.</summary>
    public double ReachMeters => Enumerable.Range(0, Fills.Length).Where(cell => Fills[cell].Count > 0).Select(Cells.OuterRadiusOf).DefaultIfEmpty(Cells.InnerRadius).Max();
}
