using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Turns the checked <c>tower</c>, <c>receiver</c>, <c>heliostat</c> and <c>sun</c> into a plant. What is left out keeps the library's default.</summary>
internal static class PlantSections
{
    public static Plant Read(JsonItem root, Site site)
    {
        var plant = new Plant
        {
            Site = site,
            Tower = root["tower"]!.Build(ReadTower),
            Receiver = root["receiver"]!.Build(section => ReadReceiver(section, site)),
            Mirror = root["heliostat"]!.Build(ReadMirror),
        };
        return root["sun"] is { } sun && sun["shape"] is not null ? plant with { SunShape = sun.Build(ReadSunShape) } : plant;
    }

    private static Tower ReadTower(JsonItem section)
    {
        var tower = new Tower { HeightMeters = section["height"]!.Number };
        return tower with { DiameterMeters = section["diameter"]?.Number ?? tower.DiameterMeters };
    }

    private static Receiver ReadReceiver(JsonItem section, Site site)
    {
        double height = section["height"]!.Number;
        Receiver receiver = section["type"]!.Is("cylinder")
            ? new CylinderReceiver { HeightMeters = height, DiameterMeters = section["diameter"]!.Number }
            : new PlateReceiver
            {
                HeightMeters = height,
                WidthMeters = section["width"]!.Number,
                AzimuthDegrees = section["azimuthDegrees"]?.Number ?? (site.LatitudeDegrees < 0 ? 180 : 0),
                TiltDegrees = section["tiltDegrees"]?.Number ?? 0,
            };
        return receiver with
        {
            Aim = section["aim"] is { } aim ? Enum.Parse<AimStrategy>(aim.Text, ignoreCase: true) : receiver.Aim,
            Absorptance = section["absorptance"]?.Number ?? receiver.Absorptance,
        };
    }

    private static Mirror ReadMirror(JsonItem section)
    {
        var mirror = new Mirror { WidthMeters = section["width"]!.Number, HeightMeters = section["height"]!.Number };
        return mirror with
        {
            PivotHeightMeters = section["pivotHeight"]?.Number ?? mirror.PivotHeightMeters,
            Reflectivity = section["reflectivity"]?.Number ?? mirror.Reflectivity,
            MirrorFraction = section["mirrorFraction"]?.Number ?? mirror.MirrorFraction,
            Focus = section["focus"] switch
            {
                null => mirror.Focus,
                var focus when focus.Is("flat") => MirrorFocus.Flat,
                var focus when focus.Is("slant") => MirrorFocus.Slant,
                var length => MirrorFocus.Fixed(length.Number),
            },
            SlopeErrorMrad = section["slopeErrorMrad"]?.Number ?? mirror.SlopeErrorMrad,
            TrackingErrorMrad = section["trackingErrorMrad"]?.Number ?? mirror.TrackingErrorMrad,
            MinSpacingMeters = section["minSpacing"]?.Number,
        };
    }

    private static SunShape ReadSunShape(JsonItem section) => section["shape"]! switch
    {
        var shape when shape.Is("pillbox") => section["halfAngleMrad"] is { } angle ? new PillboxSunShape { HalfAngleMrad = angle.Number } : new PillboxSunShape(),
        var shape when shape.Is("gaussian") => section["sigmaMrad"] is { } sigma ? new GaussianSunShape { SigmaMrad = sigma.Number } : new GaussianSunShape(),
        var shape when shape.Is("buie") => section["circumsolarRatio"] is { } ratio ? new BuieSunShape { CircumsolarRatio = ratio.Number } : new BuieSunShape(),
        _ => new LimbDarkenedSunShape(),
    };
}
