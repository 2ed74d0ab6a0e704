using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>A column of a table of points, as its label describes it.</summary>
/// <param name="Role">What it holds.</param>
/// <param name="Label">As it stands in the file.</param>
/// <param name="Rank">Of two columns with one role, the higher is used.</param>
/// <param name="Unit">The unit that the label names, in lower case.</param>
internal sealed partial record Column(ColumnRole Role, string Label, int Rank = 0, string? Unit = null)
{
    private const int LongestLabel = 100;

    /// <summary>Words that say nothing about which column this is.</summary>
    private static readonly string[] Fillers =
    [
        "pos", "position", "positions", "loc", "location", "coord", "coords", "coordinate", "coordinates", "koordinate", "coordenada", "axis",
        "heliostat", "helio", "hel", "mirror", "centre", "center", "field", "point", "ground", "in", "of",
    ];

    private static readonly string[][] AxisWords = [["x", "east", "easting", "lon", "longitude"], ["y", "north", "northing", "lat", "latitude"], ["z", "up", "height", "elevation", "altitude"]];

    /// <summary>In order of precedence: "aim x" is an aim point, not an x.</summary>
    private static readonly (ColumnRole Role, int Rank, string[] Words)[] Meanings =
    [
        (ColumnRole.AimPoint, 0, ["aim", "aimpoint", "aiming", "target"]),
        (ColumnRole.Defocused, 0, ["defocused", "defocussed", "defocus"]),
        (ColumnRole.FocalLength, 0, ["focal", "focus", "foc"]),
        (ColumnRole.Canting, 0, ["cant", "canting"]),
        (ColumnRole.Other, 0, ["normal", "track", "tracking", "vector", "vect", "facet", "facets", "tower", "receiver", "west", "south", "angle"]),
        (ColumnRole.MirrorDesign, 0, ["width", "size", "offset", "reflectivity", "reflectance", "soiling"]),
        (ColumnRole.Longitude, 0, ["lon", "lng", "long", "longitude"]),
        (ColumnRole.Latitude, 0, ["lat", "latitude"]),
        (ColumnRole.X, 3, ["x"]),
        (ColumnRole.Y, 3, ["y"]),
        (ColumnRole.Z, 3, ["z"]),
        (ColumnRole.MirrorDesign, 0, ["pivot", "pedestal"]),
        (ColumnRole.X, 2, ["east", "easting", "eastings", "ost", "este", "rechtswert"]),
        (ColumnRole.Y, 2, ["north", "northing", "northings", "nord", "norte", "hochwert"]),
        (ColumnRole.Z, 2, ["up", "elevation", "elev", "altitude", "alt", "höhe", "altura", "cota"]),
        (ColumnRole.Z, 1, ["height"]),
        (ColumnRole.Template, 0, ["template", "type"]),
        (ColumnRole.Enabled, 0, ["enabled", "inlayout", "active"]),
        (ColumnRole.Name, 3, ["name", "label", "tag", "nombre", "nom"]),
        (ColumnRole.Name, 2, ["id", "identifier"]),
        (ColumnRole.Name, 1, ["no", "nr", "number", "index", "idx"]),
        (ColumnRole.Radius, 0, ["r", "radius", "radial", "rho"]),
    ];

    public bool IsCoordinate => Role is ColumnRole.X or ColumnRole.Y or ColumnRole.Z or ColumnRole.Longitude or ColumnRole.Latitude;

    /// <summary>Which of x, y and z the label names, from 0; null if none.</summary>
    public int? Axis { get; init; }

    public static Column Parse(string label)
    {
        if (label.Length > LongestLabel)
        {
            return new Column(ColumnRole.Other, label);
        }

        string[] all = [.. Word().Matches(label).SelectMany(match => Unglued(match.Value.ToLowerInvariant()))];
        string? unit = label.Contains("(in)", StringComparison.OrdinalIgnoreCase) || label.Contains("[in]", StringComparison.OrdinalIgnoreCase)
            ? "inch"
            : all.FirstOrDefault(LengthUnit.IsKnown);
        string[] words = [.. all.Where(word => !LengthUnit.IsKnown(word) && !Fillers.Contains(word))];
        var (role, rank) = (all, words) switch
        {
            (["in", "layout"] or ["is", "in", "layout"], _) => (ColumnRole.Enabled, 0),
            (["heliostat" or "helio" or "mirror"], _) => (ColumnRole.Name, 1),
            (["heliostat" or "helio" or "mirror", "height", ..], _) => (ColumnRole.MirrorDesign, 0),
            (_, ["e"]) => (ColumnRole.X, 1),
            (_, ["n"]) => (ColumnRole.Y, 1),
            (_, ["u"]) => (ColumnRole.Z, 1),
            _ when label == "#" => (ColumnRole.Name, 1),
            _ => Meaning(words),
        };
        int axis = Array.FindIndex(AxisWords, names => words.Any(names.Contains));
        return new Column(role, label, rank, unit) { Axis = axis < 0 ? null : axis };
    }

    /// <summary>Whether a label of several words may begin with this one.</summary>
    public static bool BeginsLabel(string word) =>
        word.TrimEnd('.').ToLowerInvariant() is var bare && (Fillers.Contains(bare) || bare is "aim" or "aimpoint" or "target" or "focal" or "cant" or "pivot" or "facet" or "num");

    private static (ColumnRole Role, int Rank) Meaning(string[] words)
    {
        foreach (var (role, rank, known) in Meanings.Where(meaning => words.Any(meaning.Words.Contains)))
        {
            // "x error" yields to "x". Less telling words count only on their own: "number of rows" is no name.
            bool isAlone = words.All(word => known.Contains(word) || Meanings.Any(other => other.Role == role && other.Words.Contains(word)));
            if (isAlone || rank is 0 or 3 || (rank == 2 && role != ColumnRole.Z))
            {
                return (role, isAlone ? rank : 0);
            }
        }

        return (ColumnRole.Other, 0);
    }

    /// <summary>Splits "posx", "XPOS" and "aimx", which neither case nor punctuation divides.</summary>
    private static string[] Unglued(string word) => word switch
    {
        [.., 'x' or 'y' or 'z'] when BeginsLabel(word[..^1]) => [word[..^1], word[^1..]],
        ['x' or 'y' or 'z', ..] when BeginsLabel(word[1..]) || LengthUnit.IsKnown(word[1..]) => [word[..1], word[1..]],
        [.., 'i', 'd'] when BeginsLabel(word[..^2]) => [word[..^2], "id"],
        _ => [word],
    };

    /// <summary>Runs of cased letters, cut where the case rises, and the degree sign. Other scripts, as in "x坐标", are passed over.</summary>
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|°")]
    private static partial Regex Word();
}
