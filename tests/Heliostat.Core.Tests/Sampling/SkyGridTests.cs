namespace Heliostat.Core.Tests;

public class SkyGridTests
{
    private static readonly double[] Latitudes = [-90, -67, -23.4, 0, 37.4, 60, 66.5, 80, 90];

    [TestCaseSource(nameof(Latitudes))]
    public void A_coarse_grid_follows_a_smooth_function_within_a_hundredth_at_every_sun_of_the_year(double latitude)
    {
        static double Cosine(Vec3 sun) => Math.Sqrt((1 + sun.Dot(new Vec3(0.2, -0.3, 0.9).Normalized())) / 2);
        var grid = SkyGrid.Over(latitude, 28);
        Func<Vec3, double> spline = grid.Through([.. grid.Suns.Select(Cosine)]);

        grid.Suns.Should().HaveCount(28).And.OnlyHaveUniqueItems().And.OnlyContain(sun => sun.Z > 0 && Math.Abs(sun.Length - 1) < 1e-9);
        SunsOfTheYear(latitude).Max(sun => Math.Abs(spline(sun) - Cosine(sun))).Should().BeLessThan(0.01);
    }

    [TestCaseSource(nameof(Latitudes))]
    public void A_fine_grid_follows_shading_down_to_the_horizon(double latitude)
    {
        var grid = SkyGrid.Over(latitude, 180, lowSunStretch: 1.5);
        Func<Vec3, double> spline = grid.Through([.. grid.Suns.Select(StandInField.At)]);

        SunsOfTheYear(latitude).Max(sun => Math.Abs(spline(sun) - StandInField.At(sun))).Should().BeLessThan(0.002);
    }

    [Test]
    public void The_shares_add_up_to_one_and_give_the_splines_value()
    {
        var grid = SkyGrid.Over(37.4, 24);
        double[] values = [.. grid.Suns.Select(StandInField.At)], shares = new double[24];
        Vec3 sun = SunPosition.FromDegrees(140, 40).Direction;

        grid.SharesAt(sun, shares);

        shares.Sum().Should().BeApproximately(1, 1e-9);
        shares.Zip(values, (share, value) => share * value).Sum().Should().BeApproximately(grid.Through(values)(sun), 1e-9);
        grid.Through(values)(grid.Suns[5]).Should().BeApproximately(values[5], 1e-9);
    }

    private static Vec3[] SunsOfTheYear(double latitude) =>
        SolarYear.Create(new Site { LatitudeDegrees = latitude }, Sampling.Hourly, new CruzSunModel(), new LaueDniModel()).Suns;
}
