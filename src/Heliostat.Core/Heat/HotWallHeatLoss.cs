namespace Heliostat.Core;

/// <summary>
/// Radiation and convection from a wall at one temperature. Natural and forced convection are mixed as by Siebers and
/// Kraabel 1984 (SAND84-8717). A cylinder is rough with tubes; a plate has a turbulent wind along its width.
/// </summary>
public sealed record HotWallHeatLoss : IHeatLossModel
{
    private const double ZeroCelsius = 273.15;
    private const double StefanBoltzmann = 5.670374419e-8;
    private const double Gravity = 9.80665;
    private const double MixingExponent = 3.2;

    /// <summary>The mean temperature of the outer surface, from 60 to 1,200. It is 90 to 170 above the mean of molten salt inside.</summary>
    public required double WallCelsius { get; init => field = Check.InUnit(value, 60, 1200, Slip.Kelvins); }

    /// <summary>The surface's thermal emissivity, from 0 to 1. Default 0.88, that of black receiver paint.</summary>
    public double Emissivity { get; init => (field, Given) = (Check.InUnit(value, 0, 1, Slip.Percent), Given.With()); } = 0.88;

    internal GivenNames Given { get; private init; }

    /// <summary>Kelvins mostly fall within the range, so they can only be doubted: by a heat that no salt or steam gives, or by their 273.15.</summary>
    internal bool MayBeKelvins => WallCelsius is > 700 or 573 or 623 or 673 || (WallCelsius > 60 + ZeroCelsius && Math.Abs(WallCelsius % 1 - 0.15) < 1e-9);

    /// <inheritdoc />
    public double LossKW(ReceiverConditions conditions)
    {
        Absorber absorber = Check.NotNull(conditions, nameof(conditions)).Absorber;
        double wall = WallCelsius + ZeroCelsius, air = conditions.AirCelsius + ZeroCelsius;
        double radiated = Emissivity * StefanBoltzmann * (wall * wall * wall * wall - air * air * air * air);

        // Nu = 0.098 Gr^(1/3) (Tw/Ta)^−0.14, in which the height cancels.
        var (conductivity, viscosity) = AirAt(air, conditions.AirPressurePa);
        double natural = 0.098 * conductivity * Math.Cbrt(Gravity * (wall - air) / (air * viscosity * viscosity)) * Math.Pow(wall / air, -0.14);

        // The plate's is Nu = 0.037 Re^0.8 Pr^(1/3), with Pr = 0.7.
        (conductivity, viscosity) = AirAt((wall + air) / 2, conditions.AirPressurePa);
        double width = 2 * absorber.HalfWidth, reynolds = conditions.WindMPerS * width / viscosity;
        double forced = (absorber.IsCylinder ? 0.0455 * Math.Pow(reynolds, 0.81) : 0.03285 * Math.Pow(reynolds, 0.8)) * conductivity / width;

        double mixed = natural > 0 ? natural * Math.Pow(1 + Math.Pow(forced / natural, MixingExponent), 1 / MixingExponent) : forced;
        return absorber.AreaM2 * (radiated + mixed * (wall - air)) / 1000;
    }

    /// <summary>By Sutherland's laws, in W/(m K) and m²/s.</summary>
    private static (double Conductivity, double KinematicViscosity) AirAt(double kelvins, double pascals)
    {
        double ratio = kelvins / ZeroCelsius, growth = ratio * Math.Sqrt(ratio), density = pascals / (287.05 * kelvins);
        return (0.0241 * growth * (ZeroCelsius + 194) / (kelvins + 194), 1.716e-5 * growth * (ZeroCelsius + 110.4) / (kelvins + 110.4) / density);
    }
}
