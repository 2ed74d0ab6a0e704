namespace Heliostat.Core;

/// <summary>Where absorbed sunlight goes: mean kW over a record, or kWh over a year. The parts add up to the whole.</summary>
/// <param name="Absorbed">What the receivers would absorb with the whole field on them.</param>
/// <param name="Stowed">Not collected, for a low sun or a high wind.</param>
/// <param name="BelowMinimum">Too little to run on.</param>
/// <param name="SurfaceLoss">Radiation and convection.</param>
/// <param name="PipingLoss">Lost in the towers.</param>
/// <param name="AboveMaximum">More than the plant can take.</param>
/// <param name="Startup">Spent on warming up.</param>
/// <param name="Net">Delivered to the fluid.</param>
internal readonly record struct HeatFlow(
    double Absorbed, double Stowed, double BelowMinimum, double SurfaceLoss, double PipingLoss, double AboveMaximum, double Startup, double Net)
{
    public double HeatLoss => SurfaceLoss + PipingLoss;

    public double Dumped => Stowed + BelowMinimum + AboveMaximum;

    public static HeatFlow operator +(in HeatFlow a, in HeatFlow b) => new(
        a.Absorbed + b.Absorbed, a.Stowed + b.Stowed, a.BelowMinimum + b.BelowMinimum, a.SurfaceLoss + b.SurfaceLoss,
        a.PipingLoss + b.PipingLoss, a.AboveMaximum + b.AboveMaximum, a.Startup + b.Startup, a.Net + b.Net);

    public static HeatFlow operator *(double scale, in HeatFlow a) => new(
        scale * a.Absorbed, scale * a.Stowed, scale * a.BelowMinimum, scale * a.SurfaceLoss,
        scale * a.PipingLoss, scale * a.AboveMaximum, scale * a.Startup, scale * a.Net);
}
