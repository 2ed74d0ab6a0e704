namespace Heliostat.Core;

/// <summary>
/// A pattern whose parameters mean the same for any size of mirror: with mirrors twice as large and a quarter as many,
/// it covers the same ground as densely. A search can then work on that smaller field.
/// </summary>
internal interface IScaleFreePattern : ILayoutPattern;
