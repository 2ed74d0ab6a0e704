using System.Buffers.Binary;
using System.Text.Json;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>What field-map.js draws. Columns of numbers are little-endian singles in base 64, a third the size of their digits.</summary>
internal static class FieldMapData
{
    /// <summary>The serializer's default encoder escapes &lt; and &amp;, so no name can end the script element that holds this.</summary>
    public static string ToJson(FieldResult result, Land? land)
    {
        Field field = result.Field;
        EfficiencyFactors[] factors = [.. result.HeliostatFactors];
        return JsonSerializer.Serialize(new
        {
            count = field.Count,
            x = Pack(field, position => position.X),
            y = Pack(field, position => position.Y),
            z = Pack(field, position => position.Z),
            losses = FieldQuantities.Losses.Select(loss => Pack(factors, each => loss.Of(each))),
            labels = Enum.GetValues<FieldQuantity>().Select(quantity => quantity.Label()),
            names = field.Names,

            // A heliostat's energy is proportional to its efficiency.
            mwhPerEfficiency = result is AnnualResult { Efficiency: > 0 } year ? year.AbsorbedMWh / (year.Efficiency * field.Count) : (double?)null,
            mirrorMeters = Math.Sqrt(result.Plant.Mirror.WidthMeters * result.Plant.Mirror.HeightMeters),
            palette = Chart.Palette.Colors.Select(color => "#" + Convert.ToHexString([color.R, color.G, color.B])),
            include = Rings(land?.Include),
            exclude = Rings(land?.Exclude),
        });
    }

    private static IEnumerable<byte[][]> Rings(IReadOnlyList<Polygon>? polygons) =>
        FieldMapPlot.Rings(polygons ?? []).Select(ring => new[] { Pack(ring, corner => corner.X), Pack(ring, corner => corner.Y) });

    /// <summary>A column that never varies is one value.</summary>
    private static byte[] Pack<T>(IReadOnlyList<T> items, Func<T, double> value)
    {
        byte[] bytes = new byte[sizeof(float) * (items.All(item => value(item) == value(items[0])) ? 1 : items.Count)];
        for (int index = 0; index < bytes.Length / sizeof(float); index++)
        {
            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(sizeof(float) * index), (float)value(items[index]));
        }

        return bytes;
    }
}
