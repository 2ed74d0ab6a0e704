using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>Brings the heliostats of a given layout that stand off the land onto it.</summary>
internal static class Resettlement
{
    private const int SpotsPerRing = 96;

    private const double RingGrowth = 1.05;

    /// <exception cref="InvalidInputException">No allowed spot was found for one of them.</exception>
    public static Position[] OntoLand(LandRules rules, Field field)
    {
        var taken = new SpacingGrid(rules.Spacing);
        foreach (Position position in field.Where(position => rules.Allows(position.X, position.Y)))
        {
            taken.Add(position.X, position.Y);
        }

        return [.. field.Select(position => rules.Allows(position.X, position.Y) ? position : Settle(position))];

        Position Settle(Position stray)
        {
            // A short nudge may crowd the neighbours, which will make way. A longer move wants a free spot if there is one.
            Position? crowded = null;
            foreach (var (x, y, distance) in Rings(stray, rules).Where(spot => rules.Allows(spot.X, spot.Y)))
            {
                if (distance < rules.Spacing / 10 || taken.Nearest(x, y).Index < 0)
                {
                    taken.Add(x, y);
                    return new Position(x, y);
                }

                crowded ??= new Position(x, y);
            }

            return crowded ?? throw new InvalidInputException(
                $"The heliostat at {stray} is off the land, and no allowed spot was found for it; the land must leave room for a whole mirror.");
        }
    }

    private static IEnumerable<(double X, double Y, double Distance)> Rings(Position center, LandRules rules)
    {
        double farthest = double.Hypot(center.X, center.Y) + rules.OuterRadius;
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
