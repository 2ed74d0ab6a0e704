using System.Text.RegularExpressions;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// Reads a .prj file: well-known text in its OGC 1, OGC 2 and Esri forms, or the keywords of ArcInfo's grids. It goes by the
/// datum, the parameters and the units, since a system's name can be anything.
/// </summary>
internal static partial class ProjectionText
{
    private const int DeepestNesting = 20;

    /// <summary>Null if the text is blank, or names a local system that is tied to no place.</summary>
    public static StatedSystem? Read(string text)
    {
        text = text.Trim();
        if (text.StartsWith("Projection", StringComparison.OrdinalIgnoreCase))
        {
            return ReadKeywords(text);
        }

        Node? root = Parse(text);
        if (root is null)
        {
            return text.Length == 0 ? null : StatedSystem.OfCode(text);
        }

        if (root.Find("PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS") is not { } plan)
        {
            return root.Find("LOCAL_CS", "ENGCRS") is { } local && Unit(local) == 1 ? null : new StatedSystem(root.Name, null);
        }

        return new StatedSystem(plan.Name, SystemOf(plan), root.Find("VERT_CS", "VERTCS", "VERTCRS") is { } vertical ? Unit(vertical) : 1);
    }

    private static CoordinateSystem? SystemOf(Node plan)
    {
        Datum? datum = DatumNamed(plan.Find("DATUM", "ENSEMBLE")?.Name ?? "");
        if (plan.Find("PRIMEM") is { Number: not 0 })
        {
            return null;
        }

        if (!plan.Keyword.StartsWith("PROJ", StringComparison.Ordinal))
        {
            return Math.Abs(Unit(plan) * 180 / Math.PI - 1) < 1e-6 ? CoordinateSystem.Find(datum, null) : null;
        }

        UtmZone? zone = UtmZone.WithParameters(
            Parameter("CENTRALMERIDIAN", "LONGITUDEOFNATURALORIGIN"),
            Parameter("LATITUDEOFORIGIN", "LATITUDEOFNATURALORIGIN"),
            Parameter("SCALEFACTOR", "SCALEFACTORATNATURALORIGIN"),
            Parameter("FALSEEASTING"),
            Parameter("FALSENORTHING"));
        return zone is not null && Unit(plan) == 1 && Bare(plan.Find("PROJECTION", "METHOD")?.Name ?? "") == "TRANSVERSEMERCATOR" ? CoordinateSystem.Find(datum, zone) : null;

        double Parameter(params string[] names) => plan.All().FirstOrDefault(node => node.Keyword == "PARAMETER" && names.Contains(Bare(node.Name)))?.Number ?? 0;
    }

    /// <summary>The size of a system's unit in metres or radians. It stands in the system itself or in its axes.</summary>
    private static double Unit(Node system) =>
        system.Children.Concat(system.Children.Where(child => child.Keyword == "AXIS").SelectMany(axis => axis.Children))
            .FirstOrDefault(node => node.Keyword.EndsWith("UNIT", StringComparison.Ordinal))?.Number ?? 1;

    private static StatedSystem ReadKeywords(string text)
    {
        var values = text.Split('\n').Select(line => line.Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            .Where(words => words.Length == 2).DistinctBy(words => Bare(words[0])).ToDictionary(words => Bare(words[0]), words => words[1].ToUpperInvariant());
        Datum? datum = DatumNamed(Value("DATUM"));
        CoordinateSystem? system = (Value("PROJECTION"), Value("UNITS")) switch
        {
            _ when Number("XSHIFT") != 0 => null,
            ("GEOGRAPHIC", "DD" or "") when Number("YSHIFT") == 0 => CoordinateSystem.Find(datum, null),
            ("UTM", "METERS" or "") when Number("YSHIFT") is 0 or 1e7 =>
                CoordinateSystem.Find(datum, new UtmZone((int)Math.Abs(Number("ZONE")), Number("ZONE") < 0 || Number("YSHIFT") > 0)),
            _ => null,
        };
        return new StatedSystem($"{Value("PROJECTION")} {Value("ZONE")} {Value("DATUM")}", system, Value("ZUNITS") == "FEET" ? 0.3048 : 1);

        string Value(string key) => values.GetValueOrDefault(key, "");

        double Number(string key) => NumberFormat.Invariant.TryParse(Value(key), out double number) ? number : 0;
    }

    private static Datum? DatumNamed(string name)
    {
        string bare = Bare(name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? name[2..] : name).Replace("ENSEMBLE", "", StringComparison.Ordinal);
        return Datum.All.FirstOrDefault(datum => datum.Spellings.Contains(bare));
    }

    private static string Bare(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    /// <summary>A node around all the systems of the text, since Esri puts a vertical one beside the other. Null if it is not well formed.</summary>
    private static Node? Parse(string text)
    {
        var open = new Stack<Node>([new Node("")]);
        foreach (Match token in Token().Matches(text))
        {
            if (token.Groups["keyword"] is { Success: true } keyword)
            {
                open.Peek().Children.Add(new Node(keyword.Value.ToUpperInvariant()));
                open.Push(open.Peek().Children[^1]);
            }
            else if (token.Value is "]" or ")")
            {
                open.Pop();
            }
            else
            {
                open.Peek().Values.Add(token.Value.Trim('"'));
            }

            if (open.Count is 0 or > DeepestNesting)
            {
                return null;
            }
        }

        return open.Count == 1 && open.Peek().Children.Count > 0 ? open.Peek() : null;
    }

    [GeneratedRegex("""(?<keyword>(?>\w+))\s*[\[(]|"[^"]*"|[\])]|[^\s,\[\]()"]+""")]
    private static partial Regex Token();

    private sealed record Node(string Keyword)
    {
        public List<string> Values { get; } = [];

        public List<Node> Children { get; } = [];

        public string Name => Values.FirstOrDefault() ?? Children.FirstOrDefault()?.Name ?? Keyword;

        public double Number => Values is [_, var text, ..] && NumberFormat.Invariant.TryParse(text, out double number) ? number : double.NaN;

        public IEnumerable<Node> All() => Children.SelectMany(child => child.All()).Prepend(this);

        public Node? Find(params string[] keywords) => All().FirstOrDefault(node => keywords.Contains(node.Keyword));
    }
}
