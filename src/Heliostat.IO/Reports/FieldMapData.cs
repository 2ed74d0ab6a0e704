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
        int[] indices = [.. Enumerable.Range(0, field.Count)];
        double[] absorptances = [.. result.Plant.Receivers.Select(receiver => receiver.Absorptance)];
        return JsonSerializer.Serialize(new
        {
            count = field.Count,
            x = Pack(field, position => position.X),
            y = Pack(field, position => position.Y),
            z = Pack(field, position => position.Z),
            losses = FieldQuantities.Losses.Select(loss => Pack(factors, each => loss.Of(each))),
            labels = Enum.GetValues<FieldQuantity>().Select(quantity => quantity.Label()),
            names = field.Names,

            categories = Categories(result).Select(category => new { label = category.Label, names = category.Names, chosen = Pack(indices, index => category.Chosen(index)) }),
            towers = result.Plant.Towers.Select(tower => new[] { tower.XMeters, tower.YMeters }),
            origin = FieldMapPlot.Origin(result.Plant),

            // A heliostat's energy is proportional to its efficiency.
            mwhPerEfficiency = result is AnnualResult year
                ? Pack(indices, index => year.AnnualDniKWhPerM2 / 1000 * result.Plant.MirrorOf(field, index).AreaM2 * absorptances[field.ReceiverIndices?[index] ?? 0])
                : null,
            mirrorMeters = Pack(indices, index => FieldMapPlot.SizeOf(result.Plant.MirrorOf(field, index))),
            palette = Chart.Palette.Colors.Select(color => "#" + Convert.ToHexString([color.R, color.G, color.B])),
            include = Rings(land?.Include),
            exclude = Rings(land?.Exclude),
        });
    }

    /// <summary>The type and the receiver, where the plant has several.</summary>
    public static IEnumerable<Category> Categories(FieldResult result) => new Category[]
    {
        new("Type", result.Plant.MirrorNames, index => result.Field.MirrorIndices?[index] ?? 0),
        new("Receiver", result.Plant.ReceiverNames, index => result.Field.ReceiverIndices?[index] ?? 0),
    }.Where(category => category.Names.Count > 1);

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

    /// <summary>Something by which to colour that has names for values. <c>Chosen</c> gives each heliostat's place among them.</summary>
    internal sealed record Category(string Label, IReadOnlyList<string> Names, Func<int, int> Chosen);
}
