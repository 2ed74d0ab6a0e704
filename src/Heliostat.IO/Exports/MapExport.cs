using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using System.Xml;
using Heliostat.Core;
using Heliostat.Efficiency;
using OxyPlot;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// A field as GeoJSON or KML, to lay over a map: a point for each heliostat, in longitude and latitude, with the columns of
/// <see cref="HeliostatsFile"/>. Both read back as layouts. Immutable.
/// </summary>
public sealed class MapExport
{
    /// <summary>Nine decimals of a degree are a tenth of a millimetre.</summary>
    private const int Decimals = 9;

    private const int Colours = 16;
    private const string KmlNamespace = "http://www.opengis.net/kml/2.2";

    /// <summary>One of Google Earth's standard icons. Without it every heliostat would be a pushpin.</summary>
    private const string Dot = "http://maps.google.com/mapfiles/kml/shapes/shaded_dot.png";

    private readonly FieldResult _result;
    private readonly LocalPlane _plane;
    private readonly IReadOnlyList<FieldColumn> _columns;

    /// <summary>Prepares the export.</summary>
    /// <param name="result">A year or one sun position.</param>
    /// <exception cref="InvalidInputException">The plant's site has no longitude.</exception>
    public MapExport(FieldResult result)
    {
        Site site = Check.NotNull(result, nameof(result)).Plant.Site;
        _result = result;
        double longitude = site.LongitudeDegrees ?? throw new InvalidInputException("A map needs the tower's longitude as well as its latitude. Give site.longitude.");
        _plane = new LocalPlane(longitude, site.LatitudeDegrees, site.ElevationMeters);
        _columns = HeliostatsFile.ColumnsOf(result);
        Warnings = site.Weather is { HasBorrowedPlace: false } weather && (weather.LatitudeDegrees, weather.LongitudeDegrees) == (site.LatitudeDegrees, longitude)
            ? [.. result.Warnings, "The map has the tower at the weather's latitude and longitude. If those are not the tower's own, give site.latitude and site.longitude."]
            : result.Warnings;
    }

    /// <summary>The result's warnings, and a doubt about the tower's place.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes the file whole or not at all. See <see cref="WriteGeoJson(Stream)"/>.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public void WriteGeoJson(string path) => OutputFile.Write(path, WriteGeoJson);

    /// <summary>Writes a FeatureCollection (RFC 7946). The points have no altitude, so they lie on a map's ground; <c>z</c> is a property.</summary>
    /// <param name="stream">Left open.</param>
    public void WriteGeoJson(Stream stream)
    {
        Check.NotNull(stream, nameof(stream)).Write("{\"type\":\"FeatureCollection\",\"name\":\"heliostats\",\"features\":["u8);
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });
        for (int index = 0; index < _result.Field.Count; index++)
        {
            // A line for each feature, as GIS programs write it.
            stream.Write(index == 0 ? "\n"u8 : ",\n"u8);
            WriteFeature(json, index);
            json.Flush();
            json.Reset();
        }

        stream.Write("\n]}\n"u8);
    }

    /// <summary>Writes the file whole or not at all. See <see cref="WriteKml(Stream)"/>.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public void WriteKml(string path) => OutputFile.Write(path, WriteKml);

    /// <summary>Writes KML 2.2 whose points lie on the ground, coloured by efficiency.</summary>
    /// <param name="stream">Left open.</param>
    public void WriteKml(Stream stream)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), NewLineChars = "\n" };
        using var xml = XmlWriter.Create(Check.NotNull(stream, nameof(stream)), settings);
        var (least, most) = (_result.HeliostatFactors.Min(factors => factors.Efficiency), _result.HeliostatFactors.Max(factors => factors.Efficiency));
        xml.WriteStartElement("kml", KmlNamespace);
        xml.WriteStartElement("Document");
        xml.WriteElementString("name", "heliostats");
        xml.WriteElementString("description", Invariant($"Efficiency from {least:0.000} (purple) to {most:0.000} (yellow)."));
        WriteStyles(xml);
        WriteSchema(xml);
        for (int index = 0; index < _result.Field.Count; index++)
        {
            double share = most > least ? (_result.HeliostatFactors[index].Efficiency - least) / (most - least) : 1;
            xml.WriteWhitespace("\n");
            WritePlacemark(xml, index, Math.Min(Colours - 1, (int)(share * Colours)));
        }

        xml.WriteEndDocument();
    }

    private static void WriteStyles(XmlWriter xml)
    {
        foreach (var (number, colour) in OxyPalettes.Viridis(Colours).Colors.Index())
        {
            xml.WriteWhitespace("\n");
            xml.WriteRaw(Invariant($"<Style id=\"e{number}\"><IconStyle><color>ff{colour.B:x2}{colour.G:x2}{colour.R:x2}</color><scale>0.5</scale>")
                + $"<Icon><href>{Dot}</href></Icon></IconStyle><LabelStyle><scale>0</scale></LabelStyle></Style>");
        }
    }

    /// <summary>XML has no way to write most control characters, or half of a surrogate pair.</summary>
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));

    private (double Longitude, double Latitude) PlaceOf(int index)
    {
        var (longitude, latitude) = _plane.ToDegrees(_result.Field[index].X, _result.Field[index].Y);
        return (Math.Round(Math.IEEERemainder(longitude, 360), Decimals), Math.Round(latitude, Decimals));
    }

    private void WriteFeature(Utf8JsonWriter json, int index)
    {
        var (longitude, latitude) = PlaceOf(index);
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("geometry");
        json.WriteString("type", "Point");
        json.WriteStartArray("coordinates");
        json.WriteNumberValue(longitude);
        json.WriteNumberValue(latitude);
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteStartObject("properties");
        foreach (FieldColumn column in _columns)
        {
            if (column.Number?.Invoke(index) is { } number)
            {
                json.WriteNumber(column.Label, number);
            }
            else
            {
                json.WriteString(column.Label, column.Text?.Invoke(index));
            }
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void WriteSchema(XmlWriter xml)
    {
        xml.WriteStartElement("Schema");
        xml.WriteAttributeString("name", "heliostats");
        xml.WriteAttributeString("id", "heliostats");
        foreach (FieldColumn column in _columns.Where(column => column.Label != "name"))
        {
            xml.WriteStartElement("SimpleField");
            xml.WriteAttributeString("name", column.Label);
            xml.WriteAttributeString("type", column.Number is null ? "string" : "double");
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private void WritePlacemark(XmlWriter xml, int index, int colour)
    {
        var (longitude, latitude) = PlaceOf(index);
        xml.WriteStartElement("Placemark");
        xml.WriteElementString("name", Legal(_columns.First(column => column.Label == "name").Text!(index)!));
        xml.WriteElementString("styleUrl", Invariant($"#e{colour}"));
        xml.WriteStartElement("ExtendedData");
        xml.WriteStartElement("SchemaData");
        xml.WriteAttributeString("schemaUrl", "#heliostats");
        foreach (FieldColumn column in _columns.Where(column => column.Label != "name"))
        {
            if ((column.Number?.Invoke(index)?.ToString(CultureInfo.InvariantCulture) ?? column.Text?.Invoke(index)) is { } value)
            {
                xml.WriteStartElement("SimpleData");
                xml.WriteAttributeString("name", column.Label);
                xml.WriteString(Legal(value));
                xml.WriteEndElement();
            }
        }

        xml.WriteEndElement();
        xml.WriteEndElement();
        xml.WriteStartElement("Point");
        xml.WriteElementString("coordinates", Invariant($"{longitude:0.#########},{latitude:0.#########}"));
        xml.WriteEndElement();
        xml.WriteEndElement();
    }
}
