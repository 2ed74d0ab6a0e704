using Heliostat.Core;
using Heliostat.Efficiency;
using MathNet.Numerics.Interpolation;

namespace Heliostat.Optimization;

/// <summary>
/// What a flux limit takes, as a smooth function of the load: the logarithm of the unaimed power over what the receiver would stand
/// if it were lit evenly. It is solved by the real aiming for one coarse field, with its receiver as it is, wider, narrower, taller
/// and shorter, and interpolated between those by <see cref="CoarseField.Roominess"/>. Immutable.
/// </summary>
internal sealed class AimingCurves
{
    /// <summary>The logarithm of the receiver's changes. They are large, so that the solver's scatter is small beside their effect.</summary>
    private const double Stride = 0.25;

    private const double LeastLoad = -6;
    private const double LoadStep = 0.03;
    private const int Loads = 400;

    private readonly (double Across, double Up) _roominess;
    private readonly double _capacityKW;
    private readonly AimingRung[][] _ladders = new AimingRung[6][];

    /// <summary>The logarithm of unaimed over kept at each load: at noon, under the typical sun, and at noon for the four other receivers.</summary>
    private readonly double[][] _losses = new double[6][];

    public AimingCurves(CoarseField field, CoarseYear year, EvaluationOptions options, CancellationToken cancellationToken)
    {
        (_roominess, _capacityKW) = (field.Roominess, CapacityKW(field.Plant));
        double[] areas = Array.ConvertAll(field.Fills, fill => fill.Count * field.Plant.Mirror.AreaM2);
        (double Across, double Up)[] changes = [(0, 0), (0, 0), (Stride, 0), (-Stride, 0), (0, Stride), (0, -Stride)];
        ParallelBlocks.Run(changes.Length, options.Threads, () => Solve, cancellationToken);

        void Solve(int index)
        {
            Plant plant = field.Plant with { Receiver = Stretched(field.Plant.Receiver, Math.Exp(changes[index].Across), Math.Exp(changes[index].Up)) };
            double capacity = CapacityKW(plant), highest = Math.Max(1.3 * field.AtSunsM2.Max() * capacity / _capacityKW, 1.6 * capacity);
            _ladders[index] = new SizingOptics(plant, options).Ladder(field.Cells.Places, areas, index == 1 ? year.TypicalSun : year.Suns[CoarseYear.Noon], highest, cancellationToken);
            _losses[index] = Tabulate(_ladders[index], capacity);
        }
    }

    /// <summary>The share that is kept of a power in kW: at the design point's sun, and at any other.</summary>
    public (Func<double, double> AtNoon, Func<double, double> InYear) SharesKept(CoarseField field)
    {
        double across = Math.Clamp((field.Roominess.Across - _roominess.Across) / Stride, -1.5, 1.5), up = Math.Clamp((field.Roominess.Up - _roominess.Up) / Stride, -1.5, 1.5);
        double logCapacity = Math.Log(CapacityKW(field.Plant));
        return (Curve(_losses[0]), Curve(_losses[1]));

        Func<double, double> Curve(double[] losses)
        {
            double[] shares = [.. losses.Select((loss, load) => Math.Exp(-Math.Max(0, loss + Change(across, 2, load) + Change(up, 4, load))))];
            return powerKW =>
            {
                double load = Math.Clamp((Math.Log(powerKW) - logCapacity - LeastLoad) / LoadStep, 0, Loads - 1.001);
                return double.Lerp(shares[(int)load], shares[(int)load + 1], load - (int)load);
            };
        }

        double Change(double strides, int larger, int load) =>
            strides * (_losses[larger][load] - _losses[larger + 1][load] + strides * (_losses[larger][load] + _losses[larger + 1][load] - 2 * _losses[0][load])) / 2;
    }

    /// <summary>By cell, the share of any further light that would be kept, as a mean over some powers on a plant's receiver.</summary>
    public double[] Values(Plant plant, bool atNoon, IEnumerable<(double PowerKW, double Weight)> powers)
    {
        AimingRung[] ladder = _ladders[atNoon ? 0 : 1];
        double[] weights = new double[ladder.Length];
        double perLog = (ladder.Length - 1) / Math.Log(ladder[^1].UnaimedKW / ladder[0].UnaimedKW), lowest = ladder[0].UnaimedKW * CapacityKW(plant) / _capacityKW;
        foreach (var (power, weight) in powers)
        {
            double rung = Math.Clamp(perLog * Math.Log(power / lowest), 0, ladder.Length - 1.001);
            weights[(int)rung] += weight * (1 - rung % 1);
            weights[(int)rung + 1] += weight * (rung % 1);
        }

        double total = Math.Max(weights.Sum(), double.Epsilon);
        return [.. Enumerable.Range(0, LandCells.Count).Select(cell => ladder.Zip(weights, (rung, weight) => weight * rung.Values[cell]).Sum() / total)];
    }

    /// <summary>With a limit for the shield alone this is only a scale.</summary>
    private static double CapacityKW(Plant plant)
    {
        FluxLimit limit = plant.Receiver.FluxLimit!;
        double mean = limit.CellsKWPerM2?.Average(cell => Math.Min(cell, limit.KWPerM2 ?? cell)) ?? limit.KWPerM2 ?? limit.EdgeKWPerM2!.Value;
        return mean * Absorber.Of(plant).AreaM2;
    }

    private static Receiver Stretched(Receiver receiver, double across, double up) => receiver is PlateReceiver plate
        ? plate with { WidthMeters = across * plate.WidthMeters, HeightMeters = up * plate.HeightMeters }
        : (CylinderReceiver)receiver with { DiameterMeters = across * ((CylinderReceiver)receiver).DiameterMeters, HeightMeters = up * receiver.HeightMeters };

    /// <summary>The loss is 0 below the ladder, and straight on above it, where the receiver is full.</summary>
    private static double[] Tabulate(AimingRung[] ladder, double capacityKW)
    {
        double[] loads = Array.ConvertAll(ladder, rung => Math.Log(rung.UnaimedKW / capacityKW)), losses = Array.ConvertAll(ladder, rung => -Math.Log(rung.ShareKept));
        var spline = CubicSpline.InterpolatePchipSorted([2 * loads[0] - loads[1], .. loads], [0, .. losses]);
        double lastSlope = Math.Clamp(spline.Differentiate(loads[^1]), 0, 1);
        return [.. Enumerable.Range(0, Loads).Select(step => LeastLoad + step * LoadStep).Select(load =>
            load <= loads[0] ? 0 : load >= loads[^1] ? losses[^1] + lastSlope * (load - loads[^1]) : spline.Interpolate(load))];
    }
}
