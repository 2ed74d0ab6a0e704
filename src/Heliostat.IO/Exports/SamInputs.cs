using System.Text.Json;
using Heliostat.Core;
using Heliostat.Efficiency;
using MathNet.Numerics;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// The numbers of <c>sam_inputs.json</c>, under the names of SAM's <c>tcsmolten_salt</c>. Each subject has a method that sets its
/// inputs and warns of what SAM cannot take over. Whatever is not set keeps SAM's default.
/// </summary>
internal sealed partial class SamInputs
{
    private const string LandName = "total_land_area_before_rad_cooling_in";
    private const double M2PerAcre = 4046.8564224;

    /// <summary>At this mean flux SAM's receiver passes on less than half of the year's heat, and at about 70 none.</summary>
    private const double LeastUsefulKWPerM2 = 100;

    // SAM's defaults.
    private const double CycleEfficiency = 0.412;
    private const double SolarMultiple = 2.4;
    private const int UsualPanels = 20;
    private const double TubeMeters = 0.04;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    private readonly OrderedDictionary<string, double> _values = [];
    private readonly Plant _plant;
    private readonly Field _field;
    private readonly SingleTower _tower;

    /// <param name="evaluator">The plant and the models.</param>
    /// <param name="field">The heliostats.</param>
    /// <param name="tower">Where the receiver is.</param>
    /// <param name="options">The sectors and the design DNI.</param>
    /// <param name="designMW">What the receiver absorbs at the design point.</param>
    public SamInputs(FieldEvaluator evaluator, Field field, SingleTower tower, SamExportOptions options, double designMW)
    {
        (_plant, _field, _tower) = (evaluator.Plant, field, tower);
        SetField();
        SetReceiver();
        SetPanels(options.Sectors);
        SetRating(designMW, options.DesignDniWPerM2);
        SetHeatLoss();
        SetOperation();
        SetCosts();
        SetMirror();
        SetAttenuation(evaluator.Options.Attenuation);
    }

    public List<string> Warnings { get; } = [];

    /// <summary>Heat to the fluid, as SAM's rating is.</summary>
    public double RatedMW { get; private set; }

    /// <summary>SAM's receiver is a cylinder. A plate becomes the one that it would give if it were rolled up.</summary>
    private double PerimeterMeters => _tower.Absorber.AreaM2 / _plant.Receiver.HeightMeters;

    public void Write(Stream stream)
    {
        JsonSerializer.Serialize(stream, _values, Indented);
        stream.WriteByte((byte)'\n');
    }

    private void SetField()
    {
        // Type 3 reads the same maps, but refuses a field on one side of the tower.
        Set("field_model_type", 4);
        Set("eta_map_aod_format", 0);

        // SAM measures the tower from the plane of the pivots.
        Set("h_tower", _tower.HeightMeters - _field.Average(position => position.Z));
        Set("N_hel", _field.Count);
        Set("A_sf_in", _field.Count * _plant.Mirror.AreaM2);
        Set(LandName, _plant.LandAreaM2(_field) / M2PerAcre);
        if (_field.Any(position => position.Z != _field[0].Z))
        {
            Warnings.Add("SAM's helio_positions has no z. The maps include the ground's heights, so let SAM use them (field_model_type 4) and not compute its own.");
        }
    }

    private void SetReceiver()
    {
        Set("rec_height", _plant.Receiver.HeightMeters);
        Set("D_rec", PerimeterMeters / Math.PI);
        Set("rec_absorptance", _plant.Receiver.Absorptance);
        if (!_tower.Absorber.IsCylinder)
        {
            string shape = _tower.Absorber.IsRound ? "round aperture" : "plate receiver";
            Warnings.Add($"SAM has no {shape}. It gets a cylinder of the same height and area, whose panels are upright strips of the plate, so its heat loss is only an estimate.");
        }
    }

    /// <summary>
    /// SAM needs an even number of panels, at least four, each with a tube. It keeps the power when it merges sectors into fewer
    /// panels, but with more panels only if it repeats every sector equally often.
    /// </summary>
    private void SetPanels(int sectors)
    {
        int panels = Enumerable.Range(2, sectors + UsualPanels).Select(pairs => 2 * pairs)
            .Where(count => count <= sectors || count % sectors == 0)
            .MinBy(count => (count * TubeMeters >= PerimeterMeters, count != sectors, Math.Abs(count - UsualPanels)));
        Set("N_panels", panels);
        if (panels is < UsualPanels / 2 or > UsualPanels * 2)
        {
            Warnings.Add(Invariant(
                $"SAM's receiver gets {panels} panels (N_panels) for the {sectors} sectors. So far from its usual {UsualPanels}, its heat loss or its pumping will be high."));
        }
    }

    /// <summary>SAM rates the receiver at P_ref / design_eff × solarm, and by default leaves it off below a quarter of that.</summary>
    private void SetRating(double designMW, double dniWPerM2)
    {
        // A receiver that loses all of its heat still needs a rating.
        RatedMW = _plant.Operation.RatedMW ?? (new HeatBalance(_plant).DesignNetKW([1000 * designMW]) is > 0 and var netKW ? netKW / 1000 : designMW);
        Set("dni_des", dniWPerM2);
        Set("P_ref", RatedMW / SolarMultiple * CycleEfficiency);
        Set("design_eff", CycleEfficiency);
        Set("solarm", SolarMultiple);
        double kWPerM2 = 1000 * designMW / _tower.Absorber.AreaM2;
        if (kWPerM2 < LeastUsefulKWPerM2)
        {
            Warnings.Add(Invariant(
                $"At the design point the receiver absorbs {kWPerM2:0.#} kW/m². Below {LeastUsefulKWPerM2}, SAM's molten salt loses so much that it gives little heat or none: the field is too small for this receiver."));
        }
    }

    /// <summary>The maps include all this. It serves a user who switches to SAM's own optics.</summary>
    private void SetMirror()
    {
        Mirror mirror = _plant.Mirror;
        Set("helio_width", mirror.WidthMeters);
        Set("helio_height", mirror.HeightMeters);
        Set("dens_mirror", mirror.IsFaceted ? mirror.AreaM2 / (mirror.WidthMeters * mirror.HeightMeters) : mirror.MirrorFraction);
        Set("helio_active_fraction", 1);
        Set("helio_reflectance", mirror.Reflectivity);
        Set("helio_optical_error_mrad", double.Hypot(mirror.SlopeErrorMrad, mirror.TrackingErrorMrad));

        // 0 is flat and 1 is at the slant range, which also stands in for a fixed focus.
        int curvature = mirror.Focus == MirrorFocus.Flat ? 0 : 1;
        Set("focus_type", curvature);
        Set("cant_type", !mirror.IsFaceted ? curvature : mirror.Canting == Canting.None ? 0 : 1);
        if (mirror.IsFaceted)
        {
            Set("n_facet_x", mirror.Across.Count);
            Set("n_facet_y", mirror.Up.Count);
        }

        WarnOfStandIn(mirror.Canting.Sun is not null || mirror.Canting.LengthMeters is not null, $"this canting ({mirror.Canting})");
        WarnOfStandIn(mirror.Focus.FocalBandsMeters.Count > 0, "focal bands");

        void WarnOfStandIn(bool applies, string feature)
        {
            if (applies)
            {
                Warnings.Add($"SAM's own optics cannot take {feature}, and get the slant range instead. The maps are of the true heliostat, so let SAM use them (field_model_type 4).");
            }
        }
    }

    /// <summary>SAM takes the loss as a cubic in kilometres, which is fitted over the field's distances unless the model is one.</summary>
    private void SetAttenuation(IAttenuationModel model)
    {
        double[] cubic = model is PolynomialAttenuation given ? [given.Constant, given.PerKm, given.PerKm2, given.PerKm3] : FitCubic(model);
        foreach (var (power, coefficient) in cubic.Index())
        {
            Set(Invariant($"c_atm_{power}"), coefficient);
        }
    }

    private double[] FitCubic(IAttenuationModel model)
    {
        double[] distances = [.. _field.Select(position => (_plant.Mirror.CenterAt(position) - _tower.Absorber.Center).Length / 1000)];
        double farthest = distances.Max();

        // Over a narrow span the coefficients would be noise.
        double[] km = Generate.LinearSpaced(50, Math.Min(distances.Min(), farthest / 2), farthest);
        return Fit.Polynomial(km, [.. km.Select(distance => 1 - model.Transmittance(1000 * distance))], 3);
    }

    /// <summary>Rounding drops the noise of the last bits, and adding 0 the sign of a zero.</summary>
    private void Set(string name, double value) => _values[name] = Math.Round(value, 9) + 0.0;
}
