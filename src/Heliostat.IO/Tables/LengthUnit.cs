namespace Heliostat.IO;

/// <summary>The units that may head a column of coordinates, in lower case.</summary>
internal static class LengthUnit
{
    public const string Allowed = "m, km, cm, mm, ft or inch";

    /// <summary>Null for anything that is no length.</summary>
    public static double? Meters(string unit) => unit switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" or "metros" => 1,
        "km" or "kilometers" or "kilometres" => 1000,
        "cm" or "centimeters" or "centimetres" => 0.01,
        "mm" or "millimeters" or "millimetres" => 0.001,
        "ft" or "foot" or "feet" => 0.3048,
        "inch" or "inches" => 0.0254,
        _ => null,
    };

    /// <summary>Units that are refused are known too, so that they are not mistaken for a part of the name.</summary>
    public static bool IsKnown(string unit) => Meters(unit) is not null || IsDegrees(unit) || unit is "rad" or "px" or "yd" or "mi";

    public static bool IsDegrees(string? unit) => unit is "deg" or "degree" or "degrees" or "°";

    /// <summary>The unit in a cell of a unit row, without its brackets.</summary>
    public static string InCell(string cell) => cell.Trim('(', ')', '[', ']', '<', '>', ' ', '#').ToLowerInvariant() switch
    {
        "in" => "inch",
        var unit => unit,
    };
}
