using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Heliostat.IO;

/// <summary>Finds the features of a GeoJSON text: RFC 7946, and the <c>crs</c> member of the 2008 specification, which GDAL and QGIS still write.</summary>
internal sealed class GeoJsonReader
{
    private readonly string _fileName;
    private readonly byte[] _json;
    private readonly FileWarnings _warnings;
    private readonly Features _features = new();
    private (int Offset, int Line) _counted = (0, 1);

    private GeoJsonReader(MapFile file) => (_json, _fileName, _warnings) = (Encoding.UTF8.GetBytes(file.Text.ReadAllText()), file.Name, file.Warnings);

    public static Features Read(MapFile file)
    {
        var reader = new GeoJsonReader(file);
        try
        {
            using var document = JsonDocument.Parse(reader._json, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            reader.Visit(document.RootElement, default);
            return reader._features;
        }
        catch (JsonException failure)
        {
            throw new InvalidFileException(
                file.Name, (int?)failure.LineNumber + 1, (int?)failure.BytePositionInLine + 1, "This is not valid JSON, or the file is cut short.", failure);
        }
        catch (InvalidOperationException failure)
        {
            throw file.Error("A string in the file is not valid Unicode.", cause: failure);
        }
    }

    private static JsonElement Optional(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty(name, out JsonElement member) && member.ValueKind != JsonValueKind.Null ? member : default;

    private void Visit(JsonElement item, JsonElement properties)
    {
        JsonElement type = Member(item, "type");
        NoteSystem(Optional(item, "crs"));
        switch (type.ValueKind == JsonValueKind.String ? type.GetString()!.ToUpperInvariant() : "")
        {
            case "FEATURECOLLECTION":
                Items(Member(item, "features")).ForEach(feature => Visit(feature, default));
                break;
            case "GEOMETRYCOLLECTION":
                Parts(Member(item, "geometries")).ForEach(geometry => Visit(geometry, properties));
                break;
            case "FEATURE" when Optional(item, "geometry") is { ValueKind: not JsonValueKind.Undefined } geometry:
                Visit(geometry, Optional(item, "properties"));
                break;
            case "FEATURE":
                _warnings.Add(Features.EmptyWarning, LineOf(item));
                break;
            case "POLYGON":
                AddPolygon(Member(item, "coordinates"));
                break;
            case "MULTIPOLYGON":
                Parts(Member(item, "coordinates")).ForEach(AddPolygon);
                break;
            case "LINESTRING":
                AddLine(Member(item, "coordinates"));
                break;
            case "MULTILINESTRING":
                Parts(Member(item, "coordinates")).ForEach(AddLine);
                break;
            case "POINT":
                AddPoint(Member(item, "coordinates"), properties);
                break;
            case "MULTIPOINT":
                Parts(Member(item, "coordinates")).ForEach(point => AddPoint(point, properties));
                break;
            default:
                throw Error(OffsetOf(type), $"The type is {Quoted(type)}; it must be a geometry such as Polygon, a Feature or a FeatureCollection.");
        }
    }

    private void NoteSystem(JsonElement crs)
    {
        if (crs.ValueKind == JsonValueKind.Undefined)
        {
            return;
        }

        JsonElement properties = Optional(crs, "properties");
        string name = Optional(properties, "code") is { ValueKind: not JsonValueKind.Undefined } code ? $"EPSG:{code}"
            : ((JsonElement[])[Optional(properties, "name"), Optional(properties, "urn"), Optional(properties, "href"), crs]).First(text => text.ValueKind != JsonValueKind.Undefined).ToString();
        var stated = StatedSystem.OfCode(name);
        _features.System = _features.System is not { } earlier || earlier.System == stated.System
            ? stated
            : throw Error(OffsetOf(crs), $"The crs is {FileWording.Quote(name)} here and {FileWording.Quote(earlier.Name)} above; a file must have one.");
    }

    private void AddPolygon(JsonElement rings) => Add(_features.Polygons, rings, () => [.. Items(rings).Select(ring => Items(ring).ConvertAll(Corner))]);

    private void AddLine(JsonElement corners) => Add(_features.Lines, corners, () => [Items(corners).ConvertAll(Corner)]);

    private void Add(List<Shape> shapes, JsonElement coordinates, Func<List<List<(double X, double Y)>>> readRings)
    {
        int offset = OffsetOf(coordinates);
        if (coordinates.ValueKind != JsonValueKind.Null && readRings() is [[_, ..], ..] rings)
        {
            shapes.Add(new Shape(rings.FindAll(ring => ring.Count > 0), LineOf(coordinates), problem => Error(offset, problem)));
        }
        else
        {
            _warnings.Add(Features.EmptyWarning, LineOf(coordinates));
        }
    }

    private void AddPoint(JsonElement point, JsonElement properties)
    {
        if (Parts(point).Count > 0)
        {
            var (x, y) = Corner(point);
            double z = point.GetArrayLength() > 2 && point[2].ValueKind != JsonValueKind.Null ? Number(point[2]) : 0;
            (string, string)[] attributes = properties.ValueKind == JsonValueKind.Object ? [.. properties.EnumerateObject().Select(member => (member.Name, member.Value.ToString()))] : [];
            _features.Points.Add(new MapPoint(x, y, z, LineOf(point), attributes));
        }
    }

    /// <summary>RFC 7946 lets an empty list stand for no geometry.</summary>
    private List<JsonElement> Parts(JsonElement list)
    {
        List<JsonElement> parts = list.ValueKind == JsonValueKind.Null ? [] : Items(list);
        if (parts.Count == 0)
        {
            _warnings.Add(Features.EmptyWarning, LineOf(list));
        }

        return parts;
    }

    private (double X, double Y) Corner(JsonElement corner) => corner.ValueKind == JsonValueKind.Array && corner.GetArrayLength() >= 2
        ? (Number(corner[0]), Number(corner[1]))
        : throw Error(OffsetOf(corner), $"A corner is {Quoted(corner)}; it must be [longitude, latitude], inside a ring, inside the polygon's list of rings.");

    private double Number(JsonElement item) => item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double value) && double.IsFinite(value)
        ? value
        : throw Error(OffsetOf(item), $"A coordinate is {Quoted(item)}; it must be a finite number.");

    private JsonElement Member(JsonElement item, string name) => item.ValueKind == JsonValueKind.Object && item.TryGetProperty(name, out JsonElement member)
        ? member
        : throw Error(OffsetOf(item), $"GeoJSON needs an object with the member \"{name}\" here.");

    private List<JsonElement> Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : throw Error(OffsetOf(list), $"GeoJSON needs a list here, not {Quoted(list)}.");

    private static string Quoted(JsonElement item) => FileWording.Quote(item.GetRawText().Trim('"'));

    /// <summary>A document's elements are windows on the bytes that it was parsed from.</summary>
    private int OffsetOf(JsonElement item) => _json.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(item), out int offset) ? offset : 0;

    /// <summary>Elements are asked for in the file's order, so the count goes on from the last.</summary>
    private int LineOf(JsonElement item)
    {
        int offset = Math.Max(OffsetOf(item), _counted.Offset);
        _counted = (offset, _counted.Line + _json.AsSpan(_counted.Offset..offset).Count((byte)'\n'));
        return _counted.Line;
    }

    private InvalidFileException Error(int offset, string problem)
    {
        ReadOnlySpan<byte> before = _json.AsSpan(0, offset);
        int column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1;
        return new InvalidFileException(_fileName, before.Count((byte)'\n') + 1, column, problem);
    }
}
