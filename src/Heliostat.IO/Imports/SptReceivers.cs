using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>SolarPILOT's receivers as the project's. Its heights count from the heliostats' pivots, so those are at z = 0.</summary>
internal sealed class SptReceivers
{
    private const int Cylinder = 0, Cavity = 1, KeepExisting = 4;

    private readonly SptComponent[] _all;
    private readonly double _towerHeight;
    private readonly List<double> _areasM2 = [];

    public SptReceivers(SptFile spt, double towerHeight)
    {
        (_all, _towerHeight) = (spt.Templates("receiver"), towerHeight);
        SptComponent[] enabled = Array.FindAll(_all, receiver => receiver.Flag("is_enabled", true)) is [_, ..] some ? some : throw _all[0].Refuse("is_enabled", "true for at least one receiver");
        foreach (SptComponent idle in _all.Except(enabled))
        {
            idle.PassAll();
            idle.Differs("is_enabled", "The receiver is left out, of the cost too.");
        }

        string aim = Aim(spt.One("fluxsim"));
        Vec3[] centers = Array.ConvertAll(enabled, CenterOf);
        JsonObject[] described = [.. enabled.Zip(centers, (receiver, center) => Describe(receiver, center, aim))];
        if (centers is [var only] && only == new Vec3(0, 0, towerHeight))
        {
            Section = ("receiver", described[0]);
            return;
        }

        foreach (var (receiver, center) in described.Zip(centers))
        {
            (receiver["x"], receiver["y"], receiver["z"]) = (center.X, center.Y, center.Z);
        }

        Section = ("receivers", new JsonObject(SptNames.Of(enabled, "rec_name").Zip(described, KeyValuePair.Create<string, JsonNode?>)));
        if (enabled.Length > 1)
        {
            spt.One("solarfield").Differs("is_multirec_powfrac", "Each heliostat aims at the receiver that gets most from it over the year. SolarPILOT takes the one that looks largest from it, or meets shares of the power.");
        }
    }

    public (string Key, JsonObject Value) Section { get; }

    public IReadOnlyList<double> AreasM2 => _areasM2;

    /// <summary>From the surfaces and the piping, at the design point.</summary>
    public double LossKW { get; private set; }

    /// <summary>Under any other method SolarPILOT aims anew, and the layout's aim points are leftovers.</summary>
    public bool KeepsAims { get; private set; }

    private string Aim(SptComponent simulation)
    {
        int method = simulation.Choice(
            "aim_method", ("Image size priority", 3), ("Simple aim points", 0), ("Sigma aiming", 1), ("Probability shift", 2), ("Keep existing", KeepExisting), ("Freeze tracking", 5));
        KeepsAims = method == KeepExisting;
        if (simulation.Flag("is_cloudy", false))
        {
            simulation.Differs("is_cloudy", "No cloud shades a part of the field.");
        }

        if (method is not (0 or KeepExisting))
        {
            simulation.Differs("aim_method", method == 5 ? "The heliostats track, and aim at the surface." : "The aim is \"spread\", which lowers the peak flux by a rule of its own.");
        }

        return method is 1 or 2 or 3 ? "spread" : "surface";
    }

    /// <summary>An offset counts from the tower's top or from another receiver.</summary>
    private Vec3 CenterOf(SptComponent receiver)
    {
        var (center, link) = (new Vec3(0, 0, _towerHeight), receiver);
        for (int step = 0; step < _all.Length; step++)
        {
            center += new Vec3(link.Number("rec_offset_x", 0), link.Number("rec_offset_y", 0), link.Number("rec_offset_z", 0));
            string reference = link.Text("rec_offset_reference", "Tower");
            if (reference.ToUpperInvariant() is "TOWER" or "-1" or "")
            {
                return center;
            }

            link = Array.Find(_all, other => other.Text("rec_name") == reference) ?? throw link.Refuse("rec_offset_reference", "Tower or the name of a receiver");
        }

        throw receiver.Refuse("rec_offset_reference", "the start of a chain that ends at the tower, and not of a circle");
    }

    private JsonObject Describe(SptComponent receiver, Vec3 center, string aim)
    {
        receiver.Pass("id rec_name absorber_area aperture_area optical_height piping_loss q_rec_des rec_aspect therm_eff therm_loss n_user_flux_profile user_flux_profile accept_ang_type");
        receiver.Pass("rec_offset_x_global rec_offset_y_global rec_offset_z_global rec_width rec_diameter rec_azimuth is_polygon is_open_geom n_panels panel_rotation span_min span_max aperture_type");
        receiver.Pass("rec_cav_rad rec_cav_cdepth rec_cav_apwfrac rec_cav_blip rec_cav_tlip rec_cav_aph rec_cav_apw");
        var (described, areaM2) = Shape(receiver);
        described["aim"] = aim;
        described["absorptance"] = receiver.Number("absorptance", 0.94);

        double[] byLoad = Terms(receiver, "therm_loss_load"), byWind = Terms(receiver, "therm_loss_wind");
        double kwPerM2 = receiver.Number("therm_loss_base", 30) * byLoad.Sum() * byWind.FirstOrDefault();
        double pipingKW = receiver.Number("piping_loss_coef", 10.2) * center.Z + receiver.Number("piping_loss_const", 0);
        described["heatLoss"] = new JsonObject { ["kWPerM2"] = kwPerM2 };
        described["pipingLossKWPerM"] = pipingKW / _towerHeight;
        receiver.DiffersUnless("piping_loss_const", 0, "It is part of the loss for each metre, so it would grow with a taller tower.");
        receiver.DiffersUnless("accept_ang_x", 360, "A receiver takes light from every direction in front of it.");
        receiver.DiffersUnless("accept_ang_y", 180, "A receiver takes light from every direction in front of it.");
        receiver.DiffersUnless("peak_flux", 0, "SolarPILOT checks this limit only when it optimizes. Set the receiver's maxFlux to aim under it.");
        if (receiver.Choice("flux_profile_type", ("Uniform", 0), ("User", 1)) != 0)
        {
            receiver.Differs("flux_profile_type", "Give the receiver's maxFlux a file with a limit for each cell instead.");
        }

        _areasM2.Add(areaM2);
        LossKW += kwPerM2 * areaM2 + pipingKW;
        return described;
    }

    private static double[] Terms(SptComponent receiver, string name)
    {
        double[] terms = [.. receiver.Rows(name, "1").SelectMany(row => row)];
        if (terms.Skip(1).Any(term => term != 0))
        {
            receiver.Differs(name, "The heat loss is that at full load in still air. Give heatLoss a wallCelsius for one that follows the weather.");
        }

        return terms;
    }

    private static (JsonObject Keys, double AreaM2) Shape(SptComponent receiver)
    {
        int type = receiver.Choice("rec_type", ("External cylindrical", Cylinder), ("Cavity", Cavity), ("Flat plate", 2));
        double height = receiver.Number("rec_height", 21.6);
        if (type == Cylinder)
        {
            receiver.DiffersUnless("rec_elevation", 0, "A cylinder stands upright.");
            foreach (string flag in ((string[])["is_polygon", "is_open_geom"]).Where(flag => receiver.Flag(flag, false)))
            {
                receiver.Differs(flag, "The receiver is a whole, round cylinder of that diameter.");
            }

            double diameter = receiver.Number("rec_diameter", 17.65);
            return (new JsonObject { ["type"] = "cylinder", ["height"] = height, ["diameter"] = diameter }, Math.PI * diameter * height);
        }

        double width = type == Cavity ? 0 : receiver.Number("rec_width", 17);
        if (type == Cavity)
        {
            receiver.Differs("rec_type", "It became a plate of the aperture's size. Heat loss and cost count that area, not the panels' inside.");
            width = 2 * receiver.Number("rec_cav_rad", 8) * Math.Sqrt(Math.Max(0, 1 - Math.Pow(receiver.Number("rec_cav_cdepth", -0.25), 2))) * receiver.Number("rec_cav_apwfrac", 1);

            // The top lip adds to the aperture, as SolarPILOT computes it.
            height *= 1 - receiver.Number("rec_cav_blip", 0) + receiver.Number("rec_cav_tlip", 0);
        }
        else if (receiver.Choice("aperture_type", ("Rectangular", 0), ("Elliptical", 1)) != 0)
        {
            receiver.Differs("aperture_type", "The plate is a rectangle. For a round one, set its type to circle.");
        }

        // SolarPILOT's elevation is negative towards the ground.
        var keys = new JsonObject { ["type"] = "plate", ["width"] = width, ["height"] = height };
        (keys["azimuthDegrees"], keys["tiltDegrees"]) = (receiver.Number("rec_azimuth", 0) % 360, 0 - receiver.Number("rec_elevation", 0));
        return (keys, width * height);
    }
}
