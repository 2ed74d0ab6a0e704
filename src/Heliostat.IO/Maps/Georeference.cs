using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// Decides what a file's coordinates are: those of the system that it names, else degrees or the site's UTM zone where its
/// numbers can be nothing else, else metres from the tower. Each method gives null for the last.
/// </summary>
/// <param name="site">Where the tower stands.</param>
/// <param name="file">The file.</param>
internal sealed class Georeference(Site site, MapFile file)
{
    /// <summary>Nothing that is measured in metres is as small as this, and in degrees it is some 20 km.</summary>
    public const double TooSmallForMeters = 0.2;

    /// <summary>Degrees that span more are not those of one site.</summary>
    public const double WidestSiteDegrees = 5;

    private Datum SiteDatum => site.CoordinateSystem?.Datum ?? Datum.Wgs84;

    /// <summary>Whether the numbers are in the range of degrees, in either order.</summary>
    public static bool FitsDegrees(PlanBox box) => box is { MinX: >= -360, MaxX: <= 360, MinY: >= -180, MaxY: <= 180 };

    /// <summary>Whether some points can only be degrees. Those around (0, 0) are more likely kilometres.</summary>
    public static bool IsTooSmallForMeters(IReadOnlyList<(double X, double Y)> places) =>
        PlanBox.Around(places) is var box && FitsDegrees(box) && box.DistanceTo(0, 0) > WidestSiteDegrees && MapFrame.BoxOfDegrees(places).Span is > 0 and < TooSmallForMeters;

    /// <summary>Whether a box, read as degrees in either order, comes near the tower.</summary>
    public bool IsNearAsDegrees(PlanBox box) =>
        FitsDegrees(box) && site.LongitudeDegrees is { } longitude && new MapFrame(CoordinateSystem.Wgs84, site, longitude) is var frame
        && (frame.IsNear(box) || frame.IsNearSwapped(box));

    /// <summary>The frame of a table's points.</summary>
    /// <param name="stated">The system that the file names, or null.</param>
    /// <param name="isLabelledDegrees">Whether its columns are named longitude and latitude.</param>
    /// <param name="places">At least one.</param>
    /// <param name="widestDegrees">The greatest span at which numbers near the tower's own degrees are taken for degrees.</param>
    public MapFrame? OfPoints(StatedSystem? stated, bool isLabelledDegrees, IReadOnlyList<(double X, double Y)> places, double widestDegrees)
    {
        PlanBox box = PlanBox.Around(places), degrees = MapFrame.BoxOfDegrees(places);

        // A lone heliostat has no span to tell by.
        bool isAtTower = degrees.Span <= widestDegrees && IsNearAsDegrees(degrees) && (degrees.Span > 0 || Math.Round(box.MinY, 2) != box.MinY);
        bool seemsDegrees = IsTooSmallForMeters(places) || (FitsDegrees(box) && isAtTower);
        MapFrame? frame = stated is not null ? Of(stated) : isLabelledDegrees ? OfDegrees() : OfUnnamed(box, seemsDegrees, mayBeFarMeters: true);
        frame?.CheckNear([frame.BoxAround(places)], file.Name);
        if (stated is null && !isLabelledDegrees && seemsDegrees && site.CoordinateSystem is not { Zone: null })
        {
            file.Warnings.Add("x and y are too close together for metres, so they were taken as degrees of longitude and latitude.");
        }

        return frame;
    }

    /// <param name="stated">The system that the file names.</param>
    /// <param name="allowsNearDatum">Whether any datum within 2 m of the tower's will do, with a warning. WGS 84 always does.</param>
    public MapFrame Of(StatedSystem stated, bool allowsNearDatum = false)
    {
        if (stated.System is not { } system)
        {
            throw file.Error($"The coordinates are in {FileWording.Quote(stated.Name)}, which is not converted. "
                + "Save the file in longitude and latitude or in UTM, on WGS 84, as ogr2ogr or gdalwarp do with -t_srs EPSG:4326.");
        }

        if (system.Datum != SiteDatum && system.Datum != Datum.Wgs84 && !allowsNearDatum)
        {
            throw file.Error($"The coordinates are in {system.Name} ({system}), but the tower's are on {SiteDatum.Name}, and the two datums can be 2 m apart. "
                + $"Give the tower's latitude and longitude on {system.Datum.Name} and set site.crs to \"{system}\", or convert the file.");
        }

        if (system.Datum != SiteDatum)
        {
            file.Warnings.Add($"The coordinates are on {system.Datum.Name} ({system}) and the tower's on {SiteDatum.Name}. No shift was applied, so they can be 2 m off.");
        }

        file.IsOnMap = true;
        return new MapFrame(system, site, site.LongitudeDegrees ?? throw file.Error(
            $"The file is in {(system.Zone is null ? "degrees of longitude and latitude" : system.Name)}, so the site needs the tower's longitude as well as its latitude."));
    }

    /// <summary>The frame of a file that names no system. A table's .prj file, like <c>site.crs</c>, counts only for numbers that are not metres from the tower.</summary>
    /// <param name="box">Around its coordinates.</param>
    /// <param name="seemsDegrees">Whether they can only be degrees.</param>
    /// <param name="mayBeFarMeters">Whether far ones that nothing explains only get a warning, as long as positions can hold them.</param>
    public MapFrame? OfUnnamed(PlanBox box, bool seemsDegrees, bool mayBeFarMeters = false)
    {
        if (seemsDegrees)
        {
            return OfDegrees();
        }

        if (box.DistanceTo(0, 0) <= MapFrame.FarMeters)
        {
            return null;
        }

        if (file.ProjectionBeside() is { System: null or { Zone: not null } } beside)
        {
            return Of(beside);
        }

        if (site.CoordinateSystem is { Zone: not null } system)
        {
            return Of(new StatedSystem(system.Name, system));
        }

        string example = "EPSG:32630";
        if (site.LongitudeDegrees is { } longitude)
        {
            example = $"{CoordinateSystem.Find(Datum.Wgs84, UtmZone.At(longitude, site.LatitudeDegrees))}, the tower's zone on WGS 84";
        }

        string doubt = Invariant($"({box.MinX:G9}, {box.MinY:G9}) seems to be in a map projection such as UTM, which the file does not name. ")
            + $"Name it in site.crs (such as {example}), or save the file in longitude and latitude, or in metres from the tower.";
        if (!mayBeFarMeters || Math.Max(Math.Max(-box.MinX, box.MaxX), Math.Max(-box.MinY, box.MaxY)) > Check.MaxLengthMeters)
        {
            throw file.Error(doubt);
        }

        file.Warnings.Add($"{doubt} It was read as metres from the tower.");
        return null;
    }

    private MapFrame OfDegrees() => Of(file.ProjectionBeside() is { System: null or { Zone: null } } beside
        ? beside
        : new StatedSystem(SiteDatum.Name, CoordinateSystem.Find(SiteDatum.Code)));
}
