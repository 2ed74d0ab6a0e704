using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

public class SweepTests : SweepFixture
{
    [Test]
    public void The_table_has_the_keys_and_each_scalar_but_the_time()
    {
        SweepResult result = Prepare(Heights("30")).Run(_ => new JsonObject
        {
            ["loss"] = -0.5,
            ["seconds"] = 3,
            ["tower"] = new JsonObject { ["height"] = 31, ["name"] = "=1+1" },
            ["list"] = new JsonArray(1, 2),
            ["warnings"] = new JsonArray("Mind, this."),
        });

        Table.Should().Be($"""
            "tower.height",loss,"result.tower.height","tower.name",status,error,warnings,folder
            30,-0.5,31,"'=1+1",done,,"Mind, this.","{result.Rows[0].Folder}"

            """);
    }

    [Test]
    public void A_wider_sweep_does_only_the_new_cases_and_a_repeated_case_once()
    {
        Prepare(Heights("30,50")).Run(Height);

        Computed(Heights("30,40,50,40")).Should().Equal(40);
        Prepare(Heights("30,40,50,40")).Gather().Rows.Select(row => row.Numbers["height"]).Should().Equal(30, 40, 50, 40);
    }

    [Test]
    public void Only_a_change_that_could_matter_makes_cases_stale_and_nothing_is_lost()
    {
        Prepare(Heights("30,50")).Run(Height);
        string first = Table, project = File.ReadAllText(Scratch["project.json"]);

        File.WriteAllText(Scratch["project.json"], project.Replace("\"height\": 40", "/* varied */ \"height\":45", StringComparison.Ordinal));
        Prepare(Heights("30,50")).MissingCount.Should().Be(0);

        File.WriteAllText(Scratch["project.json"], project.Replace("37.4", "30", StringComparison.Ordinal));
        Sweep changed = Prepare(Heights("30,50"));
        (changed.MissingCount, File.Exists(Scratch["out/sweep.csv"]), File.ReadAllText(Scratch["out/earlier-1.csv"])).Should().Be((2, false, first));
        changed.Warnings.Should().ContainMatch("*2 of the saved cases cannot be used*");

        File.WriteAllText(Scratch["project.json"], project);
        Prepare(Heights("30,50")).MissingCount.Should().Be(0);
        Prepare(Heights("30,50"), new() { Method = "another" }).MissingCount.Should().Be(2);
    }

    [Test]
    public void An_input_that_changes_during_the_sweep_reaches_no_case_and_is_noticed_next_time()
    {
        File.WriteAllText(Scratch["own.csv"], "x,y\n0,30\n");
        SweepCases cases = Heights("30,40").Vary("layout.file", "own.csv");
        Sweep sweep = Prepare(cases);
        File.WriteAllText(Scratch["own.csv"], "x,y\n0,31\n");

        SweepResult result = sweep.Run(one => new() { ["y"] = one.Project.RequireField()[0].Y });

        result.Rows.Select(row => row.Numbers["y"]).Should().Equal(30, 30);
        Prepare(cases).MissingCount.Should().Be(2);
    }

    [Test]
    public void A_file_that_is_read_beside_an_input_is_an_input_too()
    {
        File.WriteAllText(Scratch["ground.asc"], "ncols 2\nnrows 2\nxllcenter 499000\nyllcenter 4138000\ncellsize 2000\n10 10\n20 20\n");
        File.WriteAllText(Scratch["ground.prj"], "Projection UTM\nZone 30\nDatum WGS84\nUnits METERS\n");
        SweepCases cases = new SweepCases().Vary("site.longitude", "-3").Vary("land.terrain", "ground.asc");

        Projects(cases)[0].InputFiles.Select(Path.GetFileName).Should().Contain("ground.prj");

        File.AppendAllText(Scratch["ground.prj"], "Zunits METERS\n");
        Prepare(cases).MissingCount.Should().Be(1);
    }

    [Test]
    public void A_refusal_is_final_and_any_other_failure_is_tried_again()
    {
        SweepResult result = Prepare(Heights("30,40,50")).Run(one => one.Project.Plant.Tower.HeightMeters switch
        {
            30 => throw new InvalidInputException("Too low."),
            40 => throw new IOException("The disk hiccuped."),
            _ => Height(one),
        });

        result.Rows.Select(row => (row.IsFinished, row.Error)).Should().Equal((true, "Too low."), (false, "IOException: The disk hiccuped."), (true, null));
        Computed(Heights("30,40,50")).Should().Equal(40);
        Table.Should().NotContain("hiccuped");
    }

    [Test]
    public void What_a_stopped_case_returns_or_wrote_is_not_kept()
    {
        using var stop = new CancellationTokenSource();

        SweepResult result = Prepare(Heights("30,40,50"), new() { Threads = 1 }).Run(
            one =>
            {
                one.Folder.Write("own.txt", stream => stream.WriteByte(1));
                if (one.Project.Plant.Tower.HeightMeters == 40)
                {
                    stop.Cancel();
                }

                return Height(one);
            },
            null,
            stop.Token);

        result.Rows.Select(row => row.Status).Should().Equal("done", "missing", "missing");
        Directory.GetFiles(Scratch["out"], "own.txt", SearchOption.AllDirectories).Should().ContainSingle();
    }

    [Test]
    public void Of_two_runs_on_one_case_the_first_to_end_counts()
    {
        Sweep slow = Prepare(Heights("30")), quick = Prepare(Heights("30"));

        SweepResult result = slow.Run(one =>
        {
            one.Folder.Write("slow.txt", stream => stream.WriteByte(1));
            quick.Run(_ => new() { ["run"] = 2 });
            return new() { ["run"] = 1 };
        });

        result.Rows.Single().Numbers["run"].Should().Be(2);
        Directory.GetFiles(Scratch["out/cases"], "*", SearchOption.AllDirectories).Select(Path.GetFileName).Should().BeEquivalentTo("project.json", "result.json");
    }

    [Test]
    public void A_damaged_result_is_done_again()
    {
        SweepResult result = Prepare(Heights("30,40,50")).Run(Height);
        File.WriteAllText(Scratch[$"out/{result.Rows[0].Folder}/result/result.json"], "{\"hei");
        File.Delete(Scratch[$"out/{result.Rows[2].Folder}/result/result.json"]);

        Computed(Heights("30,40,50")).Should().Equal(30, 50);
    }

    [Test]
    public void The_table_never_replaces_the_list_of_cases()
    {
        Directory.CreateDirectory(Scratch["out"]);
        File.WriteAllText(Scratch["out/sweep.csv"], "tower.height\n30\n");

        FluentActions.Invoking(() => Prepare(new SweepCases().VaryByFile(Scratch["out/sweep.csv"]))).Should().Throw<InvalidFileException>().WithMessage("*would replace the input*");
    }

    [Test]
    public void The_best_case_is_the_cheapest_unless_another_result_is_named()
    {
        static JsonObject Compute(SweepCase one) => new() { ["efficiency"] = (double)Height(one)["height"]!, ["costPerAnnualMWh"] = Math.Abs((double)Height(one)["height"]! - 41) };

        string Best(SweepOptions options) => Prepare(Heights("30,40,50"), options).Run(Compute).Best!.Values["tower.height"];

        (Best(new()), Best(new() { ResultName = "efficiency" }), Best(new() { ResultName = "efficiency", Minimize = true })).Should().Be(("40", "50", "30"));
        FluentActions.Invoking(() => Best(new() { ResultName = "profit" })).Should().Throw<InvalidInputException>().WithMessage("*\"profit\"; there are efficiency, costPerAnnualMWh*");
    }

    [Test]
    public void The_report_plots_each_key_and_a_map_and_keeps_text_as_text()
    {
        Prepare(Heights("30,40,50").Vary("heliostat.focus", "flat,slant"), new() { Method = "<i>" })
            .Run(one => one.Project.Plant.Tower.HeightMeters == 30 ? throw new InvalidInputException("<script>") : new() { ["<b>"] = 1 });

        string page = File.ReadAllText(Scratch["out/report.html"]);

        page.Should().ContainAll("against tower.height", "against heliostat.focus", "Map of &lt;b&gt;", "&lt;script&gt;", "4 done, 2 failed").And.NotContainAny("<i>", "<b>", "<script>");
    }

    private List<double> Computed(SweepCases cases)
    {
        List<double> heights = [];
        Prepare(cases, new() { Threads = 1 }).Run(one =>
        {
            heights.Add(one.Project.Plant.Tower.HeightMeters);
            return Height(one);
        });
        return heights;
    }
}
