namespace Heliostat.Core.Tests;

public class HeatBalanceTests
{
    private const double RatedKW = 40_000;

    private static readonly Operation Limits = new()
    {
        StowElevationDegrees = 8,
        StowWindMPerS = 9,
        MinLoad = 0.25,
        MaxLoad = 0.9,
        StartupHours = 0.2,
        StartupEnergyHours = 0.25,
    };

    private static readonly Plant Lossy = Plant.Cruz2018 with
    {
        Receiver = Plant.Cruz2018.Receiver with { Absorptance = 0.9, HeatLoss = new HotWallHeatLoss { WallCelsius = 520 }, PipingLossKWPerM = 4 },
        Operation = Limits,
    };

    [Test]
    public void The_balance_closes_in_every_record_and_over_the_year()
    {
        var random = new Random(1);
        RecordYear year = YearOf(MadeWeather.Records(MadeWeather.Desert, cloudSeed: 3)
            .Select(record => record with { AirCelsius = 40 * random.NextDouble(), WindMPerS = 10 * random.NextDouble() }));
        var flows = new HeatFlow[year.Sunlit.Length];

        HeatFlow total = new HeatBalance(Lossy).Run(year, RatedKW, Field(year), flows);

        PartsOf(total).Should().OnlyContain(part => part > 0);
        flows.Append(total).Should().OnlyContain(flow => Math.Abs(PartsOf(flow).Sum() - flow.Absorbed) <= 1e-12 * flow.Absorbed && PartsOf(flow).Min() >= 0);
        flows.Sum(flow => flow.Net).Should().BeApproximately(total.Net, 1e-9 * total.Net);
        flows.Max(flow => flow.Net).Should().Be(0.9 * RatedKW);
    }

    [TestCase(0.5, 0, new[] { 50, 100, 100 })]
    [TestCase(0.2, 1.25, new[] { 0, 75, 100 })]
    [TestCase(2.5, 1.25, new[] { 0, 0, 50 })]
    public void A_start_needs_both_its_time_and_its_heat_and_carries_over(double hours, double energyHours, int[] netKW)
    {
        Plant plant = Plant.Cruz2018 with { Operation = new Operation { StartupHours = hours, StartupEnergyHours = energyHours } };

        NetOfOneDay(plant, [100, 100, 100]).Should().Equal(netKW, (found, expected) => Math.Abs(found - expected) < 1e-9);
    }

    [Test]
    public void Too_little_light_stops_the_plant_and_it_must_start_again()
    {
        Plant plant = Plant.Cruz2018 with { Operation = new Operation { MinLoad = 0.45, StartupHours = 0.5 } };

        NetOfOneDay(plant, [100, 51, 49, 49, 100, 100]).Should().Equal(50, 51, 0, 0, 50, 100);
    }

    [Test]
    public void Each_receiver_has_its_own_loss_and_tower_and_one_that_would_lose_heat_is_drained()
    {
        var plate = new PlateReceiver { WidthMeters = 4, HeightMeters = 5, AzimuthDegrees = 0, HeatLoss = new ConstantHeatLoss { KWPerM2 = 10 }, PipingLossKWPerM = 1 };
        var balance = new HeatBalance(Plant.Cruz2018 with
        {
            Receiver = plate,
            OtherTowers = [new Tower { HeightMeters = 50, XMeters = 400 }],
            OtherReceivers = [plate with { WidthMeters = 2, Center = new(400, 0, 50) }],
        });

        balance.DesignNetKW([1000, 1000]).Should().Be(1000 - 200 - 100 + 1000 - 100 - 50);
        balance.DesignNetKW([250, 1000]).Should().Be(850);
    }

    [Test]
    public void A_hot_wall_loses_what_the_correlations_give_by_hand()
    {
        // At 800 K in air of 300 K: 20.03 kW/m² radiated, and with tabulated air, 9.0 W/(m² K) natural and 23.5 forced by 8 m/s on 8.5 m.
        var loss = new HotWallHeatLoss { WallCelsius = 526.85 };
        var still = new ReceiverConditions(Plant.Cruz2018) { AirCelsius = 26.85, WindMPerS = 0 };

        (loss.LossKW(still) / still.Receiver.AreaM2).Should().BeApproximately(20.03 + 0.5 * 9.0, 0.1);
        (loss.LossKW(still with { WindMPerS = 8 }) / still.Receiver.AreaM2).Should().BeApproximately(20.03 + 0.5 * Math.Pow(Math.Pow(9.0, 3.2) + Math.Pow(23.5, 3.2), 1 / 3.2), 0.3);
    }

    [Test]
    public void A_users_loss_that_is_no_number_is_refused_by_name() =>
        FluentActions.Invoking(() => new HeatBalance(Lossy with { Receiver = Lossy.Receiver with { HeatLoss = new BrokenLoss() } }).DesignNetKW([5000]))
            .Should().Throw<InvalidInputException>().WithMessage("The loss that BrokenLoss gives at 5000 kW*is NaN*");

    [Test]
    public void The_step_of_the_weather_hardly_changes_the_year()
    {
        HeatFlow[] years = [.. new[] { 60, 30, 5 }.Select(minutes => Run(Lossy, YearOf(MadeWeather.Records(MadeWeather.Desert, stepMinutes: minutes))))];

        foreach (HeatFlow year in years)
        {
            year.Absorbed.Should().BeApproximately(years[^1].Absorbed, 0.002 * year.Absorbed);
            (year.Net + year.Startup).Should().BeApproximately(years[^1].Net + years[^1].Startup, 0.003 * year.Net);
        }
    }

    [TestCase(2021, 365, 0)]
    [TestCase(2020, 366, 0)]
    [TestCase(2019, 1096, 0)]
    [TestCase(2021, 500, 40)]
    [TestCase(2021, 200, 7)]
    public void Leap_years_gaps_and_several_years_weigh_as_in_the_optical_year(int first, int days, int gapEvery)
    {
        Site site = Site.FromWeather(WeatherSeries.Create(MadeWeather.Desert, MadeWeather.Records(MadeWeather.Desert, first, days, cloudSeed: 1)
            .Where(record => gapEvery == 0 || record.Time.DayOfYear % gapEvery != 0)
            .Select((record, index) => gapEvery > 0 && index % 101 == 0 ? new WeatherRecord(record.Time, null) : record)));
        var optical = SolarYear.Create(site, Sampling.Hourly, new CruzSunModel(), new LaueDniModel());
        var year = RecordYear.Of(site, Sampling.Fast, new CruzSunModel(), new LaueDniModel());

        year.Count.Should().Be(site.Weather!.Count);
        Run(Plant.Cruz2018, year).Net.Should().BeApproximately(60 * optical.Efficiency() * optical.Weights.Sum(), 1e-3);
    }

    [Test]
    public void A_typical_year_runs_from_January_to_December_and_a_real_one_as_it_came()
    {
        RecordYear typical = YearOf(MadeWeather.Records(MadeWeather.Desert).Select(record => new WeatherRecord(record.Time.AddYears(-4 * (record.Time.AddHours(12).Month % 5)), record.DniWPerM2)));
        RecordYear plain = YearOf(MadeWeather.Records(MadeWeather.Desert)), fromJuly = YearOf(MadeWeather.Records(MadeWeather.Desert, days: 546).Skip(181 * 24));

        Enumerable.Range(0, 8760).Should().OnlyContain(index => typical[index].Time.DayOfYear == 1 + index / 24 && typical[index].Time.Hour == index % 24);
        typical.Sunlit.Count(record => record.FollowsDarkness).Should().Be(plain.Sunlit.Count(record => record.FollowsDarkness));
        fromJuly[0].Time.Month.Should().Be(7);
    }

    [Test]
    public void A_short_gap_leaves_the_plant_warm_and_a_long_one_does_not()
    {
        RecordYear year = YearOf(MadeWeather.Records(MadeWeather.Desert, days: 1, stepMinutes: 10)
            .Where(record => record.Time is not ({ Hour: 9, Minute: < 30 } or { Hour: 12 or 13 })));

        year.Sunlit.Where(record => record.FollowsDarkness).Select(record => year[record.Index].Time.Hour).Should().Equal(7, 14);
    }

    [Test]
    public void Missing_air_is_the_mean_of_the_rest_or_else_the_default()
    {
        RecordYear year = YearOf(MadeWeather.Records(MadeWeather.Desert, days: 2).Select(record => record with { AirCelsius = record.Time.Hour == 12 ? null : 7 }));

        year.Sunlit.Should().OnlyContain(record => record.AirCelsius == 7 && record.WindMPerS == 3);
        year.Air.Warnings(AirRange.Temperature).Single().Should().Match("The air temperature is missing in 2 of the * 7 °C*");
        year.Wind.Warnings(AirRange.Wind).Single().Should().Be("The year has no wind speed, so 3 m/s was taken throughout.");
    }

    private static double[] PartsOf(HeatFlow flow) => [flow.Stowed, flow.BelowMinimum, flow.SurfaceLoss, flow.PipingLoss, flow.AboveMaximum, flow.Startup, flow.Net];

    private static RecordYear YearOf(IEnumerable<WeatherRecord> records) =>
        RecordYear.Of(Site.FromWeather(WeatherSeries.Create(MadeWeather.Desert, records)), Sampling.Fast, new CruzSunModel(), new LaueDniModel());

    private static Func<int, int, double> Field(RecordYear year) => (index, _) => 60 * year.Sunlit[index].DniWPerM2 * StandInField.At(year.Sunlit[index].Sun);

    private static HeatFlow Run(Plant plant, RecordYear year) => new HeatBalance(plant).Run(year, RatedKW, Field(year));

    /// <summary>Hours from nine o'clock on, for a plant rated at 100 kW.</summary>
    private static IEnumerable<double> NetOfOneDay(Plant plant, double[] incidentKW)
    {
        RecordYear year = YearOf(MadeWeather.Records(MadeWeather.Desert, days: 1).Skip(9).Take(incidentKW.Length));
        var flows = new HeatFlow[incidentKW.Length];
        new HeatBalance(plant).Run(year, 100, (index, _) => incidentKW[index], flows);
        return flows.Select(flow => flow.Net);
    }

    private sealed class BrokenLoss : IHeatLossModel
    {
        public double LossKW(ReceiverConditions conditions) => double.NaN;
    }
}
