namespace Heliostat.Core;

/// <summary>How radiance falls off from the sun's centre. One of the four derived records.</summary>
public abstract record SunShape
{
    /// <summary>The angular radius of the solar disc.</summary>
    internal const double DiscHalfAngleMrad = 4.65;

    private protected SunShape()
    {
    }
}

/// <summary>A disc of even radiance.</summary>
public sealed record PillboxSunShape : SunShape
{
    /// <summary>The disc's angular radius, from 0 (a point) to 50. Default 4.65.</summary>
    public double HalfAngleMrad { get; init => field = Check.InRange(value, 0, 50); } = DiscHalfAngleMrad;
}

/// <summary>A circular normal distribution.</summary>
public sealed record GaussianSunShape : SunShape
{
    /// <summary>The standard deviation on each axis, from 0 (a point) to 50. Default 2.51.</summary>
    public double SigmaMrad { get; init => field = Check.InRange(value, 0, 50); } = 2.51;
}

/// <summary>The disc with a darker rim, as in SolarPILOT: radiance 1 − 0.5138 (r / 4.65 mrad)⁴, and none beyond 4.65 mrad.</summary>
public sealed record LimbDarkenedSunShape : SunShape;

/// <summary>The disc and its aureole out to 43.6 mrad, after Buie, Monger and Dey 2003.</summary>
public sealed record BuieSunShape : SunShape
{
    /// <summary>The aureole's share of the beam, from 0.005 to 0.5. Default 0.02.</summary>
    public double CircumsolarRatio { get; init => field = Check.InRange(value, 0.005, 0.5); } = 0.02;
}
