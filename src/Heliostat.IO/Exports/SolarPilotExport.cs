using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// A field as a layout that NREL's SolarPILOT imports: 14 columns without a header, of which the focal lengths and the
/// canting are <c>NULL</c>, since SolarPILOT takes them from its template. So are aim points that it finds by itself. Immutable.
/// </summary>
public sealed class SolarPilotExport
{
    private const int FocusAndCantingColumns = 5;
    private const int AimColumns = 3;

    private readonly Plant _plant;
    private readonly Field _field;
    private readonly SingleTower _tower;

    /// <summary>Prepares the export.</summary>
    /// <param name="plant">Gives the tower's height, the aims and the focus.</param>
    /// <param name="field">The heliostats.</param>
    /// <exception cref="InvalidInputException">The plant has several heliostat designs or receivers.</exception>
    public SolarPilotExport(Plant plant, Field field)
    {
        _field = Check.NotNull(field, nameof(field));
        _plant = Check.NotNull(plant, nameof(plant));
        _tower = new SingleTower(plant, field, "SolarPILOT");
        Warnings = [.. new[] { TowerWarning(), OriginWarning(), OutlineWarning(), FacetWarning(), FocusWarning(), AimWarning(), LimitWarning() ?? SpreadWarning(), DropWarning(), HillWarning() }.OfType<string>()];
    }

    /// <summary>The one file that <see cref="Write"/> makes.</summary>
    public static IReadOnlyList<string> FileNames { get; } = ["solarpilot_layout.csv"];

    /// <summary>The tower's optical height to enter in SolarPILOT, which counts from the pivots and not from the ground.</summary>
    public double TowerHeightMeters => _tower.HeightMeters;

    /// <summary>What must be entered differently in SolarPILOT.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes the layout, whole or not at all.</summary>
    /// <param name="folder">Where to.</param>
    /// <returns>The file's absolute path, as the only item.</returns>
    /// <exception cref="InvalidInputException">The file is an input, or the folder cannot be written to.</exception>
    public IReadOnlyList<string> Write(OutputFolder folder) => [Check.NotNull(folder, nameof(folder)).Write(FileNames[0], WriteLayout)];

    private static void WriteNulls(CsvOutput csv, int count)
    {
        for (int column = 0; column < count; column++)
        {
            csv.Text("NULL");
        }
    }

    private void WriteLayout(Stream stream)
    {
        using var csv = new CsvOutput(stream);
        foreach (var (index, position) in _field.Index())
        {
            var (x, y) = _tower.PlaceOf(position);

            // The first template, enabled unless it is defocused, and in the layout.
            csv.Numbers(0, _field.Defocused?[index] == true ? 0 : 1, 1, x, y, position.Z);
            WriteNulls(csv, FocusAndCantingColumns);
            if (AimOf(index) is { } aim)
            {
                csv.Numbers(aim.X, aim.Y, aim.Z);
            }
            else
            {
                WriteNulls(csv, AimColumns);
            }

            csv.EndRow();
        }
    }

    /// <summary>Null leaves it to SolarPILOT's simple aim points, which are those of <see cref="AimStrategy.Surface"/>.</summary>
    private Vec3? AimOf(int index) =>
        _field.AimPoints?[index] is { } given ? _tower.AimAt(given.ToVec3())
        : _tower.Absorber.IsCylinder && _plant.Receiver.Aim == AimStrategy.Center ? _tower.AimAt(_tower.Absorber.Center)
        : null;

    private string? TowerWarning() => _plant.Mirror.PivotHeightMeters == 0 ? null : Invariant(
        $"SolarPILOT measures the tower from the plane of the pivots: enter {TowerHeightMeters:0.###} m as its optical height, not {_tower.Absorber.Center.Z:0.###} m.");

    private string? HillWarning() => _plant.Site.ShadingTerrain is null ? null : "SolarPILOT knows no shade from hills, so it will overrate the heliostats that stand in it.";

    private string? OriginWarning() => _tower.Absorber.Center is { X: 0, Y: 0 } ? null : Invariant(
        $"SolarPILOT's origin is under the receiver, so the file's positions count from ({_tower.Absorber.Center.X:0.###}, {_tower.Absorber.Center.Y:0.###}).");

    private string? OutlineWarning() => !_tower.Absorber.IsRound ? null : Invariant(
        $"SolarPILOT has no round aperture. A flat plate of the same area, {Math.Sqrt(Math.PI) * _tower.Absorber.HalfWidth:0.###} m wide and {Math.Sqrt(Math.PI) * _tower.Absorber.HalfHeight:0.###} m high, intercepts a little less.");

    private string? FacetWarning() => _plant.Mirror is not { IsFaceted: true, Facets: { } facets } ? null : Invariant(
        $"SolarPILOT takes no facets from a layout. In its heliostat template set \"Use multiple panels\", with {facets.Columns} horizontal and {facets.Rows} vertical ones, gaps of {facets.GapMeters} m, and this canting: {facets.Canting}.");

    private string? FocusWarning()
    {
        MirrorFocus focus = _plant.Mirror.Focus;
        if (focus.FocalBandsMeters.Count > 0)
        {
            return $"SolarPILOT takes no focal bands from a layout. \"At slant\" is the nearest focusing type of its heliostat template, and intercepts more than {focus}.";
        }

        string panels = _plant.Mirror.IsFaceted ? "" : "clear \"Use multiple panels\", and ";
        string setting = focus.FocalLengthMeters is { } meters ? Invariant($"\"User-defined\" with a focal length of {meters:0.###} m") : "\"Flat\"";
        return focus == MirrorFocus.Slant ? null
            : $"SolarPILOT takes no focus from a layout. In its heliostat template {panels}set the focusing type to {setting}.";
    }

    private string? AimWarning() => Enumerable.Range(0, _field.Count).All(index => AimOf(index) is null) ? null : Invariant(
        $"SolarPILOT uses the file's aim points only if its aim point method is \"Keep existing\" before the import, and it then shows all {_field.Count} heliostats.");

    private string? LimitWarning() => _plant.HasFluxLimit && !_field.HasGivenAims
        ? "The aims under the flux limit change with the sun, and are not exported. To export those of one sun, choose them with aim, and use that layout with layout.aims."
        : null;

    private string? SpreadWarning() => _plant.Receiver.Aim == AimStrategy.Spread && _field.AimPoints?.Contains(null) != false
        ? "The spread aim points are not exported. SolarPILOT aims by its own method, so its interception and flux will differ."
        : null;

    private string? DropWarning() =>
        _tower.Absorber.IsCylinder && _field.Select(_tower.PlaceOf).Count(place => double.Hypot(place.X, place.Y) < _tower.Absorber.HalfWidth) is > 0 and var count
            ? Invariant($"SolarPILOT drops heliostats that stand under the receiver, which is {count} of these {_field.Count}.")
            : null;
}
