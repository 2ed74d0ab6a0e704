using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>What GeoTIFF 1.1 (OGC 19-008) and GDAL add to a TIFF: where its cells lie, in which system, and what their numbers mean.</summary>
internal sealed partial class GeoTags
{
    private const int PixelScale = 33550, TiePoints = 33922, Transformation = 34264, KeyDirectory = 34735, DoubleParameters = 34736, AsciiParameters = 34737;
    private const int GdalMetadata = 42112, GdalNoData = 42113;

    private const int UserDefined = 32767, Metre = 9001, Foot = 9002, SurveyFoot = 9003, Degree = 9102, Greenwich = 8901;
    private const string EsriPrefix = "ESRI PE String = ";

    private readonly Tiff _tiff;
    private readonly MapFile _file;
    private readonly Dictionary<Key, double> _numbers = [];
    private readonly Dictionary<Key, string> _texts = [];

    public GeoTags(Tiff tiff, MapFile file)
    {
        (_tiff, _file) = (tiff, file);
        var (keys, numbers, text) = (Values<ushort>(KeyDirectory), Values<double>(DoubleParameters), Text(AsciiParameters));
        foreach (ushort[] entry in keys.Chunk(4).Skip(1).Where(entry => entry is [not 0, _, _, _]))
        {
            var (key, place, count, value) = ((Key)entry[0], entry[1], entry[2], entry[3]);
            if (place == AsciiParameters)
            {
                _texts[key] = text[Math.Min(value, text.Length)..Math.Min(value + count, text.Length)].TrimEnd('|');
            }
            else
            {
                _numbers[key] = place == 0 ? value : place == DoubleParameters ? numbers[value] : keys[value];
            }
        }
    }

    private enum Key
    {
        ModelType = 1024,
        RasterType = 1025,
        Citation = 1026,
        GeodeticSystem = 2048,
        GeodeticCitation = 2049,
        Datum = 2050,
        PrimeMeridian = 2051,
        AngularUnit = 2054,
        ProjectedSystem = 3072,
        ProjectedCitation = 3073,
        Projection = 3074,
        Method = 3075,
        LinearUnit = 3076,
        OriginLongitude = 3080,
        OriginLatitude = 3081,
        FalseEasting = 3082,
        FalseNorthing = 3083,
        Scale = 3092,
        VerticalSystem = 4096,
        VerticalUnit = 4099,
    }

    public CellPlacement Placement()
    {
        // Whole coordinates are a cell's corner, unless the raster is of points.
        double centre = Code(Key.RasterType) == 2 ? 0 : 0.5;
        if (Values<double>(Transformation) is { Length: 16 } matrix)
        {
            return new CellPlacement(matrix[3], matrix[7], matrix[0], matrix[4], matrix[1], matrix[5]).From(centre, centre);
        }

        if (Values<double>(PixelScale) is [var width, var height, ..] && Values<double>(TiePoints) is [var column, var row, _, var x, var y, ..])
        {
            return new CellPlacement(x, y, width, 0, 0, -height).From(centre - column, centre - row);
        }

        string[] world = (_file.TextBeside(".tfw") ?? _file.TextBeside(".tifw") ?? _file.TextBeside(".wld") ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(world, word => Parse(word.Replace(',', '.')) ?? double.NaN) is [var a, var d, var b, var e, var c, var f]
            ? new CellPlacement(c, f, a, d, b, e)
            : throw _file.Error("The TIFF does not say where its cells lie. It needs GeoTIFF's tie point and cell size, or a .tfw world file beside it.");
    }

    /// <summary>Null if it names none.</summary>
    public StatedSystem? System()
    {
        if (_texts.Values.FirstOrDefault(text => text.StartsWith(EsriPrefix, StringComparison.Ordinal)) is { } esri)
        {
            return ProjectionText.Read(esri[EsriPrefix.Length..]);
        }

        bool isProjected = Code(Key.ModelType) == 1 || (Code(Key.ModelType) != 2 && Code(Key.ProjectedSystem) != 0);
        if (!isProjected && Code(Key.ModelType) is 0 or UserDefined && Code(Key.GeodeticSystem) == 0 && Code(Key.LinearUnit) is 0 or Metre)
        {
            return _file.ProjectionBeside();
        }

        int code = Code(isProjected ? Key.ProjectedSystem : Key.GeodeticSystem);
        bool hasCode = code is not (0 or UserDefined), hasOurUnit = isProjected ? Code(Key.LinearUnit) is 0 or Metre : Code(Key.AngularUnit) is 0 or Degree;
        CoordinateSystem? system = !hasOurUnit ? null
            : hasCode ? CoordinateSystem.Find(code)
            : !isProjected ? CoordinateSystem.Find(OwnDatum(), null)
            : OwnZone() is { } zone ? CoordinateSystem.Find(OwnDatum(), zone)
            : null;
        string? citation = _texts.GetValueOrDefault(Key.ProjectedCitation) ?? _texts.GetValueOrDefault(Key.Citation) ?? _texts.GetValueOrDefault(Key.GeodeticCitation);
        return new StatedSystem(hasCode ? Invariant($"EPSG:{code} {citation}").Trim() : citation is null or "unknown" ? "a projection or datum of the file's own" : citation, system);
    }

    public HeightCodes Codes(StatedSystem? system)
    {
        var items = MetadataItem().Matches(Text(GdalMetadata)).DistinctBy(item => item.Groups[1].Value).ToDictionary(item => item.Groups[1].Value, item => item.Groups[2].Value.Trim());

        double unit = (Code(Key.VerticalUnit), items.GetValueOrDefault("unittype", "").ToLowerInvariant()) switch
        {
            (SurveyFoot, _) or (_, "us survey foot" or "ftus" or "us-ft") => StatedSystem.SurveyFootMeters,
            (Foot, _) => 0.3048,
            (Metre, _) => 1,
            (_, var name) => LengthUnit.Meters(name) ?? StatedSystem.UnitOfVertical(Code(Key.VerticalSystem)) ?? system?.MetersPerHeightUnit ?? 1,
        };

        // A TIFF without GDAL's tags has its code in a file beside it.
        double? noData = Parse(Text(GdalNoData)) ?? Parse(NoDataElement().Match(_file.TextBeside(Path.GetExtension(_file.Name) + ".aux.xml") ?? "").Groups[1].Value);
        return new HeightCodes(noData ?? double.NaN, unit * (Parse(items.GetValueOrDefault("scale")) ?? 1), unit * (Parse(items.GetValueOrDefault("offset")) ?? 0));
    }

    [GeneratedRegex("<NoDataValue[^<>]*>([^<]*)<")]
    private static partial Regex NoDataElement();

    private static double? Parse(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    [GeneratedRegex("""role="(scale|offset|unittype)"[^<>]*>([^<]*)<""")]
    private static partial Regex MetadataItem();

    /// <summary>Of the older datums, the code is 2,000 above that of their longitudes and latitudes.</summary>
    private Datum? OwnDatum() =>
        Code(Key.PrimeMeridian) is 0 or Greenwich ? (CoordinateSystem.Find(Code(Key.GeodeticSystem)) ?? CoordinateSystem.Find(Code(Key.Datum) - 2000))?.Datum : null;

    private UtmZone? OwnZone() => Code(Key.Projection) switch
    {
        > 16000 and <= 16060 and var code => new UtmZone(code - 16000, IsSouth: false),
        > 16100 and <= 16160 and var code => new UtmZone(code - 16100, IsSouth: true),
        _ when Code(Key.Method) == 1 =>
            UtmZone.WithParameters(Number(Key.OriginLongitude), Number(Key.OriginLatitude), Number(Key.Scale), Number(Key.FalseEasting), Number(Key.FalseNorthing)),
        _ => null,
    };

    private double Number(Key key) => _numbers.GetValueOrDefault(key);

    private int Code(Key key) => (int)Number(key);

    private string Text(int tag) => Encoding.UTF8.GetString(Values<byte>(tag)).TrimEnd('\0');

    /// <summary>The library gives a tag that it does not know as a count and the bytes.</summary>
    private T[] Values<T>(int tag)
        where T : struct =>
        _tiff.GetField((TiffTag)tag) is [.., var value] ? MemoryMarshal.Cast<byte, T>(value.GetBytes()).ToArray() : [];
}
