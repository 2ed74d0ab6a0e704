using System.Reflection;
using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>A case that has no result yet.</summary>
/// <param name="Id">The name of its folder.</param>
/// <param name="Heliostats">About how large its field is.</param>
internal readonly record struct OpenCase(string Id, int Heliostats);

/// <summary>Names each case by the hash of all that its result depends on, and checks those that are still to be done.</summary>
internal sealed class SweepPlan
{
    /// <summary>What a square metre of mirror gives at noon, roughly.</summary>
    private const double MegawattsPerM2 = 0.0005;

    private readonly SweepCases _cases;
    private readonly SweepOptions _options;
    private readonly CaseProject _projects;
    private readonly Dictionary<string, int> _indices = [];

    public SweepPlan(string projectPath, SweepCases cases, SweepOptions options, Func<string, bool> isFinished, CancellationToken cancellationToken)
    {
        (_cases, _options) = (cases, options);
        _projects = new CaseProject(projectPath, cases, options.ReadOptions);
        Inputs = new InputCopies(_projects);

        string[] ids = new string[cases.Count];
        int?[] sizes = new int?[cases.Count];
        var refusals = new Exception?[cases.Count];
        var unsuited = new InvalidInputException?[cases.Count];
        bool isSuited = options.CheckProject is null;
        Parallel.For(0, cases.Count, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, (index, loop) =>
        {
            try
            {
                cancellationToken.ThrowIfCancellationRequested();
                JsonObject json = _projects.Json(index);
                var project = new Lazy<Project>(() => _projects.Read(json, cancellationToken));
                ids[index] = InputCopies.Hash($"{Release}\n{options.Method}\n{Inputs.Relink(json.DeepClone().AsObject(), () => project.Value)}");
                sizes[index] = isFinished(ids[index]) ? null : SizeOf(project.Value);
                if (sizes[index] is null || (!isSuited && (unsuited[index] = Objection(project.Value)) is null))
                {
                    isSuited = true;
                }
            }
            catch (Exception failure)
            {
                // The earlier cases are still checked, so the first refusal is the same at any thread count.
                refusals[index] = failure is InvalidInputException refusal ? Refuse(index, refusal) : failure;
                loop.Break();
            }
        });
        if ((refusals.FirstOrDefault(refusal => refusal is not null) ?? (isSuited ? null : Refuse(0, unsuited[0]!, "No case can run. "))) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        Ids = ids;
        Open = [.. ids.Index().Where(one => sizes[one.Index] is not null && _indices.TryAdd(one.Item, one.Index)).Select(one => new OpenCase(one.Item, sizes[one.Index]!.Value))];
    }

    /// <summary>Another release may give other figures.</summary>
    public static string Release { get; } = typeof(SweepPlan).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>One for each case. Cases with the same project share theirs.</summary>
    public IReadOnlyList<string> Ids { get; }

    public IReadOnlyList<OpenCase> Open { get; }

    public InputCopies Inputs { get; }

    /// <summary>Made again when it is needed, so that a sweep does not hold every project.</summary>
    public string ProjectText(OpenCase open) => Inputs.Relink(
        _projects.Json(_indices[open.Id]),
        () => throw new IOException("The files that the cases name changed while the sweep ran. Run it again."));

    private int SizeOf(Project project) => Math.Max(
        project.Pattern?.Count ?? (project.LayoutPath is null || _options.ReadOptions.SkipLayoutFile ? 0 : project.RequireField().Count),
        project.Target?.Count ?? int.CreateSaturating((project.Target?.ThermalMW ?? project.Target?.NetMW ?? 0) / MegawattsPerM2 / project.Plant.Mirror.AreaM2));

    private InvalidInputException? Objection(Project project)
    {
        try
        {
            _options.CheckProject!(project);
            return null;
        }
        catch (InvalidInputException objection)
        {
            return objection;
        }
    }

    private InvalidInputException Refuse(int index, InvalidInputException refusal, string lead = "")
    {
        // A line of the case's project would not be the line of the user's file.
        string place = refusal is InvalidFileException file && file.FileName == _projects.FullPath ? FileWording.Place(file.FileName, file.Line, file.Column) + ": " : "";
        string values = string.Join(", ", _cases.Keys.Zip(_cases.ValuesOf(index), (key, value) => $"{key}={JsonItem.Shorten(value.Text)}"));
        return new InvalidInputException(FormattableString.Invariant($"{lead}Case {index + 1} ({values}): {refusal.Message[place.Length..]}"), refusal);
    }
}
