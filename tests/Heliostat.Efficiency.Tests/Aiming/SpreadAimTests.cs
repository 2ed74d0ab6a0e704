using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

public sealed class SpreadAimTests
{
    [Test]
    public void It_lowers_the_noon_peak_of_the_SAM_plant_by_a_quarter_for_under_a_hundredth() => AssertPays(
        ProjectFile.Read(TestData.Reference("solarpilot/project.json"), new ProjectReadOptions { WeatherPath = TestData.Public("weather/daggett_psm3_tmy.csv") }),
        SunPosition.FromDegrees(180, 78.6));

    [Test]
    public void It_does_as_well_on_other_plants([Values("north-focused", "south-plate", "surround-slope")] string plant)
    {
        TracedCase traced = TracedCase.SolTrace.First(candidate => candidate.Plant == plant);
        AssertPays(traced.Load(), traced.Sun);
    }

    [Test]
    public void Aim_points_stay_on_the_receiver_and_mirror_from_north_to_south([Range(1, 12)] int seed)
    {
        var random = new RandomPlant(seed);
        Plant plant = With(random.Plant, AimStrategy.Spread);
        Plant mirrored = plant.Receiver is PlateReceiver plate ? plant with { Receiver = plate with { AzimuthDegrees = 180 - plate.AzimuthDegrees } } : plant;
        foreach (Position position in random.Field)
        {
            AimedMirror mirror = plant.Aim(position);
            new TracedReceiver(Absorber.Of(plant)).ToAbsorber(new Ray(mirror.Center, mirror.ToAim)).Should().BeApproximately(mirror.SlantRange, 1e-6);
            Vec3 twin = mirrored.Aim(new Position(position.X, -position.Y, position.Z)).AimPoint;
            (twin with { Y = -twin.Y } - mirror.AimPoint).Length.Should().BeLessThan(1e-9);
        }
    }

    [Test]
    public void An_image_that_fills_the_receiver_stays_in_the_middle()
    {
        var position = new Position(100, 1500);
        With(Plant.Cruz2018, AimStrategy.Spread).Aim(position).Should().Be(With(Plant.Cruz2018, AimStrategy.Surface).Aim(position));
    }

    private static void AssertPays(Project project, SunPosition sun)
    {
        FluxMap surface = Map(AimStrategy.Surface), spread = Map(AimStrategy.Spread);
        spread.PeakKWPerM2.Should().BeLessThan(0.75 * surface.PeakKWPerM2);
        spread.SpreadEfficiencyLoss.Should().Be(surface.Result.Efficiency - spread.Result.Efficiency).And.BeInRange(0, 0.01);
        spread.SpreadSpillage.Should().Be(surface.Result.Factors.Interception - spread.Result.Factors.Interception).And.BePositive();
        surface.SpreadSpillage.Should().BeNull();

        FluxMap Map(AimStrategy aim) => new FieldEvaluator(With(project.Plant, aim), project.Evaluation).MapFlux(project.RequireField(), sun);
    }

    private static Plant With(Plant plant, AimStrategy aim) => plant with { Receiver = plant.Receiver with { Aim = aim } };
}
