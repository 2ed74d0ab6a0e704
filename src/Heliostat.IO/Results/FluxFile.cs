using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>Writes a flux map as CSV, with a row for each cell.</summary>
public static class FluxFile
{
    /// <summary>Writes the file whole or not at all. See <see cref="Write(Stream, FluxMap)"/>.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <param name="map">The map.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public static void Write(string path, FluxMap map) => OutputFile.Write(path, stream => Write(stream, map));

    /// <summary>
    /// Writes the column <c>i</c> and the row <c>j</c>, the cell's edges, and its mean incident flux <c>flux_kw_m2</c>. The edges are
    /// <c>azimuth_from_deg,azimuth_to_deg,z_from_m,z_to_m</c> on a cylinder and <c>u_from_m,u_to_m,v_from_m,v_to_m</c> on a plate.
    /// </summary>
    /// <param name="stream">Left open.</param>
    /// <param name="map">The map.</param>
    public static void Write(Stream stream, FluxMap map)
    {
        string[] edges = Check.NotNull(map, nameof(map)).Receiver is CylinderReceiver
            ? ["azimuth_from_deg", "azimuth_to_deg", "z_from_m", "z_to_m"]
            : ["u_from_m", "u_to_m", "v_from_m", "v_to_m"];
        using var csv = new CsvOutput(stream, ["i", "j", .. edges, "flux_kw_m2"]);
        for (int row = 0; row < map.Rows; row++)
        {
            for (int column = 0; column < map.Columns; column++)
            {
                csv.Numbers(column, row, map.ColumnEdges[column], map.ColumnEdges[column + 1], map.RowEdgesMeters[row], map.RowEdgesMeters[row + 1])
                    .Numbers(map.FluxKWPerM2(column, row))
                    .EndRow();
            }
        }
    }
}
