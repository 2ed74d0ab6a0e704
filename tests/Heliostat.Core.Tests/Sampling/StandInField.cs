namespace Heliostat.Core.Tests;

/// <summary>An efficiency with the traits of a real field's: a cosine towards an aim, and shading that grows steeply at low sun.</summary>
internal static class StandInField
{
    public static double At(Vec3 sun) => Math.Sqrt((1 + sun.Dot(new Vec3(0.3, -0.7, 0.6).Normalized())) / 2) * (1 - 0.7 * Math.Exp(-7 * sun.Z));

    public static double Efficiency(this SolarYear year) => year.Suns.Zip(year.Weights, (sun, weight) => weight * At(sun)).Sum() / year.Weights.Sum();

    public static double[] MonthlyEnergy(this SolarYear year) =>
        [.. Enumerable.Range(0, 12).Select(month => year.MonthShares.Where(share => share.Month == month).Sum(share => share.Weight * At(year.Suns[share.Sun])))];
}
