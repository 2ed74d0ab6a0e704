namespace Heliostat.Core;

/// <summary>One place where a field breaks a rule.</summary>
public sealed record LayoutViolation
{
    private const double HeightToleranceMeters = 0.1;

    private LayoutViolation(LayoutRule rule, int index, string message)
    {
        Rule = rule;
        Index = index;
        Message = message;
    }

    /// <summary>The rule that is broken.</summary>
    public LayoutRule Rule { get; }

    /// <summary>The heliostat's place in the field, from 0.</summary>
    public int Index { get; }

    /// <summary>For <see cref="LayoutRule.Spacing"/>, the nearest earlier heliostat; otherwise null.</summary>
    public int? OtherIndex { get; private init; }

    /// <summary>A sentence for a user. It calls a heliostat by its name, or by its number from 1.</summary>
    public string Message { get; }

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;

    internal static List<LayoutViolation> Find(LandRules[] rulesByDesign, Field field)
    {
        var violations = new List<LayoutViolation>();
        var earlier = new MixedSpacingGrid(rulesByDesign[0].Plant);
        for (int index = 0; index < field.Count; index++)
        {
            Position place = field[index];
            int design = Check.InRange(field.MirrorIndices?[index] ?? 0, 0, rulesByDesign.Length - 1, "A mirror index");
            LandRules rules = rulesByDesign[design];
            if (rules.Objection(place.X, place.Y) is { } rule)
            {
                violations.Add(At(rule, index, Describe(rule, rules.Land, rules.Mirror, rules.NearestTower(place.X, place.Y).DistanceTo(place.X, place.Y))));
            }

            if (rules.Land.Terrain?.HeightMeters(place.X, place.Y) is { } ground && Math.Abs(place.Z - ground) > HeightToleranceMeters)
            {
                violations.Add(At(LayoutRule.Terrain, index, $"has z = {place.Z:0.##} m where the terrain is at {ground:0.##} m"));
            }

            var (other, distance, spacing) = earlier.Tightest(place.X, place.Y, design);
            if (distance < spacing)
            {
                FormattableString fault = $"is {distance:0.###} m from heliostat {Name(other)}; the least spacing is {spacing:0.###} m";
                violations.Add(At(LayoutRule.Spacing, index, fault) with { OtherIndex = other });
            }

            earlier.Add(place.X, place.Y, design);
        }

        return violations;

        object Name(int index) => field.Names?[index] ?? (object)(index + 1);

        LayoutViolation At(LayoutRule rule, int index, FormattableString fault) => new(rule, index, FormattableString.Invariant(
            $"Heliostat {Name(index)} at ({field[index].X:0.##}, {field[index].Y:0.##}) {FormattableString.Invariant(fault)}."));
    }

    private static FormattableString Describe(LayoutRule rule, Land land, Mirror mirror, double radius) => rule switch
    {
        LayoutRule.MinRadius when radius < mirror.MinRadiusMeters => $"is inside its type's least radius of {mirror.MinRadiusMeters} m",
        LayoutRule.MaxRadius when radius > mirror.MaxRadiusMeters => $"is beyond its type's greatest radius of {mirror.MaxRadiusMeters} m",
        LayoutRule.MinRadius => $"is inside the land's least radius of {land.MinRadiusMeters} m",
        LayoutRule.MaxRadius => $"is beyond the land's greatest radius of {land.MaxRadiusMeters ?? Check.MaxLengthMeters} m",
        LayoutRule.Sector => $"is outside the land's sector of {land.SectorDegrees}°",
        LayoutRule.Tower => $"could touch the tower or the receiver",
        LayoutRule.Include => $"is not wholly on the included land",
        _ => (FormattableString)$"reaches into excluded land",
    };
}
