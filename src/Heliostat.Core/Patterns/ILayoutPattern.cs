namespace Heliostat.Core;

/// <summary>
/// A family of layouts with a few parameters. A pattern only proposes places: <see cref="PatternGenerator"/> drops those
/// that the land forbids, checks the spacing and sets the heights. Implementations must be thread-safe, and give the
/// same places for the same inputs.
/// </summary>
public interface ILayoutPattern
{
    /// <summary>A short name, such as <c>spiral</c>.</summary>
    string Name { get; }

    /// <summary>The parameters, with the box in which a search looks for them.</summary>
    /// <param name="context">What the layout is for.</param>
    IReadOnlyList<PatternParameter> GetParameters(PatternContext context);

    /// <summary>
    /// The places for heliostats, from the tower outwards; the sequence may be endless. They are in metres, drawn for the
    /// northern hemisphere: x east and y north. South of the equator the library mirrors them.
    /// </summary>
    /// <param name="context">What the layout is for.</param>
    /// <param name="values">A finite value for each parameter, in their order. It may lie outside the search box.</param>
    /// <exception cref="InvalidInputException">A value makes no sense for this pattern.</exception>
    IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values);
}
