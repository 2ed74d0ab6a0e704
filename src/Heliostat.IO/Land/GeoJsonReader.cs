using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Heliostat.IO;

/// <summary>Finds the polygons of a GeoJSON text (RFC 7946).</summary>
internal sealed class GeoJsonReader
{
    private readonly string _fileName;
    private readonly byte[] _json;
    private readonly FileWarnings _warnings;
    private readonly List<Shape> _shapes = [];

    private GeoJsonReader(string text, string fileName, FileWarnings warnings) => (_json, _fileName, _warnings) = (Encoding.UTF8.GetBytes(text), fileName, warnings);

    public static List<Shape> Read(string text, string fileName, FileWarnings warnings)
    {
        var reader = new GeoJsonReader(text, fileName, warnings);
        try
        {
            using var document = JsonDocument.Parse(reader._json, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            reader.Visit(document.RootElement);
            return reader._shapes;
        }
        catch (JsonException failure)
        {
            throw new InvalidFileException(
                fileName, (int?)failure.LineNumber + 1, (int?)failure.BytePositionInLine + 1, "This is not valid JSON, or the file is cut short.", failure);
        }
        catch (InvalidOperationException failure)
        {
            throw new InvalidFileException(fileName, null, null, "A string in the file is not valid Unicode.", failure);
        }
    }

    private void Visit(JsonElement item)
    {
        JsonElement type = Member(item, "type");
        switch (type.ValueKind == JsonValueKind.String ? type.GetString()!.ToUpperInvariant() : "")
        {
            case "FEATURECOLLECTION":
                Items(Member(item, "features")).ForEach(Visit);
                break;
            case "GEOMETRYCOLLECTION":
                Items(Member(item, "geometries")).ForEach(Visit);
                break;
            case "FEATURE" when Member(item, "geometry").ValueKind == JsonValueKind.Null:
                _warnings.Add("A feature without a geometry was left out.");
                break;
            case "FEATURE":
                Visit(Member(item, "geometry"));
                break;
            case "POLYGON":
                AddPolygon(Member(item, "coordinates"));
                break;
            case "MULTIPOLYGON":
                Items(Member(item, "coordinates")).ForEach(AddPolygon);
                break;
            case "POINT" or "MULTIPOINT" or "LINESTRING" or "MULTILINESTRING":
                _warnings.Add(Shape.NoAreaWarning);
                break;
            default:
                throw Error(OffsetOf(type), $"The type is {Quoted(type)}; it must be Polygon, MultiPolygon, Feature, FeatureCollection or GeometryCollection.");
        }
    }

    private void AddPolygon(JsonElement rings)
    {
        int offset = OffsetOf(rings);
        _shapes.Add(new Shape([.. Items(rings).Select(ring => Items(ring).ConvertAll(Corner))], problem => Error(offset, problem)));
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

    private InvalidFileException Error(int offset, string problem)
    {
        ReadOnlySpan<byte> before = _json.AsSpan(0, offset);
        int column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1;
        return new InvalidFileException(_fileName, before.Count((byte)'\n') + 1, column, problem);
    }
}
