using System.Text.Json;
using Heliostat.Core;
using Heliostat.Optimizers;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// The checked <c>layout</c>, or the file that replaces it. A pattern's field is made only on request, since a search needs
/// neither its parameters nor that they are feasible.
/// </summary>
internal sealed record LayoutSection(Func<Field> Field, string? Path = null, ProjectPattern? Pattern = null)
{
    public static ObjectRule Rule { get; } = ListKeys();

    public static LayoutSection Read(ProjectReading reading, Plant plant, Land land)
    {
        JsonItem? section = reading.Root["layout"];
        string? ownPath = section?["file"] is { } named ? reading.PathOf(named) : null;
        JsonItem? aims = section?["aims"] is { IsTrue: true } asked ? asked : null;
        if ((reading.Options.LayoutPath ?? ownPath) is not { } path)
        {
            if (aims is not null)
            {
                reading.Warn(aims, $"{aims.Key} has no effect on a pattern; it applies to a layout file given in its place.");
            }

            return section?.Build(pattern => ReadPattern(pattern, plant, land)) ?? new LayoutSection(() => throw reading.Root.Error(
                "layout is missing. Add \"layout\": {\"file\": \"layout.csv\"} or {\"pattern\": \"spiral\", \"count\": 500}, or pass a layout file with --layout."));
        }

        if (reading.Options.SkipLayoutFile)
        {
            return new LayoutSection(() => throw new InvalidInputException($"The layout file {path} was not read, as the options asked."), reading.Note(path));
        }

        var options = new LayoutFileOptions { UseAims = aims is not null, Terrain = land.Terrain, Plant = plant };
        var file = LayoutFile.ReadWith(reading.Options.LayoutPath ?? reading.ExistingPathOf(section!["file"]!), options);
        reading.Adopt(file.Reading);
        Field field = FitToLand(file.Field, path, reading, plant, land);
        return new LayoutSection(() => field, reading.Note(path));
    }

    private static ObjectRule ListKeys()
    {
        // Ranges depend on the plant, but names do not.
        var owners = LayoutPatterns.All
            .SelectMany(pattern => new PatternGenerator(pattern, Plant.Cruz2018, 1).Parameters, (pattern, parameter) => (Pattern: pattern.Name, parameter.Name))
            .ToLookup(pair => pair.Name, pair => pair.Pattern);
        var value = new NumberRule(new NumberRange(-1e6, 1e6));
        var range = new ListRule(value, 2, 2, "two numbers [least, greatest]");
        var bounds = new ObjectRule([.. owners.Select(name => new KeyRule(name.Key, $"The least and the greatest {name.Key} to try.", range))]);
        return new ObjectRule(
        [
            new("file", "A layout file: a table, or the points of a map.", TextRule.FilePath),
            new("aims", "Whether to use the file's columns aimX, aimY, aimZ and defocused. Empty cells follow receiver.aim.", new FlagRule()) { Default = new LayoutFileOptions().UseAims },
            new("pattern", "A family of layouts. Parameters that are left out have defaults.", new ChoiceRule([.. LayoutPatterns.All.Select(pattern => pattern.Name)])),
            new("count", "The number of heliostats.", new NumberRule(new NumberRange(1, Core.Field.MaxCount)) { IsWhole = true }) { IsRequired = true, Needs = "pattern" },
            .. owners.Select(name => new KeyRule(name.Key, $"A parameter of the pattern {Words.Alternatives(name)}.", value) { Needs = "pattern", NeedsValues = [.. name] }),
            new("bounds", "Ranges in which the optimize command searches, in place of the pattern's own.", bounds) { Needs = "pattern" },
        ])
        { ExactlyOneOf = ["file", "pattern"] };
    }

    private static LayoutSection ReadPattern(JsonItem section, Plant plant, Land land)
    {
        int count = (int)section["count"]!.Number;
        var generator = new PatternGenerator(LayoutPatterns.FromName(section["pattern"]!.Text), plant, count, land);
        string[] names = [.. generator.Parameters.Select(parameter => parameter.Name)];
        var parameters = section.Children.Where(item => names.Contains(item.Name)).ToDictionary(item => item.Name!, item => item.Number).AsReadOnly();
        Variable[] bounds = [.. (section["bounds"]?.Children ?? []).Select(ReadBounds)];
        return new LayoutSection(
            () => section.Build(_ => generator.Generate(parameters).RequireField()),
            Pattern: new ProjectPattern(generator.Pattern, count, parameters, bounds.AsReadOnly()));

        Variable ReadBounds(JsonItem range)
        {
            var (least, greatest) = (range.Children[0], range.Children[1]);
            return !names.Contains(range.Name) ? throw range.Error($"{range.Key} is no parameter of the pattern {generator.Pattern.Name}, which has {string.Join(", ", names)}.")
                : greatest.Number < least.Number ? throw greatest.Refuse($"at least {least.Key}, which is {least.Quoted}")
                : new Variable(range.Name!, least.Number, greatest.Number);
        }
    }

    /// <summary>A user's layout is taken as it is, so the land can only give it missing heights and be compared with it.</summary>
    private static Field FitToLand(Field field, string path, ProjectReading reading, Plant plant, Land land)
    {
        if (land.Terrain is { } terrain && field.All(place => place.Z == 0) && field.Any(place => terrain.HeightMeters(place.X, place.Y) != 0))
        {
            field = field.MovedTo([.. field.Select(place => new Position(place.X, place.Y, terrain.HeightMeters(place.X, place.Y)))]);
            reading.Warnings.Add($"{path}: The layout has no heights, so they were taken from land.terrain.");
        }

        // Before the land's rules, whose search for neighbours would be slow too.
        if (Overcrowding.Find(plant, field) is { } problem)
        {
            throw new InvalidFileException(path, null, null, problem);
        }

        // The evaluator has its own words for mirrors that stand too close.
        LayoutViolation[] misfits = [.. (reading.Root["land"] ?? reading.Root).Build(_ => land.FindViolations(plant, field)).Where(violation => violation.Rule != LayoutRule.Spacing)];
        if (misfits.Length > 0)
        {
            reading.Warnings.Add(Invariant($"{path}: The project's land does not allow {misfits.DistinctBy(misfit => misfit.Index).Count()} of the {field.Count} heliostats as they stand. {misfits[0].Message}"));
        }

        return field;
    }
}
