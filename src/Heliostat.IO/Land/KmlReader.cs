using System.Text.RegularExpressions;
using System.Xml;

namespace Heliostat.IO;

/// <summary>Finds the polygons of a KML text, in any of its namespaces.</summary>
internal static partial class KmlReader
{
    public static List<Shape> Read(string text, string fileName, FileWarnings warnings)
    {
        // Entities are neither expanded nor fetched.
        using var xml = XmlReader.Create(new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });
        var place = (IXmlLineInfo)xml;
        List<Shape> shapes = [];
        try
        {
            while (xml.Read())
            {
                switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
                {
                    case "Polygon":
                        shapes.Add(ReadPolygon(xml, fileName));
                        break;
                    case "Point" or "LineString" or "LinearRing" or "Track":
                        warnings.Add(Shape.NoAreaWarning, place.LineNumber);
                        break;
                    case "NetworkLink":
                        warnings.Add("A link to another file was not followed.", place.LineNumber);
                        break;
                }
            }
        }
        catch (XmlException failure)
        {
            throw new InvalidFileException(
                fileName, Math.Max(1, failure.LineNumber), Math.Max(1, failure.LinePosition), "This is not well-formed XML, or the file is cut short.", failure);
        }

        return shapes;
    }

    private static Shape ReadPolygon(XmlReader xml, string fileName)
    {
        Func<string, InvalidFileException> refuse = ErrorAt(xml, fileName);
        List<List<(double X, double Y)>> outlines = [], holes = [];
        bool isHole = false;
        using XmlReader inside = xml.ReadSubtree();
        while (inside.Read())
        {
            string element = inside.NodeType == XmlNodeType.Element ? inside.LocalName : "";
            isHole = element == "innerBoundaryIs" || (isHole && element != "outerBoundaryIs");
            if (element == "coordinates")
            {
                Func<string, InvalidFileException> refuseRing = ErrorAt(xml, fileName);
                using XmlReader content = inside.ReadSubtree();
                content.Read();
                (isHole ? holes : outlines).Add(Corners(content.ReadElementContentAsString(), refuseRing));
            }
        }

        return outlines.Count == 1 ? new Shape([.. outlines, .. holes], refuse) : throw refuse("A Polygon needs one outerBoundaryIs with coordinates.");
    }

    private static List<(double X, double Y)> Corners(string text, Func<string, InvalidFileException> refuse) =>
    [
        .. SpacedComma().Replace(text, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(corner =>
            corner.Split(',') is { Length: 2 or 3 } parts && NumberFormat.Invariant.TryParse(parts[0], out double x) && NumberFormat.Invariant.TryParse(parts[1], out double y)
                ? (x, y)
                : throw refuse($"A corner is {FileWording.Quote(corner)}; it must be longitude,latitude or longitude,latitude,altitude, with decimal points.")),
    ];

    private static Func<string, InvalidFileException> ErrorAt(XmlReader xml, string fileName)
    {
        var (line, column) = (((IXmlLineInfo)xml).LineNumber, ((IXmlLineInfo)xml).LinePosition);
        return problem => new InvalidFileException(fileName, line, column, problem);
    }

    [GeneratedRegex(@" ?,[ \t]*")]
    private static partial Regex SpacedComma();
}
