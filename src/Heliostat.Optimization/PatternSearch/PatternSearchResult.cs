using System.Collections.ObjectModel;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>The best layout that a <see cref="PatternSearch"/> found. Immutable.</summary>
public sealed class PatternSearchResult
{
    internal PatternSearchResult(AnnualResult year, SearchResult search)
    {
        Year = year;
        Search = search;
        Parameters = new ReadOnlyDictionary<string, double>(
            new OrderedDictionary<string, double>(search.Variables.Zip(search.Point, (variable, value) => KeyValuePair.Create(variable.Name, value))));
    }

    /// <summary>Where the heliostats stand.</summary>
    public Field Field => Year.Field;

    /// <summary>The field's annual efficiency, losses and energy.</summary>
    public AnnualResult Year { get; }

    /// <summary>The pattern's parameters by name, in the pattern's order. <see cref="PatternGenerator.Generate"/> makes the field again from them.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The objective's value, why the search ended, its evaluations and its history.</summary>
    public SearchResult Search { get; }
}
