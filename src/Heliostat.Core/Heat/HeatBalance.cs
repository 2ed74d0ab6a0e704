using static System.FormattableString;

namespace Heliostat.Core;

/// <summary>Turns the sunlight on a plant's receivers into net heat. It needs no field, so a search can afford it at every step. Thread-safe.</summary>
internal sealed class HeatBalance(Plant plant)
{
    /// <summary>The minimum load is a flow of fluid. As SAM does, it is judged by the absorbed power, of which about this share reaches the fluid.</summary>
    private const double UsualReceiverEfficiency = 0.9;

    private readonly Operation _operation = plant.Operation.Checked();
    private readonly ReceiverConditions[] _receivers = [.. Enumerable.Range(0, 1 + plant.OtherReceivers.Count).Select(index => new ReceiverConditions(plant, index))];

    /// <summary>Noon of the summer solstice.</summary>
    public static SunPosition DesignSun(Site site, ISunModel sunModel) => sunModel.Locate(site.LatitudeDegrees, site.LatitudeDegrees < 0 ? 355 : 173, 12);

    /// <summary>Whether a loss follows the air and the wind, as far as can be known.</summary>
    public bool UsesAir => _receivers.Any(receiver => receiver.Receiver.HeatLoss is not (null or ConstantHeatLoss));

    public bool UsesWind => UsesAir || _operation.StowWindMPerS is not null;

    /// <summary>Doubts about the plant's own settings.</summary>
    public IEnumerable<string> Warnings => _receivers.Select(receiver => receiver.Receiver.HeatLoss).OfType<HotWallHeatLoss>().Where(wall => wall.MayBeKelvins).Distinct()
        .Select(wall => Invariant($"The receiver's wall is at {wall.WallCelsius} °C, which looks like kelvins. If so, write {Slip.Kelvins.Convert(wall.WallCelsius):G6}."));

    /// <summary>Those, and what a year lacks or has wrong of the air and the wind that this plant needs.</summary>
    public IEnumerable<string> WarningsOf(RecordYear year) =>
    [
        .. Warnings,
        .. UsesAir ? year.Air.Warnings(AirRange.Temperature) : [],
        .. UsesWind ? year.Wind.Warnings(AirRange.Wind) : [],
        .. (UsesWind ? plant.Site.Weather?.AirDoubts : null) ?? [],
    ];

    /// <summary>The steady net power in the default air, with no limit of operation.</summary>
    /// <param name="absorbedKW">By receiver.</param>
    public double DesignNetKW(ReadOnlySpan<double> absorbedKW) => Steady(absorbedKW, ReceiverConditions.DefaultAirCelsius, ReceiverConditions.DefaultWindMPerS).Net;

    /// <summary>Runs the plant through a year.</summary>
    /// <param name="year">The records.</param>
    /// <param name="designNetKW">The rating, unless the plant states one.</param>
    /// <param name="incidentKW">The sunlight on a receiver (second) in one of <see cref="RecordYear.Sunlit"/> (first).</param>
    /// <param name="flowsKW">Unless empty, receives the flow of each of those.</param>
    /// <param name="receiversKWh">Unless empty, receives each receiver's part of the year. What the plant's operation takes, it takes from all in proportion.</param>
    /// <returns>kWh in a mean year.</returns>
    public HeatFlow Run(
        RecordYear year, double designNetKW, Func<int, int, double> incidentKW, Span<HeatFlow> flowsKW = default, Span<(double HeatLoss, double Net)> receiversKWh = default)
    {
        double rated = 1000 * _operation.RatedMW ?? designNetKW;
        double leastAbsorbed = _operation.MinLoad * rated / UsualReceiverEfficiency, mostNet = _operation.MaxLoad * rated ?? double.PositiveInfinity;
        double stowSine = double.SinPi(_operation.StowElevationDegrees / 180);
        (double Hours, double KWh) cold = (_operation.StartupHours, _operation.StartupEnergyHours * rated), toWarm = cold;
        Span<double> absorbed = new double[_receivers.Length];
        Span<HeatFlow> parts = new HeatFlow[receiversKWh.Length];
        HeatFlow total = default;
        for (int index = 0; index < year.Sunlit.Length; index++)
        {
            ref readonly SunlitRecord record = ref year.Sunlit[index];
            double sum = 0;
            for (int receiver = 0; receiver < absorbed.Length; receiver++)
            {
                sum += absorbed[receiver] = _receivers[receiver].Receiver.Absorptance * incidentKW(index, receiver);
            }

            HeatFlow flow = record.Sun.Z < stowSine || record.WindMPerS > _operation.StowWindMPerS
                ? new HeatFlow { Absorbed = sum, Stowed = sum }
                : Steady(absorbed, record.AirCelsius, record.WindMPerS, parts);
            double net = Math.Min(flow.Net, mostNet), steadyNet = flow.Net, steadyLoss = flow.HeatLoss;
            flow = flow with { AboveMaximum = flow.Net - net, Net = net };
            toWarm = record.FollowsDarkness || net <= 0 ? cold : toWarm;
            if (net > 0)
            {
                // The share of the record that starting takes.
                double starting = Math.Min(1, Math.Max(toWarm.Hours, toWarm.KWh / net) / record.Hours);
                bool stops = starting < 1 && sum - flow.BelowMinimum < leastAbsorbed;
                toWarm = stops ? cold : starting < 1 ? (0, 0) : (Math.Max(0, toWarm.Hours - record.Hours), Math.Max(0, toWarm.KWh - net * record.Hours));
                flow = stops
                    ? (starting * flow) with { Absorbed = sum, BelowMinimum = starting * flow.BelowMinimum + (1 - starting) * sum, Startup = starting * net, Net = 0 }
                    : flow with { Startup = starting * net, Net = (1 - starting) * net };
            }

            total += record.HoursPerYear * flow;
            for (int receiver = 0; receiver < parts.Length && steadyNet > 0; receiver++)
            {
                receiversKWh[receiver].HeatLoss += steadyLoss > 0 ? record.HoursPerYear * flow.HeatLoss * parts[receiver].HeatLoss / steadyLoss : 0;
                receiversKWh[receiver].Net += record.HoursPerYear * flow.Net * parts[receiver].Net / steadyNet;
            }

            if (!flowsKW.IsEmpty)
            {
                flowsKW[index] = flow;
            }
        }

        return total;
    }

    /// <summary>A receiver that would lose more than it absorbs is drained, and loses nothing.</summary>
    private HeatFlow Steady(ReadOnlySpan<double> absorbedKW, double airCelsius, double windMPerS, Span<HeatFlow> parts = default)
    {
        HeatFlow flow = default;
        for (int index = 0; index < _receivers.Length; index++)
        {
            ReceiverConditions usual = _receivers[index];
            double absorbed = absorbedKW[index], piping = usual.Receiver.PipingLossKWPerM * usual.Absorber.Tower.HeightMeters, surface = 0;
            if (absorbed > piping && usual.Receiver.HeatLoss is { } model)
            {
                surface = model.LossKW(usual with { AbsorbedKW = absorbed, AirCelsius = airCelsius, WindMPerS = usual.WindShear * windMPerS });
                if (surface is not (>= 0 and <= double.MaxValue))
                {
                    Check.NotNegative(surface, Invariant($"The loss that {model.GetType().Name} gives at {absorbed:G6} kW absorbed, {airCelsius:G4} °C and {windMPerS:G3} m/s"));
                }
            }

            double net = absorbed - surface - piping;
            HeatFlow part = net > 0
                ? new HeatFlow { Absorbed = absorbed, SurfaceLoss = surface, PipingLoss = piping, Net = net }
                : new HeatFlow { Absorbed = absorbed, BelowMinimum = absorbed };
            flow += part;
            if (!parts.IsEmpty)
            {
                parts[index] = part;
            }
        }

        return flow;
    }
}
