using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;

namespace Heliostat.IO;

/// <summary>What a project file describes, with the files that it names already read. Immutable.</summary>
public sealed class Project
{
    private readonly Lazy<Field> _field;
    private readonly Func<DesignTarget> _target;

    internal Project(Plant plant, EvaluationOptions evaluationOptions, Land land, Func<Field> field, Func<DesignTarget> target)
    {
        Plant = plant;
        Evaluation = evaluationOptions;
        Land = land;
        _field = new Lazy<Field>(field);
        _target = target;
    }

    /// <summary>The site with its weather, the tower, the receiver, the mirror and the sun's shape.</summary>
    public Plant Plant { get; }

    /// <summary>The models and the sampling.</summary>
    public EvaluationOptions Evaluation { get; }

    /// <summary>Where heliostats may stand; flat and endless if the file does not say.</summary>
    public Land Land { get; }

    /// <summary>The layout if it is a pattern; otherwise null.</summary>
    public ProjectPattern? Pattern { get; internal init; }

    /// <summary>The absolute path of the layout if it is a file; otherwise null.</summary>
    public string? LayoutPath { get; internal init; }

    /// <summary>What a design must reach, or null.</summary>
    public DesignTarget? Target { get; internal init; }

    /// <summary>The options of a design, with the project's land and models.</summary>
    public DesignOptions Design => new() { Land = Land, Evaluation = Evaluation };

    /// <summary>The options of a sizing, with those of <see cref="Design"/> and the project's ranges.</summary>
    public SizingOptions Sizing => new() { Design = Design, Variables = SizingVariables };

    /// <summary>The options of a simulation, whose design point is the target's.</summary>
    public SimulationOptions Simulation => Target is null ? new() : new() { DesignDniWPerM2 = Target.DniWPerM2 };

    /// <summary>Doubts about the project and its files, and settings that have no effect.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// The absolute paths of the project file and of every existing file that it or the options name, read or not.
    /// Give them to an <see cref="OutputFolder"/>, so that no result replaces one.
    /// </summary>
    public IReadOnlyList<string> InputFiles { get; internal init; } = [];

    internal IReadOnlyList<SizingVariable> SizingVariables { get; init; } = [];

    /// <summary>What was read, since the file may change while a long search runs.</summary>
    internal (string Text, ProjectReadOptions Options) Source { get; init; }

    /// <summary>The layout file's field, or the one that the pattern gives on the land.</summary>
    /// <exception cref="InvalidInputException">There is no layout, its file was skipped, or the pattern breaks the spacing or overfills the land.</exception>
    public Field RequireField() => _field.Value;

    /// <summary>The <see cref="Target"/>, for a caller that cannot go on without one.</summary>
    /// <exception cref="InvalidInputException">There is none.</exception>
    public DesignTarget RequireTarget() => _target();
}
