using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>The land about a tower in polar cells, each with one place that stands for all its heliostats. Immutable.</summary>
internal sealed class LandCells
{
    private const int Rings = 28;
    private const int Bearings = 24;

    /// <summary>Each way across a cell, to find how much of it is allowed.</summary>
    private const int Samples = 12;

    private readonly (double X, double Y) _foot;

    /// <summary>Rings are about evenly spaced over this distance, and in proportion to the radius beyond it.</summary>
    private readonly double _firstStretch;

    private readonly double _ringsPerLog;

    /// <param name="rules">The land.</param>
    /// <param name="reachMeters">The cells end this far from the tower, or where the land does.</param>
    public LandCells(LandRules rules, double reachMeters)
    {
        (_foot, _firstStretch, InnerRadius) = (rules.Foot, 2 * rules.Plant.Tower.HeightMeters, rules.InnerRadius);
        _ringsPerLog = Rings / Math.Log(1 + Math.Max(Math.Min(reachMeters, rules.OuterRadius) - InnerRadius, rules.Spacing) / _firstStretch);
        ReachesLandsEnd = reachMeters >= rules.OuterRadius;
        var places = new Position[Count];
        for (int cell = 0; cell < Count; cell++)
        {
            var (ring, bearing) = Math.DivRem(cell, Bearings);
            (double Ring, double Bearing) sum = default;
            for (int sample = 0; sample < Samples * Samples; sample++)
            {
                (double Ring, double Bearing) at = (ring + (sample / Samples + 0.5) / Samples, bearing + (sample % Samples + 0.5) / Samples);
                var (x, y) = PointAt(at.Ring, at.Bearing + Turn(ring));
                double area = !rules.Allows(x, y) ? 0 : Math.PI / Bearings / Samples * (Math.Pow(RadiusAt(at.Ring + 0.5 / Samples), 2) - Math.Pow(RadiusAt(at.Ring - 0.5 / Samples), 2));
                (AreasM2[cell], sum) = (AreasM2[cell] + area, (sum.Ring + area * at.Ring, sum.Bearing + area * at.Bearing));
            }

            var middle = AreasM2[cell] > 0 ? PointAt(sum.Ring / AreasM2[cell], sum.Bearing / AreasM2[cell] + Turn(ring)) : PointAt(ring + 0.5, bearing + 0.5 + Turn(ring));
            places[cell] = rules.OnGround(middle.X, middle.Y);
            double stride = (RadiusAt(ring + 1) - RadiusAt(ring)) / 2;
            Normals[cell] = new Vec3(
                rules.HeightAt(middle.X - stride, middle.Y) - rules.HeightAt(middle.X + stride, middle.Y),
                rules.HeightAt(middle.X, middle.Y - stride) - rules.HeightAt(middle.X, middle.Y + stride),
                2 * stride).Normalized();
        }

        Places = new Field(places);
    }

    public static int Count => Rings * Bearings;

    public double InnerRadius { get; }

    public bool ReachesLandsEnd { get; }

    public Field Places { get; }

    /// <summary>The allowed part of each cell.</summary>
    public double[] AreasM2 { get; } = new double[Count];

    /// <summary>Of the ground.</summary>
    public Vec3[] Normals { get; } = new Vec3[Count];

    public double OuterRadiusOf(int cell) => RadiusAt(cell / Bearings + 1);

    /// <summary>A smooth map through one value for each cell.</summary>
    public Func<double, double, PlaceValue> Through(PlaceValue[] values) => (x, y) =>
    {
        (x, y) = (x - _foot.X, y - _foot.Y);
        double ring = Math.Clamp(_ringsPerLog * Math.Log(1 + Math.Max(0, Math.Sqrt(x * x + y * y) - InnerRadius) / _firstStretch) - 0.5, 0, Rings - 1);
        double bearing = (Math.Atan2(x, y) / Math.Tau + 2) * Bearings - 0.5;
        int inner = Math.Min((int)ring, Rings - 2);
        return PlaceValue.Lerp(OnRing(inner), OnRing(inner + 1), ring - inner);

        PlaceValue OnRing(int index)
        {
            double turned = bearing - Turn(index);
            int left = (int)turned;
            return PlaceValue.Lerp(values[index * Bearings + left % Bearings], values[index * Bearings + (left + 1) % Bearings], turned - left);
        }
    };

    /// <summary>Places in line from ring to ring would put their images on the same stripes of a cylinder.</summary>
    private static double Turn(int ring) => 0.6180339887 * ring % 1;

    private double RadiusAt(double ring) => InnerRadius + _firstStretch * (Math.Exp(ring / _ringsPerLog) - 1);

    private (double X, double Y) PointAt(double ring, double bearing)
    {
        var (east, north) = double.SinCosPi(2 * bearing / Bearings);
        return (_foot.X + RadiusAt(ring) * east, _foot.Y + RadiusAt(ring) * north);
    }
}
