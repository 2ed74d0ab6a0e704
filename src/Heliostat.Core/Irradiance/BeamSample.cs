namespace Heliostat.Core;

/// <summary>A short stretch of the year's sunshine.</summary>
/// <param name="Sun">The unit vector towards the sun in the middle of it, above the horizon.</param>
/// <param name="Energy">What it adds to one year, Wh/m²: above 0.</param>
/// <param name="Hours">How long it lasts.</param>
/// <param name="Month">0 for January.</param>
/// <param name="DniWPerM2">The beam's strength.</param>
internal readonly record struct BeamSample(Vec3 Sun, double Energy, float Hours, int Month, float DniWPerM2);
