using System.Numerics;
using static System.FormattableString;

namespace Heliostat.Core;

/// <summary>Refuses a field whose mirrors lie many layers deep, as those of a layout in kilometres do. Its shadows would take hours.</summary>
internal static class Overcrowding
{
    /// <summary>In a square of twice a mirror's area. A real field has at most four.</summary>
    public const int MaxInSquare = 32;

    /// <exception cref="InvalidInputException">The field is crowded past the limit.</exception>
    public static void Refuse(Plant plant, Field field)
    {
        if (Find(plant, field) is { } problem)
        {
            throw new InvalidInputException(problem);
        }
    }

    /// <summary>What is wrong, or null. It takes a few nanoseconds a heliostat.</summary>
    public static string? Find(Plant plant, Field field)
    {
        if (field.Count <= MaxInSquare)
        {
            return null;
        }

        // A user who asks for a small spacing gets it.
        double side = plant.Mirrors.Min(mirror => Math.Min(Math.Sqrt(2 * mirror.WidthMeters * mirror.HeightMeters), 2 * mirror.SpacingMeters)), perMeter = 1 / side;

        // Squares share counters, so a full counter is only a suspicion.
        int bits = BitOperations.Log2((uint)field.Count) + 1;
        byte[] counters = new byte[1 << bits];
        foreach (Position place in field.Positions)
        {
            var (column, row) = SquareOf(place);
            if (++counters[((ulong)column * 0x9E3779B97F4A7C15 + (ulong)row * 0xC2B2AE3D27D4EB4F) >> (64 - bits)] > MaxInSquare)
            {
                var (square, count) = field.CountBy(SquareOf).MaxBy(entry => entry.Value);
                return count <= MaxInSquare ? null : Invariant(
                    $"{count:N0} heliostats stand in one square of {side:0.##} m at ({square.Column * side:0.##}, {square.Row * side:0.##}); the limit is {MaxInSquare}. {LikelyCause(field)}");
            }
        }

        return null;

        (long Column, long Row) SquareOf(Position place) => ((long)Math.Round(place.X * perMeter), (long)Math.Round(place.Y * perMeter));
    }

    public static string LikelyCause(Field field) => Invariant(
        $"The whole layout is {PlanBox.Around(field.Select(place => (place.X, place.Y))).Span:G3} m across: is it in kilometres? Positions and the mirror's size must be in metres, unless a column's label names its unit, as \"x (km)\" does.");
}
