using System.Text.Json.Nodes;

namespace Heliostat.IO.Tests;

/// <summary>A small project in a folder of its own, and a computation that costs nothing.</summary>
public abstract class SweepFixture
{
    private protected Scratch Scratch { get; private set; } = null!;

    protected string Table => File.ReadAllText(Scratch["out/sweep.csv"]);

    [SetUp]
    public void MakeProject()
    {
        Scratch = new Scratch();
        File.WriteAllText(Scratch["project.json"], """
            // With a comment, as users' projects have.
            {
              "site": {"latitude": 37.4},
              "tower": {"height": 40},
              "receiver": {"type": "cylinder", "height": 5, "diameter": 4},
              "heliostat": {"width": 5, "height": 4},
              "models": {"attenuation": [0, 0.1, 0, 0]},
              "layout": {"pattern": "spiral", "count": 20, "a": 8},
            }
            """);
    }

    [TearDown]
    public void RemoveProject() => Scratch.Dispose();

    protected static SweepCases Heights(string values) => new SweepCases().Vary("tower.height", values);

    protected static JsonObject Height(SweepCase one) => new() { ["height"] = one.Project.Plant.Tower.HeightMeters };

    protected Sweep Prepare(SweepCases cases, SweepOptions? options = null) => Sweep.Prepare(Scratch["project.json"], cases, Scratch["out"], options);

    /// <summary>The project that each case's computation is given.</summary>
    protected Project[] Projects(SweepCases cases, SweepOptions? options = null) =>
        [.. Prepare(cases, options).Run(Height).Rows.Select(row => ProjectFile.Read(Scratch[$"out/{row.Folder}/project.json"]))];
}
