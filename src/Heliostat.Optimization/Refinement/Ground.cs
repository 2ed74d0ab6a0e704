using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>The land of a refinement. Where no terrain is given, the layout's own heights stand in for one.</summary>
internal sealed class Ground
{
    private readonly double _level;

    public Ground(Plant plant, Land land, Field field)
    {
        _level = field[0].Z;
        if (land.Terrain is null && field.Any(position => position.Z != _level))
        {
            land = land with { Terrain = TerrainUnder(field) };
            Warnings = ["The layout is not level and no terrain is given, so the ground between its heliostats is interpolated from their heights."];
        }

        ByDesign = LandRules.ByDesign(plant, land);
    }

    public LandRules[] ByDesign { get; }

    /// <summary>For what all designs share.</summary>
    public LandRules Rules => ByDesign[0];

    public IReadOnlyList<string> Warnings { get; } = [];

    public LandRules RulesOf(Field field, int index) => ByDesign[field.MirrorIndices?[index] ?? 0];

    public Position At(double x, double y) => Rules.Land.Terrain is null ? new Position(x, y, _level) : Rules.OnGround(x, y);

    private static Terrain TerrainUnder(Field field)
    {
        try
        {
            return new Terrain(field);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"The layout is not level and its heights do not describe the ground, so a terrain must be given. {error.Message}", error);
        }
    }
}
