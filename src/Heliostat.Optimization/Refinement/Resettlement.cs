using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>Brings the heliostats of a given layout that stand off the land onto it.</summary>
internal static class Resettlement
{
    private const int SpotsPerRing = 96;

    private const double RingGrowth = 1.05;

    /// <exception cref="InvalidInputException">No allowed spot was found for one of them.</exception>
    public static Field OntoLand(Ground ground, Field field)
    {
        var taken = new MixedSpacingGrid(ground.Rules.Plant);
        foreach (int index in Enumerable.Range(0, field.Count).Where(IsAllowed))
        {
            taken.Add(field[index].X, field[index].Y, field.MirrorIndices?[index] ?? 0);
        }

        return field.MovedTo([.. field.Select((position, index) => IsAllowed(index) ? position : Settle(position, field.MirrorIndices?[index] ?? 0))]);

        bool IsAllowed(int index) => ground.RulesOf(field, index).Allows(field[index].X, field[index].Y);

        Position Settle(Position stray, int design)
        {
            LandRules rules = ground.ByDesign[design];

            // A short nudge may crowd the neighbours, which will make way. A longer move wants a free spot if there is one.
            Position? crowded = null;
            foreach (var (x, y, distance) in Rings(stray, rules).Where(spot => rules.Allows(spot.X, spot.Y)))
            {
                if (distance < rules.Spacing / 10 || taken.HasRoom(x, y, design))
                {
                    taken.Add(x, y, design);
                    return ground.At(x, y);
                }

                crowded ??= ground.At(x, y);
            }

            return crowded ?? throw new InvalidInputException(
                $"The heliostat at {stray} is off the land, and no allowed spot was found for it; the land must leave room for a whole mirror.");
        }
    }

    private static IEnumerable<(double X, double Y, double Distance)> Rings(Position center, LandRules rules)
    {
        double farthest = double.Hypot(center.X - rules.Foot.X, center.Y - rules.Foot.Y) + rules.OuterRadius;
        for (double radius = rules.Spacing / 100; radius < farthest; radius *= RingGrowth)
        {
            for (int spot = 0; spot < SpotsPerRing; spot++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * spot / SpotsPerRing);
                yield return (center.X + radius * sin, center.Y + radius * cos, radius);
            }
        }
    }
}
