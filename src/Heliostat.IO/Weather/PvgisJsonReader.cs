using System.Text;
using System.Text.Json;

namespace Heliostat.IO;

/// <summary>PVGIS's typical year as JSON. It is read token by token, so that every fault has its line and column.</summary>
internal sealed class PvgisJsonReader
{
    /// <summary>A typical year takes under two million.</summary>
    private const int MaxCharacters = 100_000_000;

    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly InputFile _file;
    private readonly byte[] _json;
    private (int Index, int Line, int Column) _place = (0, 1, 1);

    private PvgisJsonReader(InputFile file) => (_file, _json) = (file, Encoding.UTF8.GetBytes(file.ReadAllText(MaxCharacters)));

    public static bool Recognises(InputFile file) => file.Head.AsSpan().TrimStart() is ['{', ..] or ['[', '{' or '\r' or '\n', ..] or ['/', '/' or '*', ..] && file.Head.Contains('{', StringComparison.Ordinal);

    public static void Read(InputFile file, WeatherImport import)
    {
        var reader = new PvgisJsonReader(file);
        try
        {
            reader.ReadStation(import.Station);
            reader.ReadRecords(import);
        }
        catch (JsonException failure)
        {
            throw file.Error("The JSON is malformed or cut short here.", (int?)failure.LineNumber + 1, (int?)failure.BytePositionInLine + 1, failure);
        }
    }

    /// <summary>Moves to the value at a path of keys from the root. False if there is none.</summary>
    private static bool Find(ref Utf8JsonReader json, params ReadOnlySpan<string> path)
    {
        json.Read();
        foreach (string key in path)
        {
            bool isFound = false, isObject = json.TokenType == JsonTokenType.StartObject;
            while (isObject && !isFound && NextKey(ref json) is { } name)
            {
                isFound = name.Equals(key, StringComparison.OrdinalIgnoreCase);
                if (!isFound)
                {
                    json.Skip();
                }
            }

            if (!isFound)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>An object's next key, with the reader on its value; null at the object's end.</summary>
    private static string? NextKey(ref Utf8JsonReader json)
    {
        if (!json.Read() || json.TokenType != JsonTokenType.PropertyName)
        {
            return null;
        }

        string name = TextOf(json);
        json.Read();
        return name;
    }

    private static string TextOf(in Utf8JsonReader json)
    {
        try
        {
            return json.ValueIsEscaped ? json.GetString()! : Encoding.UTF8.GetString(json.ValueSpan);
        }
        catch (InvalidOperationException)
        {
            // The escapes spell no Unicode text.
            return Encoding.UTF8.GetString(json.ValueSpan);
        }
    }

    private void ReadStation(Station station)
    {
        station.Zone = Zone.Utc;
        var json = new Utf8JsonReader(_json, Lenient);
        bool isThere = Find(ref json, "inputs", "location") && json.TokenType == JsonTokenType.StartObject;
        while (isThere && NextKey(ref json) is { } key)
        {
            if (Station.FactNamed(key) is { } fact && json.TokenType != JsonTokenType.Null)
            {
                var (line, column) = PlaceOf(json);
                station.Set(fact, TextOf(json), line, column);
            }

            json.Skip();
        }
    }

    private void ReadRecords(WeatherImport import)
    {
        var json = new Utf8JsonReader(_json, Lenient);
        if (!Find(ref json, "outputs", "tmy_hourly") || json.TokenType != JsonTokenType.StartArray)
        {
            throw _file.Error("This JSON has no list at outputs.tmy_hourly. The one kind of JSON weather that can be read is PVGIS's typical year, which has the DNI.");
        }

        _place = (0, 1, 1);
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            import.Add(ReadRecord(ref json));
        }

        while (json.Read())
        {
        }
    }

    private WeatherRow ReadRecord(ref Utf8JsonReader json)
    {
        var (line, column) = PlaceOf(json);
        var row = new WeatherRow { Line = line, Ghi = double.NaN, Dhi = double.NaN, Air = double.NaN, Wind = double.NaN };
        bool isObject = json.TokenType == JsonTokenType.StartObject;
        while (isObject && NextKey(ref json) is { } key)
        {
            var (valueLine, valueColumn) = PlaceOf(json);
            switch (key.ToUpperInvariant())
            {
                case "TIME(UTC)" or "TIME" when row.StampColumn == 0:
                    row = StampParser.TryParse(TextOf(json), out Stamp stamp)
                        ? row with { Stamp = stamp, StampColumn = valueLine == line ? valueColumn : column }
                        : throw _file.Error($"The time is {FileWording.Quote(TextOf(json))}; it must be a date and time such as 20240131:1300.", valueLine, valueColumn);
                    break;
                case "GB(N)" when row.DniColumn == 0:
                    row = NumberOf(json) is var dni && (!double.IsNaN(dni) || json.TokenType == JsonTokenType.Null)
                        ? row with { Dni = dni, DniColumn = valueLine == line ? valueColumn : column }
                        : throw _file.Error(NumberFormat.Invariant.Explain(TextOf(json), "The DNI"), valueLine, valueColumn);
                    break;
                case "TIME(UTC)" or "TIME" or "GB(N)":
                    throw _file.Error($"The record has {FileWording.Quote(key)} twice.", valueLine, valueColumn);
                case "G(H)":
                    row = row with { Ghi = NumberOf(json) };
                    break;
                case "GD(H)":
                    row = row with { Dhi = NumberOf(json) };
                    break;
                case "T2M":
                    row = row with { Air = NumberOf(json) };
                    break;
                case "WS10M":
                    row = row with { Wind = NumberOf(json) };
                    break;
            }

            json.Skip();
        }

        return row is { StampColumn: > 0, DniColumn: > 0 } ? row : throw _file.Error("A record must be an object with \"time(UTC)\" and the DNI, \"Gb(n)\".", line, column);
    }

    private static double NumberOf(in Utf8JsonReader json) => NumberFormat.Invariant.TryParse(TextOf(json), out double value) ? value : double.NaN;

    /// <summary>Counts on from the last token asked for, so that all places together take one pass.</summary>
    private (int Line, int Column) PlaceOf(in Utf8JsonReader json)
    {
        var (index, line, column) = _place;
        for (; index < json.TokenStartIndex; index++)
        {
            bool continuesCharacter = (_json[index] & 0xC0) == 0x80;
            (line, column) = _json[index] == '\n' ? (line + 1, 1) : (line, column + (continuesCharacter ? 0 : 1));
        }

        _place = (index, line, column);
        return (line, column);
    }
}
