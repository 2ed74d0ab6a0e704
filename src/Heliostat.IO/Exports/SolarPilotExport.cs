using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// A field as a layout that NREL's SolarPILOT imports: 14 columns without a header, of which the focal lengths, the
/// canting and the aim points are <c>NULL</c>, so that SolarPILOT computes them. Immutable.
/// </summary>
public sealed class SolarPilotExport
{
    private const int ComputedColumns = 8;

    private readonly Field _field;

    /// <summary>Prepares the export.</summary>
    /// <param name="plant">Gives the tower's height.</param>
    /// <param name="field">The heliostats.</param>
    public SolarPilotExport(Plant plant, Field field)
    {
        _field = Check.NotNull(field, nameof(field));
        TowerHeightMeters = Check.NotNull(plant, nameof(plant)).Tower.HeightMeters - plant.Mirror.PivotHeightMeters;
        Warnings = plant.Mirror.PivotHeightMeters == 0 ? [] :
        [
            FormattableString.Invariant(
                $"SolarPILOT measures the tower from the plane of the pivots: enter {TowerHeightMeters:0.###} m as its optical height, not {plant.Tower.HeightMeters:0.###} m."),
        ];
    }

    /// <summary>The one file that <see cref="Write"/> makes.</summary>
    public static IReadOnlyList<string> FileNames { get; } = ["solarpilot_layout.csv"];

    /// <summary>The tower's optical height to enter in SolarPILOT, which counts from the pivots and not from the ground.</summary>
    public double TowerHeightMeters { get; }

    /// <summary>What must be entered differently in SolarPILOT.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes the layout, whole or not at all.</summary>
    /// <param name="folder">Where to.</param>
    /// <returns>The file's absolute path, as the only item.</returns>
    /// <exception cref="InvalidInputException">The file is an input, or the folder cannot be written to.</exception>
    public IReadOnlyList<string> Write(OutputFolder folder) => [Check.NotNull(folder, nameof(folder)).Write(FileNames[0], WriteLayout)];

    private void WriteLayout(Stream stream)
    {
        using var csv = new CsvOutput(stream);
        foreach (Position position in _field)
        {
            // The first template, enabled, and in the layout.
            csv.Numbers(0, 1, 1, position.X, position.Y, position.Z);
            for (int column = 0; column < ComputedColumns; column++)
            {
                csv.Text("NULL");
            }

            csv.EndRow();
        }
    }
}
