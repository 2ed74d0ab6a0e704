using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>A <see cref="Valuation"/> of a moving field, in the refiner's units, which leave out reflectivity.</summary>
internal sealed class Tariff(Valuation valuation, Plant plant, MovingField field)
{
    /// <summary>In mirror diagonals. A harder fence would kick single heliostats, and a softer one would let the edge fray.</summary>
    private const double FenceSoftness = 1;

    /// <summary>No heliostat comes up to the fence from afar in this many steps.</summary>
    private const int StepsPerWatch = 10;

    private readonly double _perEfficiency = 1 / plant.Mirror.Reflectivity;
    private readonly Vec3[] _pressures = new Vec3[field.Count];
    private int[] _nearFence = [];
    private int _stepsToWatch;

    /// <summary>Of a heliostat with this yield, without its land.</summary>
    public double Worth(Position place, double yield) => _perEfficiency * valuation.Worth(place, yield / _perEfficiency);

    /// <summary>What a heliostat would be charged for each place, with its land, while the field stands as it does now.</summary>
    public Func<Position, double> Charges()
    {
        Fence fence = FenceAround(field.Places);
        _stepsToWatch = 0;
        return place => _perEfficiency * (valuation.At(place.X, place.Y).Rent + valuation.LandPrice * fence.At(place.X, place.Y).AreaM2);
    }

    /// <summary>The gradient of the land's price, which only the heliostats near the fence feel. Follows <see cref="MeasurePressure"/>.</summary>
    public Vec3 PressureOn(int index) => _pressures[index];

    public void MeasurePressure()
    {
        if (_stepsToWatch-- == 0)
        {
            Array.Clear(_pressures);
            Fence whole = FenceAround(field.Places);
            _nearFence = [.. Enumerable.Range(0, field.Count).Where(index => whole.At(field.Places[index].X, field.Places[index].Y).AreaM2 > 0)];
            _stepsToWatch = StepsPerWatch;
        }

        Fence fence = FenceAround(Array.ConvertAll(_nearFence, index => field.Places[index]));
        foreach (int index in _nearFence)
        {
            var (_, east, north) = fence.At(field.Places[index].X, field.Places[index].Y);
            _pressures[index] = -_perEfficiency * valuation.LandPrice * new Vec3(east, north, 0);
        }
    }

    private Fence FenceAround((double X, double Y)[] places) => new([.. places, (plant.Tower.XMeters, plant.Tower.YMeters)], FenceSoftness * plant.Mirror.DiagonalMeters);
}
