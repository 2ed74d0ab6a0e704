using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>How many heliostats have a neighbour near enough to collide with, and the least such distance.</summary>
internal readonly record struct Crowding(int Heliostats, double LeastDistance)
{
    private const double SameSpotMeters = 1e-6;

    /// <summary>Rounding in a layout file is not worth a warning.</summary>
    public const double SlackMeters = 1e-3;

    public static Crowding operator +(Crowding a, Crowding b) =>
        a.Heliostats == 0 ? b : b.Heliostats == 0 ? a : new(a.Heliostats + b.Heliostats, Math.Min(a.LeastDistance, b.LeastDistance));

    /// <exception cref="InvalidInputException">Another heliostat stands on the same spot.</exception>
    public static Crowding Around(AimedField field, int slot)
    {
        FieldGrid grid = field.Grid;
        double x = grid.X[slot], y = grid.Y[slot], leastSquared = double.MaxValue;
        for (int row = grid.Rows.CellOf(y - grid.Diagonal), lastRow = grid.Rows.CellOf(y + grid.Diagonal); row <= lastRow; row++)
        {
            for (var (other, end) = grid.Run(row, x - grid.Diagonal, x + grid.Diagonal); other < end; other++)
            {
                var offset = new Vec3(grid.X[other] - x, grid.Y[other] - y, grid.Z[other] - grid.Z[slot]);
                double squared = other == slot ? double.MaxValue : offset.Dot(offset);
                if (squared >= grid.Diagonal * grid.Diagonal)
                {
                    continue;
                }

                if (squared < SameSpotMeters * SameSpotMeters)
                {
                    throw SameSpot(grid, slot, other);
                }

                double limit = ReachOf(field.KindOf(slot)) + ReachOf(field.KindOf(other)) - SlackMeters;
                leastSquared = squared < limit * limit ? double.MinNative(leastSquared, squared) : leastSquared;
            }
        }

        return leastSquared < double.MaxValue ? new Crowding(1, Math.Sqrt(leastSquared)) : default;

        // A user who asks for less than the diagonal knows already.
        static double ReachOf(Kind kind) => Math.Min(kind.Radius, kind.Mirror.MinSpacingMeters / 2 ?? kind.Radius);
    }

    public IEnumerable<string> Warnings(Plant plant) => Heliostats == 0 ? [] :
    [
        FormattableString.Invariant(
            $"{Heliostats} heliostats have a neighbour closer than {Clearance(plant)} (the closest pair: {LeastDistance:0.###} m), so they could collide. They are evaluated as they stand."),
    ];

    private static string Clearance(Plant plant) =>
        plant.OtherMirrors.Count > 0 ? "the mean of their two diagonals" : FormattableString.Invariant($"the mirror's diagonal of {plant.Mirror.DiagonalMeters:0.###} m");

    private static InvalidInputException SameSpot(FieldGrid grid, int slot, int other) => new(FormattableString.Invariant(
        $"Heliostats {grid.IndexOfSlot[slot] + 1} and {grid.IndexOfSlot[other] + 1} (counted from 1) both stand at ({grid.X[slot]}, {grid.Y[slot]}); each needs a spot of its own."));
}
