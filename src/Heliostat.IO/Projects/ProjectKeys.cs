using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Every key of the project file, with what it may hold. The reader checks by these rules, and the schema is written from them.</summary>
internal static class ProjectKeys
{
    public const int Version = 1;

    private static readonly NumberRule Size = new(0.001, Check.MaxLengthMeters);
    private static readonly NumberRule Distance = new(0, Check.MaxLengthMeters);
    private static readonly NumberRule Coordinate = new(-Check.MaxLengthMeters, Check.MaxLengthMeters);
    private static readonly NumberRule Fraction = new(0, 1) { ExcludesMin = true };
    private static readonly NumberRule Milliradians = new(0, 50);
    private static readonly TextRule FilePath = new("a file's path");

    public static ObjectRule Root { get; } = new(
        new("$schema", FilePath, "Where editors find this schema."),
        new("version", new NumberRule(Version, Version) { IsWhole = true }, "The version of this file format.") { Default = Version },
        new("site", Site(), "Where the plant stands, and its weather."),
        new("tower", Tower(), "The tower, whose base is the origin: x east, y north, z up.") { IsRequired = true },
        new("receiver", Receiver(), "The absorbing surface.") { IsRequired = true },
        new("heliostat", Mirror(), "The design of the heliostats.") { IsRequired = true },
        new("sun", Sun(), "The sun's shape."),
        new("models", Models(), "How two of the losses are found."),
        new("sampling", Sampling(), "Which sun positions stand for the year.") { Default = "fast" },
        new("land", Land(), "Where generated layouts may put heliostats, and the ground's heights."),
        new("layout", Layout(), "Where the heliostats stand: a file, or a pattern."),
        new("target", Target(), "What the design command must reach: a count, or a power."));

    private static ObjectRule Site() => new(
        new("latitude", new NumberRule(-90, 90), "Degrees north. Without it, the weather file's."),
        new("longitude", new NumberRule(-180, 180), "Degrees east. Without it, the weather file's."),
        new("elevation", new NumberRule(-500, 7000), "Metres above sea level; it strengthens the clear-sky beam.") { Default = 0 },
        new("weather", FilePath, "A weather file. Without one, the year has a clear sky."),
        new("timeShiftMinutes", new NumberRule(-1440, 1440), "Added to the weather file's time stamps.") { Default = 0 },
        new("utcOffsetHours", new NumberRule(-14, 14), "The hours by which the clock is ahead of UTC, for a weather file that does not say."));

    private static ObjectRule Tower() => new(
        new("height", Size, "The z of the receiver's centre, in metres.") { IsRequired = true },
        new("diameter", Distance, "The shaft's diameter in metres. At 0 neither tower nor receiver casts a shadow.") { Default = 0 });

    private static ObjectRule Receiver() => new(
        new("type", new ChoiceRule("cylinder", "plate"), "An upright cylinder whose wall absorbs, or a rectangle whose front does.") { IsRequired = true },
        new("height", Size, "Metres; along the slope of a tilted plate.") { IsRequired = true },
        new("diameter", Size, "The cylinder's diameter in metres.") { IsRequired = true, Needs = "type", NeedsValues = ["cylinder"] },
        new("width", Size, "The plate's level edge in metres.") { IsRequired = true, Needs = "type", NeedsValues = ["plate"] },
        new("azimuthDegrees", new NumberRule(-360, 360), "The direction that the plate faces, clockwise from north. Without it, the nearer pole.") { Needs = "type", NeedsValues = ["plate"] },
        new("tiltDegrees", new NumberRule(-90, 90), "How far the plate is turned down towards the ground.") { Default = 0, Needs = "type", NeedsValues = ["plate"] },
        new("aim", new ChoiceRule("center", "surface", "spread"), "The receiver's centre; the nearest point of the wall at mid height; or spread out, for a lower peak flux.") { Default = "surface" },
        new("absorptance", Fraction, "The share of incident power that is absorbed. It scales power, never efficiency.") { Default = 1 });

    private static ObjectRule Mirror() => new(
        new("width", Size, "The level edge of the outline, in metres.") { IsRequired = true },
        new("height", Size, "The other edge of the outline, in metres.") { IsRequired = true },
        new("pivotHeight", Distance, "Metres from a layout's z up to the mirror's centre. At 0, z is the centre itself.") { Default = 0 },
        new("reflectivity", Fraction, "The share of light reflected, soiling included.") { Default = 1 },
        new("mirrorFraction", Fraction, "The share of the outline that is mirror. It scales power, never efficiency.") { Default = 1 },
        new("focus", new AnyOfRule(new ChoiceRule("flat", "slant"), Size), "Flat; focused at each mirror's distance to its aim point; or one focal length in metres.") { Default = "slant" },
        new("slopeErrorMrad", Milliradians, "One standard deviation of the surface's normal, on each axis.") { Default = 0 },
        new("trackingErrorMrad", Milliradians, "One standard deviation of the whole mirror's normal, on each axis.") { Default = 0 },
        new("minSpacing", Size, "The least distance between centres in generated layouts, in metres. Without it, the diagonal."));

    private static ObjectRule Sun() => new(
        new("shape", new ChoiceRule("pillbox", "gaussian", "limbDarkened", "buie"), "How radiance falls off from the sun's centre.") { Default = "limbDarkened" },
        new("halfAngleMrad", Milliradians, "The pillbox's angular radius.") { Default = new PillboxSunShape().HalfAngleMrad, Needs = "shape", NeedsValues = ["pillbox"] },
        new("sigmaMrad", Milliradians, "The Gaussian's standard deviation on each axis.") { Default = new GaussianSunShape().SigmaMrad, Needs = "shape", NeedsValues = ["gaussian"] },
        new("circumsolarRatio", new NumberRule(0.005, 0.5), "The aureole's share of the beam.") { Default = new BuieSunShape().CircumsolarRatio, Needs = "shape", NeedsValues = ["buie"] });

    private static ObjectRule Models() => new(
        new("interception", new ChoiceRule("convolution", "collado", "none"), "Each mirror's image on the receiver; one constant for the field, as in Cruz et al.; or no spillage.") { Default = "convolution" },
        new("colladoBlur", new NumberRule(1e-6, 1000), "The standard deviation of the blur on the receiver, in metres.") { Default = new Efficiency.ColladoInterception().BlurMeters, Needs = "interception", NeedsValues = ["collado"] },
        new(
            "attenuation",
            new AnyOfRule(new ChoiceRule("noone", "none"), new ListRule(NumberRule.Finite, 4, 4, "four numbers [c0, c1, c2, c3]")),
            "The clear day of Noone et al.; no loss; or a loss of c0 + c1 d + c2 d² + c3 d³, with d in km.")
        { Default = "noone" });

    private static AnyOfRule Sampling() => new(
        new ChoiceRule("fast", "hourly"),
        new ObjectRule(
            new("positions", new NumberRule(8, 1000) { IsWhole = true }, "Fast sampling with about this many sun positions."),
            new("stepMinutes", new NumberRule(1, 60) { IsWhole = true }, "A plain sum over the clear-sky year at this step, a divisor of 60."))
        { ExactlyOneOf = ["positions", "stepMinutes"] });

    private static ObjectRule Land()
    {
        var polygon = new ListRule(new ListRule(Coordinate, 2, 2, "a corner [x, y]"), 3, null, "a polygon of three or more corners [[x, y], ...]")
        {
            Recognizes = LandSection.IsPolygon,
        };
        var several = new ListRule(new AnyOfRule(polygon, FilePath), 0, null, "a list of those") { Recognizes = item => !LandSection.IsPolygon(item) };
        var areas = new AnyOfRule(polygon, FilePath, several);
        var points = new ListRule(new ListRule(Coordinate, 3, 3, "a point [x, y, z]"), 3, null, "a list of three or more points [x, y, z]");
        return new ObjectRule(
            new("minRadius", Distance, "The least distance from the tower, in metres.") { Default = 0 },
            new("maxRadius", Size, "The greatest distance from the tower, in metres. Without it there is no limit."),
            new("sectorDegrees", new NumberRule(0, 360) { ExcludesMin = true }, "The opening about the direction of the nearer pole.") { Default = 360 },
            new("include", areas, "The plots to stay inside: polygons in metres, or GeoJSON or KML files."),
            new("exclude", areas, "The areas to stay out of: polygons in metres, or GeoJSON or KML files."),
            new("terrain", new AnyOfRule(FilePath, points), "The ground's heights, as x, y, z points in metres from the tower's base."));
    }

    private static ObjectRule Layout()
    {
        // Ranges depend on the plant, but names do not.
        var owners = LayoutPatterns.All
            .SelectMany(pattern => new PatternGenerator(pattern, Plant.Cruz2018, 1).Parameters, (pattern, parameter) => (Pattern: pattern.Name, parameter.Name))
            .ToLookup(pair => pair.Name, pair => pair.Pattern);
        var value = new NumberRule(-1e6, 1e6);
        var range = new ListRule(value, 2, 2, "two numbers [least, greatest]");
        var bounds = new ObjectRule([.. owners.Select(name => new KeyRule(name.Key, range, $"The least and the greatest {name.Key} to try."))]);
        return new ObjectRule(
        [
            new("file", FilePath, "A layout file: CSV, text or xlsx."),
            new("pattern", new ChoiceRule([.. LayoutPatterns.All.Select(pattern => pattern.Name)]), "A family of layouts. Parameters that are left out have defaults."),
            new("count", new NumberRule(1, Field.MaxCount) { IsWhole = true }, "The number of heliostats.") { IsRequired = true, Needs = "pattern" },
            .. owners.Select(name => new KeyRule(name.Key, value, $"A parameter of the pattern {Words.Alternatives(name)}.") { Needs = "pattern", NeedsValues = [.. name] }),
            new("bounds", bounds, "Ranges in which the optimize command searches, in place of the pattern's own.") { Needs = "pattern" },
        ])
        { ExactlyOneOf = ["file", "pattern"] };
    }

    private static ObjectRule Target() => new(
        new("count", new NumberRule(1, 1_000_000) { IsWhole = true }, "The number of heliostats."),
        new("thermalMW", new NumberRule(0, 1e5) { ExcludesMin = true }, "The power absorbed at noon on the summer solstice."),
        new("dni", new NumberRule(10, 2000), "The direct normal irradiance at that moment, in W/m².") { Default = 950, Needs = "thermalMW" })
    {
        ExactlyOneOf = ["count", "thermalMW"],
    };
}
