namespace Heliostat.Core;

/// <summary>Turns a pattern's parameters into a field that respects land and spacing. Immutable and thread-safe.</summary>
/// <example><c>new PatternGenerator(new SpiralPattern(), plant, 500).Generate().RequireField()</c></example>
public sealed class PatternGenerator
{
    /// <summary>Pairs with more room than this share of the spacing are not measured.</summary>
    private const double MaxMargin = 0.5;

    /// <summary>A pattern whose places the land refuses more often than this will never fill it.</summary>
    private const long RefusalsPerHeliostat = 1000;

    private const long SpareRefusals = 20_000_000;

    /// <summary>Creates a generator.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="plant">The plant.</param>
    /// <param name="count">The number of heliostats, from 1 to 10 million.</param>
    /// <param name="land">Where they may stand. Null is flat and endless.</param>
    /// <exception cref="InvalidInputException">The count is out of range, the radii leave no land, two parameters share a name, or the plant has several towers or designs.</exception>
    public PatternGenerator(ILayoutPattern pattern, Plant plant, int count, Land? land = null)
        : this(pattern, new LandRules(Check.NotNull(plant, nameof(plant)), land ?? new Land()), count)
    {
    }

    internal PatternGenerator(ILayoutPattern pattern, LandRules rules, int count)
    {
        Pattern = Check.NotNull(pattern, nameof(pattern));
        if (rules.Plant is { OtherMirrors.Count: > 0 } or { OtherTowers.Count: > 0 })
        {
            throw new InvalidInputException(
                $"A pattern cannot take several {(rules.Plant.OtherMirrors.Count > 0 ? "types of heliostat" : "towers")}: it lays out one type around one tower. Design the field, or give it in a layout file.");
        }

        Context = new PatternContext(rules, Check.InRange(count, 1, Field.MaxCount, "The number of heliostats"));
        Parameters = [.. pattern.GetParameters(Context)];
        if (Parameters.CountBy(parameter => parameter.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InvalidInputException($"The pattern {pattern.Name} has two parameters called {twice}; each must have its own name.");
        }
    }

    /// <summary>The pattern.</summary>
    public ILayoutPattern Pattern { get; }

    /// <summary>The pattern's parameters for this plant, land and count.</summary>
    public IReadOnlyList<PatternParameter> Parameters { get; }

    internal PatternContext Context { get; }

    /// <summary>Takes the pattern's first places that the land allows, and checks their spacing.</summary>
    /// <param name="parameters">Values by name. One that is left out has its default; one may lie outside the search box.</param>
    /// <exception cref="InvalidInputException">A name is unknown, or a value is not finite or makes no sense for the pattern.</exception>
    public PatternLayout Generate(IReadOnlyDictionary<string, double>? parameters = null)
    {
        if (parameters?.Keys.FirstOrDefault(name => Parameters.All(known => known.Name != name)) is { } unknown)
        {
            throw new InvalidInputException(
                $"The pattern {Pattern.Name} has no parameter {unknown}; it has {string.Join(", ", Parameters.Select(known => known.Name).DefaultIfEmpty("none"))}.");
        }

        return GenerateAt([.. Parameters.Select(known => Check.Finite(parameters?.GetValueOrDefault(known.Name, known.Default) ?? known.Default, known.Name))]);
    }

    /// <summary>As <see cref="Generate"/>, from a value for each of <see cref="Parameters"/>.</summary>
    internal PatternLayout GenerateAt(IReadOnlyList<double> values)
    {
        var (count, spacing) = (Context.Count, Context.SpacingMeters);
        var placed = new SpacingGrid((1 + MaxMargin) * spacing);
        var (margin, closest) = (MaxMargin, (First: 0, Second: 0, Distance: 0.0));
        foreach (var (x, y) in AllowedPlaces(values))
        {
            var (other, distance) = placed.Nearest(x, y);
            double pairMargin = Discount((distance - spacing) / spacing, placed.Count);
            if (other >= 0 && pairMargin < margin)
            {
                (margin, closest) = (pairMargin, (other, placed.Count, distance));
            }

            placed.Add(x, y);
            if (placed.Count == count || margin <= Discount(-1, placed.Count))
            {
                break;
            }
        }

        double landMargin = Discount((placed.Count - count) / (double)count, placed.Count);
        if (landMargin < Math.Min(margin, 0))
        {
            return new PatternLayout($"The land holds {placed.Count} of the {count} heliostats of this {Pattern.Name} layout; ask for fewer, pack them closer or give more land.", landMargin);
        }

        return margin < 0
            ? new PatternLayout($"Heliostats {closest.First + 1} and {closest.Second + 1} of this {Pattern.Name} layout are {closest.Distance:0.######} m apart; they must be at least {spacing:0.######} m apart.", margin)
            : new PatternLayout(new Field(Enumerable.Range(0, count).Select(index => Context.Rules.OnGround(placed[index].X, placed[index].Y))), margin);
    }

    /// <summary>The pattern's places that the land allows, in the right hemisphere. It ends when no more can be expected.</summary>
    internal IEnumerable<(double X, double Y)> AllowedPlaces(IReadOnlyList<double> values)
    {
        LandRules rules = Context.Rules;
        var (refusals, beyondInARow) = (0L, 0);
        foreach (var (across, poleward) in Pattern.GetPlaces(Context, values))
        {
            var (x, y) = rules.FromPattern(across, poleward);
            if (double.IsNaN(x) || double.IsNaN(y))
            {
                throw new InvalidInputException(FormattableString.Invariant($"The pattern {Pattern.Name} gave the place ({across}, {poleward}); both must be numbers."));
            }

            beyondInARow = across * across + poleward * poleward > rules.OuterRadius * rules.OuterRadius ? beyondInARow + 1 : 0;
            if (rules.Allows(x, y))
            {
                yield return (x, y);
            }
            else if (beyondInARow > 1000 + Context.Count || ++refusals > SpareRefusals + RefusalsPerHeliostat * Context.Count)
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// Flattens a negative margin, the more the later its heliostat comes. An early collision then soon outweighs any
    /// that could follow, so the check can stop there and still give a continuous margin.
    /// </summary>
    private static double Discount(double margin, int index) => margin < 0 ? margin / (1 - margin * index / 2) : margin;
}
