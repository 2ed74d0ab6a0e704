using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A bundle of directions in which mirrors look for neighbours.</summary>
/// <param name="Axis">A unit vector.</param>
/// <param name="Spread">No direction's unit vector is farther than this from the axis.</param>
/// <param name="LowestRise">No direction's unit vector has a smaller z.</param>
internal readonly record struct Beam(Vec3 Axis, double Spread, double LowestRise);
