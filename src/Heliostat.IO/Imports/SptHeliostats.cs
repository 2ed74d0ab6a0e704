using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>SolarPILOT's heliostat templates as the project's types.</summary>
internal sealed class SptHeliostats
{
    private const int Single = 0, ByRange = 1;

    private readonly SptComponent[] _templates;
    private readonly Func<Position, int>? _typeAt;

    public SptHeliostats(SptFile spt, double towerHeight, SptLand land)
    {
        SptComponent field = spt.One("solarfield");
        SptComponent[] all = spt.Templates("heliostat");
        int rule = field.Choice("template_rule", ("Use single template", Single), ("Specified range", ByRange), ("Even radial distribution", 2));
        bool isOwnLayout = field.Choice("layout_method", ("Radial Stagger", 1), ("Cornfield", 2), ("User-defined", 3)) == 3;
        string chosen = field.Text("temp_which");
        _templates = all.Length == 1 || isOwnLayout || rule == ByRange ? all
            : rule == Single ? [Array.Find(all, template => template.Text("helio_name") == chosen || template.Text("id") == chosen) ?? throw field.Refuse("temp_which", "the name of a heliostat template")]
            : Array.FindAll(all, template => template.Flag("is_enabled", true)) is [_, ..] enabled ? enabled : all;
        foreach (SptComponent idle in all.Except(_templates))
        {
            idle.PassAll();
            idle.Differs("helio_name", "The project does not use this template, so it is left out.");
        }

        string[] names = SptNames.Of(_templates, "helio_name");
        JsonObject[] types = Array.ConvertAll(_templates, template => Describe(template, spt.One("ambient"), towerHeight));
        if (types.Length > 1 && !isOwnLayout)
        {
            // SolarPILOT chooses by place, whatever the layout's column says. Its ranges are in metres.
            double width = (land.MaxRadius - land.MinRadius) / types.Length;
            (double From, double To, double Left, double Right)[] zones = [.. _templates.Select((template, index) => rule == ByRange
                ? (template.Number("temp_rad_min", 0.75), template.Number("temp_rad_max", 10), template.Number("temp_az_min", -180), template.Number("temp_az_max", 180))
                : (land.MinRadius + index * width, land.MinRadius + (index + 1) * width + 1e-4, -180, 181))];
            _typeAt = place => Math.Max(0, Array.FindIndex(zones, zone => double.Hypot(place.X, place.Y) is var radius && radius >= zone.From && radius < zone.To
                && double.RadiansToDegrees(Math.Atan2(place.X, place.Y)) is var azimuth && azimuth >= zone.Left && azimuth < zone.Right));
            foreach (var (type, zone, template) in types.Zip(zones, _templates).Where(entry => entry.Second.To > entry.Second.From))
            {
                (type["minRadius"], type["maxRadius"]) = (zone.From, zone.To);
                if (zone.Left > -180 || zone.Right < 180)
                {
                    template.Differs("temp_az_min", "The layout keeps each type in its sector, but a new design chooses types by radius alone.");
                }
            }
        }

        Section = types is [var only] ? ("heliostat", only) : ("heliostats", new JsonObject(names.Zip(types, KeyValuePair.Create<string, JsonNode?>)));
    }

    public (string Key, JsonObject Value) Section { get; }

    /// <summary>The plant with its designs called as the layout's first column calls them, unless places decide.</summary>
    public Plant? Numbering(Plant plant) => _templates.Length == 1 || _typeAt is not null ? null : plant with
    {
        Mirror = plant.Mirror with { Name = "0" },
        OtherMirrors = [.. plant.OtherMirrors.Select((mirror, index) => mirror with { Name = FormattableString.Invariant($"{index + 1}") })],
    };

    public Field WithTypes(Field field) => _typeAt is null ? field : field.WithMirrorIndices(field.Select(_typeAt));

    private static JsonObject Describe(SptComponent template, SptComponent ambient, double towerHeight)
    {
        template.Pass("area r_collision err_total ref_total id type is_enabled template_order temp_rad_min temp_rad_max temp_az_min temp_az_max diameter x_focal_length y_focal_length is_focal_equal");
        template.Pass("cant_day cant_hour cant_radius cant_rad_scaled is_cant_rad_scaled cant_sun_az cant_sun_el cant_method is_cant_vect_slant cant_vect_scale track_period");
        template.Pass("cant_vect_i cant_vect_j cant_vect_k cant_norm_i cant_norm_j cant_norm_k cant_mag_i cant_mag_j cant_mag_k");
        JsonObject type = Outline(template, ambient, towerHeight);
        type["reflectivity"] = template.Number("reflectivity", 0.95) * template.Number("soiling", 0.95);
        type["focus"] = Focus(template);

        // An error of the reflected ray counts half as much as one of the normal.
        type["slopeErrorMrad"] = double.Hypot(Error(template, "err_surface_x", "err_surface_y", 0.00153), Error(template, "err_reflect_x", "err_reflect_y", 0.0002) / 2);
        type["trackingErrorMrad"] = Error(template, "err_azimuth", "err_elevation", 0);
        if (template.Choice("st_err_type", ("Gaussian", 0), ("Pillbox", 1)) != 0)
        {
            template.Differs("st_err_type", "Errors are Gaussian here, as in SolarPILOT's own analytical model.");
        }

        if (template.Choice("track_method", ("Continuous", 0), ("Periodic", 1)) != 0)
        {
            template.Differs("track_method", "Tracking is continuous here. Add the drift between updates to trackingErrorMrad.");
        }

        return type;
    }

    private static JsonObject Outline(SptComponent template, SptComponent ambient, double towerHeight)
    {
        double ratio = template.Number("reflect_ratio", 0.97);
        if (template.Choice("is_round", ("Rectangular", 0), ("Round", 1), ("false", 0), ("true", 1)) == 1)
        {
            template.Pass("width height is_faceted n_cant_x n_cant_y x_gap y_gap");
            template.Differs("is_round", "It became a square of the same area.");
            double side = template.Number("diameter", 13.77) * Math.Sqrt(Math.PI) / 2;
            return new JsonObject { ["width"] = side, ["height"] = side, ["mirrorFraction"] = ratio };
        }

        var (width, height) = (template.Number("width", 12.2), template.Number("height", 12.2));
        var (across, up, gapAcross, gapUp) = (template.Number("n_cant_x", 2), template.Number("n_cant_y", 8), template.Number("x_gap", 0), template.Number("y_gap", 0));
        var type = new JsonObject { ["width"] = width, ["height"] = height };

        // SolarPILOT takes the gaps off after the ratio, and even from a mirror without facets.
        double area = Within(gapAcross, gapUp) - (1 - ratio) * width * height, glass = width * height;
        if (template.Flag("is_faceted", true) && across * up != 1)
        {
            double gap = ((across - 1) * height * gapAcross + (up - 1) * width * gapUp) / ((across - 1) * height + (up - 1) * width);
            if (across > 1 && up > 1 && gapAcross != gapUp)
            {
                template.Differs("x_gap", "Facets have one gap, so it is the mean of x_gap and y_gap. The mirror's area is kept.");
            }

            type["facets"] = new JsonObject { ["across"] = across, ["up"] = up, ["gap"] = gap, ["canting"] = Canting(template, ambient, towerHeight) };
            glass = Within(gap, gap);
        }

        type["mirrorFraction"] = ratio <= 1 ? Math.Min(1, area / glass) : ratio;
        return type;

        double Within(double sideGap, double topGap) => (width - (across - 1) * sideGap) * (height - (up - 1) * topGap);
    }

    private static JsonNode Canting(SptComponent template, SptComponent ambient, double towerHeight)
    {
        switch (template.Choice("cant_method", ("On-axis at slant", -1), ("No canting", 0), ("On-axis, user-defined", 1), ("Off-axis, day and hour", 3), ("User-defined vector", 4)))
        {
            case 0:
                return "none";
            case 1:
                return template.Number("cant_rad_scaled", 6) * (template.Flag("is_cant_rad_scaled", true) ? towerHeight : 1);
            case 3:
                template.Differs("cant_method", "The facets are canted for the sun of that day and hour. SolarPILOT's analytical model rates off-axis canting a few points higher than ray tracing does.");
                SunPosition sun = CantingSun(template, ambient);
                return new JsonObject { ["azimuthDegrees"] = sun.AzimuthDegrees, ["elevationDegrees"] = sun.ElevationDegrees };
            case 4:
                template.Differs("cant_method", "The facets are canted on axis, at each heliostat's slant range.");
                break;
        }

        return "slant";
    }

    /// <summary>The hour counts from noon on the site's standard clock.</summary>
    private static SunPosition CantingSun(SptComponent template, SptComponent ambient)
    {
        double day = template.Number("cant_day", 82) is >= 1 and <= 366 and var number ? number : throw template.Refuse("cant_day", "from 1 to 366");
        double hour = template.Number("cant_hour", 0) is >= -12 and <= 12 and var hours ? hours : throw template.Refuse("cant_hour", "from -12 to 12");
        DateTimeOffset time = new DateTimeOffset(2011, 1, 1, 12, 0, 0, TimeSpan.Zero).AddDays(day - 1).AddHours(hour - Math.Clamp(ambient.Number("time_zone", -8), -24, 24));
        return SolarEphemeris.Locate(time, ambient.Number("latitude", 34.867), ambient.Number("longitude", -116.783));
    }

    private static JsonNode Focus(SptComponent template)
    {
        switch (template.Choice("focus_method", ("At slant", 1), ("Flat", 0), ("Group average", 2), ("User-defined", 3)))
        {
            case 0:
                return "flat";
            case 2:
                template.Differs("focus_method", "Each mirror is focused at its own slant range. Use focalBands for groups.");
                break;
            case 3:
                double across = template.Number("x_focal_length", 1000), up = template.Flag("is_focal_equal", true) ? across : template.Number("y_focal_length", 1000);
                if (up != across)
                {
                    template.Differs("y_focal_length", "A mirror has one focal length, so it gets the mean of the two curvatures.");
                }

                return 2 / (1 / across + 1 / up);
        }

        return "slant";
    }

    /// <summary>In mrad, for each axis alike.</summary>
    private static double Error(SptComponent template, string first, string second, double fallback)
    {
        var (one, other) = (template.Number(first, fallback), template.Number(second, fallback));
        if (one != other)
        {
            template.Differs(first, $"An error is the same on both axes here, so it is the root mean square of this and {second}.");
        }

        return 1000 * double.Hypot(one, other) / Math.Sqrt(2);
    }
}
