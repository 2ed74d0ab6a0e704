using System.Text.Json;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;
using static System.FormattableString;

namespace Heliostat.IO.Tests;

public class ReportBrowserTests
{
    private const string Markup = "</script><img src=x onerror=\"errors.push('ran')\"><!--<script>&amp;";

    /// <summary>What a user does: sweeps the pointer over the map, and sees what is painted.</summary>
    private const string Tools = """
        const map = document.getElementById('map'), tip = document.getElementById('tip');
        const settle = () => new Promise(done => setTimeout(done, 50));
        const paint = () => map.toDataURL();
        const pointAt = (across, down) => {
          const box = map.getBoundingClientRect();
          map.dispatchEvent(new PointerEvent('pointermove', { clientX: box.left + across * box.width, clientY: box.top + down * box.height }));
          return tip.hidden ? null : [...tip.rows].map(row => [...row.cells].map(cell => cell.textContent).join(': '));
        };
        """;

    [Test]
    public async Task The_map_colours_by_type_and_by_receiver()
    {
        Plant plant = SmallPlant.Evaluator.Plant with
        {
            OtherMirrors = [new Mirror { WidthMeters = 2, HeightMeters = 2, Name = Markup }],
            OtherReceivers = [new CylinderReceiver { HeightMeters = 5, DiameterMeters = 5, Center = new Position(900, 0, 80), Name = "east" }],
            OtherTowers = [new Tower { XMeters = 900, HeightMeters = 80 }],
        };
        var evaluator = new FieldEvaluator(plant);
        AnnualResult year = evaluator.EvaluateYear(new Field([new(0, 100), new(50, 150), new(900, 100)]).WithMirrorIndices([0, 1, 1]));

        JsonElement seen = await Browser.Probe(HtmlReport.Create(evaluator, year).Html, Tools + """
            const legend = () => [...document.querySelectorAll('#legend:not([hidden]) li')].map(item => item.textContent).join('; ');
            const views = [...document.querySelectorAll('#field input')].slice(-3).map(input => (input.click(), [legend(), paint()]));
            return { legends: views.map(view => view[0]), pictures: new Set(views.map(view => view[1])).size };
            """);

        seen.GetProperty("legends").EnumerateArray().Select(legend => legend.GetString()).Should().Equal("", $"#0 (1); {Markup} (2)", "#0 (2); east (1)");
        seen.GetProperty("pictures").GetInt32().Should().Be(3);
    }

    [Test]
    public async Task The_map_answers_to_hover_switches_and_zoom_and_text_stays_text()
    {
        var field = new Field([new(-100, 150, 1), new(100, 140), new(0, -100), new(3, -109)], [Markup, "east", "south", ""]);
        AnnualResult year = SmallPlant.Evaluator.EvaluateYear(field);
        var options = new ReportOptions
        {
            Title = Markup,
            Warnings = [Markup],
            Assumptions = [new(Markup, Markup)],
            Search = PlotTests.Search(new GridSearch(), [Markup, "b"]),
            Land = new Land { Exclude = [new Polygon([new(10, 10), new(50, 10), new(50, 50)])] },
        };
        JsonElement seen = await Browser.Probe(HtmlReport.Create(SmallPlant.Evaluator, year, options).Html, Tools + """
            const tips = new Map();
            for (let down = 0; down < 1; down += 0.01) for (let across = 0; across < 1; across += 0.01) {
              const rows = pointAt(across, down);
              if (rows) tips.set(rows[0], rows);
            }
            const pictures = [...document.querySelectorAll('#field input')].map(input => (input.click(), paint()));
            document.getElementById('zoom-in').click();
            await settle();
            const zoomed = paint();
            document.getElementById('zoom-fit').click();
            await settle();
            return {
              tips: [...tips.values()],
              distinctPictures: new Set([...pictures, zoomed]).size,
              fitsAgain: paint() === pictures.at(-1),
              texts: ['h1', '#warnings li', '#assumptions table:last-child th', '#assumptions table:last-child td'].map(query => document.querySelector(query).textContent),
              images: document.images.length,
              plotsShown: [...document.querySelectorAll('.plots svg')].filter(svg => svg.clientWidth > 400).length,
              overflows: document.documentElement.scrollWidth > innerWidth,
            };
            """);

        string[][] tips = seen.GetProperty("tips").Deserialize<string[][]>()!;
        tips.Select(tip => tip[0]).Should().Equal(Markup, "east", "south", "Heliostat 4");
        EfficiencyFactors first = year.HeliostatFactors[0];
        tips[0][1..].Should().Equal(
            "x -100.0, y 150.0, z 1.0 m", Invariant($"Efficiency: {first.Efficiency:0.0000}"), Invariant($"Cosine: {first.Cosine:0.0000}"),
            Invariant($"Shading and blocking: {first.ShadowBlock:0.0000}"), "Reflectivity: 0.9200", Invariant($"Attenuation: {first.Attenuation:0.0000}"),
            Invariant($"Interception: {first.Interception:0.0000}"), Invariant($"Absorbed in a year: {year.HeliostatAbsorbedMWh[0]:0.00} MWh"));
        seen.GetProperty("distinctPictures").GetInt32().Should().Be(7);
        seen.GetProperty("fitsAgain").GetBoolean().Should().BeTrue();
        seen.GetProperty("texts").Deserialize<string[]>().Should().AllBe(Markup);
        (seen.GetProperty("images").GetInt32(), seen.GetProperty("plotsShown").GetInt32(), seen.GetProperty("overflows").GetBoolean()).Should().Be((0, 6, false));
    }

    [Test]
    [Category("Slow")]
    public async Task It_opens_with_173500_heliostats()
    {
        var field = new Field(Enumerable.Range(0, 173_500).Select(index => new Position(9 * (index % 500 - 250), 30 + 9 * (index / 500))));
        var evaluator = new FieldEvaluator(SmallPlant.Plant with { Tower = new Tower { HeightMeters = 500 } }, new EvaluationOptions { Interception = new FullInterception() });
        string html = HtmlReport.Create(evaluator, evaluator.Evaluate(field, SmallPlant.Sun), new ReportOptions { EvaluateExtraPlots = false }).Html;
        html.Length.Should().BeLessThan(8_000_000);
        JsonElement seen = await Browser.Probe(html, Tools + "return { tip: pointAt(0.5, 0.4), elements: document.querySelectorAll('*').length };");
        seen.GetProperty("tip")[0].GetString().Should().MatchRegex("^Heliostat [0-9]{5,6}$");
        seen.GetProperty("elements").GetInt32().Should().BeLessThan(1000);
    }
}
