using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Heliostat.IO;

/// <summary>
/// Finds the features of a KML text, in any of its namespaces. Like Google Earth, it bears with prefixes that are not declared,
/// a bare ampersand in a name, and blank lines before the declaration.
/// </summary>
internal sealed partial class KmlReader
{
    private readonly MapFile _file;
    private readonly XmlReader _xml;
    private readonly Features _features;
    private readonly List<int> _linkLines = [];
    private List<(string Name, string Value)> _attributes = [];
    private string _dataName = "";

    private KmlReader(MapFile file, XmlReader xml, Features features) => (_file, _xml, _features) = (file, xml, features);

    private int Line => ((IXmlLineInfo)_xml).LineNumber;

    private string Element => _xml.NodeType == XmlNodeType.Element ? _xml.LocalName : "";

    public static Features Read(MapFile file)
    {
        var features = new Features { System = StatedSystem.Wgs84 };
        List<int> linkLines = Read(file.Text.ReadAllText(), file, features);

        // GDAL's KMZ has a file for each layer, and a first one that only links to them.
        if (linkLines.Count > 0 && features is { Polygons: [], Lines: [], Points: [] } && file.ReadOthers().Select(text => Read(text, file, features)).ToList() is [_, ..] layers)
        {
            linkLines = [.. linkLines.Skip(layers.Count), .. layers.SelectMany(lines => lines)];
        }

        linkLines.ForEach(line => file.Warnings.Add("A link to another file was not followed.", line));
        return features;
    }

    /// <summary>Adds a text's features, and gives the lines of its links.</summary>
    private static List<int> Read(string text, MapFile file, Features features)
    {
        // Both repairs keep every character's line and column.
        text = Declaration().Replace(text, match => string.Concat(match.Value.Select(character => character is '\r' or '\n' ? character : ' ')));
        text = BareAmpersand().Replace(text, "+");

        // Entities are neither expanded nor fetched.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CheckCharacters = false };
        using var xml = XmlReader.Create(new StringReader(text), settings, new XmlParserContext(null, new AnyPrefix(), null, XmlSpace.None));
        var reader = new KmlReader(file, xml, features);
        try
        {
            while (xml.Read())
            {
                reader.Visit();
            }
        }
        catch (XmlException failure)
        {
            throw new InvalidFileException(
                file.Name, Math.Max(1, failure.LineNumber), Math.Max(1, failure.LinePosition), "This is not well-formed XML, or the file is cut short.", failure);
        }

        return reader._linkLines;
    }

    private void Visit()
    {
        if (Element.Length > 0 && _xml.GetAttribute("srsName") is { } system && StatedSystem.OfCode(system).System != StatedSystem.Wgs84.System)
        {
            throw ErrorHere()($"This is GML in {FileWording.Quote(system)}, not KML. Save it as GeoJSON or a shapefile.");
        }

        switch (Element)
        {
            case "Placemark" or "Folder" or "Document" or "Schema" or "GroundOverlay" or "ScreenOverlay":
                _attributes = [];
                break;
            case "name":
                _attributes.Add(("name", Content()));
                break;
            case "Data":
                _dataName = _xml.GetAttribute("name") ?? "";
                break;
            case "value" or "SimpleData":
                _attributes.Add((_xml.GetAttribute("name") ?? _dataName, Content()));
                break;
            case "Polygon" or "LineString" or "LinearRing" or "Point":
                AddGeometry();
                break;
            case "Track":
                _features.Lines.Add(new Shape([[]], Line, ErrorHere()));
                break;
            case "NetworkLink":
                _linkLines.Add(Line);
                _attributes = [];
                break;
        }
    }

    private void AddGeometry()
    {
        var (kind, line, refuse) = (Element, Line, ErrorHere());
        List<List<(double X, double Y, double Z)>> outlines = [], holes = [];
        bool isHole = false;
        var (hasContent, depth) = (!_xml.IsEmptyElement, _xml.Depth);
        while (hasContent && _xml.Read() && _xml.Depth > depth)
        {
            isHole = Element == "innerBoundaryIs" || (isHole && Element != "outerBoundaryIs");
            if (Element == "posList")
            {
                throw refuse("This is GML, not KML. Save it as GeoJSON or a shapefile.");
            }

            if (Element == "coordinates" && ErrorHere() is var refuseRing && Corners(Content(), refuseRing) is [_, ..] ring)
            {
                (isHole ? holes : outlines).Add(ring);
            }
        }

        if (outlines.Count + holes.Count == 0)
        {
            _file.Warnings.Add(Features.EmptyWarning, line);
        }
        else if (outlines.Count != 1)
        {
            throw refuse($"A {kind} needs one {(kind == "Polygon" ? "outerBoundaryIs with" : "list of")} coordinates.");
        }
        else if (kind == "Point")
        {
            _features.Points.AddRange(outlines[0].Select(point => new MapPoint(point.X, point.Y, point.Z, line, _attributes)));
        }
        else
        {
            (kind == "Polygon" ? _features.Polygons : _features.Lines)
                .Add(new Shape([.. outlines.Concat(holes).Select(ring => ring.ConvertAll(corner => (corner.X, corner.Y)))], line, refuse));
        }
    }

    /// <summary>All the text inside the current element, whose end becomes the current node.</summary>
    private string Content()
    {
        var text = new StringBuilder();
        using XmlReader inside = _xml.ReadSubtree();
        while (inside.Read())
        {
            text.Append(inside.NodeType == XmlNodeType.Comment ? "" : inside.Value);
        }

        return text.ToString().Trim();
    }

    private static List<(double X, double Y, double Z)> Corners(string text, Func<string, InvalidFileException> refuse) =>
    [
        .. SpacedComma().Replace(text, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(corner =>
            corner.Split(',') is { Length: 2 or 3 } parts && NumberFormat.Invariant.TryParse(parts[0], out double x) && NumberFormat.Invariant.TryParse(parts[1], out double y)
            && NumberFormat.Invariant.TryParse(parts is [_, _, not ""] ? parts[2] : "0", out double z)
                ? (x, y, z)
                : throw refuse($"A corner is {FileWording.Quote(corner)}; it must be longitude,latitude or longitude,latitude,altitude, with decimal points.")),
    ];

    private Func<string, InvalidFileException> ErrorHere()
    {
        var (name, line, column) = (_file.Name, Line, ((IXmlLineInfo)_xml).LinePosition);
        return problem => new InvalidFileException(name, line, column, problem);
    }

    [GeneratedRegex(@" ?,[ \t]*")]
    private static partial Regex SpacedComma();

    [GeneratedRegex(@"\A\s*<\?xml\s[^>]*\?>")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"&(?!#?\w{1,20};)")]
    private static partial Regex BareAmpersand();

    private sealed class AnyPrefix() : XmlNamespaceManager(new NameTable())
    {
        public override string? LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? NameTable!.Add(prefix);
    }
}
