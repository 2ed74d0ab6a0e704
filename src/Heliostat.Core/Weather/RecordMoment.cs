namespace Heliostat.Core;

/// <summary>One record of a year, with its sun.</summary>
/// <param name="Time">Its middle.</param>
/// <param name="ClockSeconds">The same on a clock that runs on where a typical year jumps from one year to another.</param>
/// <param name="Sun">In the middle of the part of it in which the sun is up; under the horizon if there is none.</param>
/// <param name="DniWPerM2">Null where it is missing.</param>
/// <param name="Hours">How long it lasts.</param>
/// <param name="HoursPerYear">What it counts for in a mean year: less than it lasts, if several years cover its date.</param>
/// <param name="Air">Null where it is missing.</param>
internal readonly record struct RecordMoment(
    DateTimeOffset Time, double ClockSeconds, Vec3 Sun, double? DniWPerM2, double Hours, double HoursPerYear, (double? Celsius, double? WindMPerS) Air);
