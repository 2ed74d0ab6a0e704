namespace Heliostat.Efficiency;

/// <summary>An upright line of the receiver as one patch sees it.</summary>
/// <param name="S">Where it is on the receiver.</param>
/// <param name="Sigma">The patch's sideways standard deviation at its depth.</param>
/// <param name="Deviations">How many of those it lies to the right of the patch's central ray.</param>
internal readonly record struct Border(double S, double Sigma, double Deviations);
