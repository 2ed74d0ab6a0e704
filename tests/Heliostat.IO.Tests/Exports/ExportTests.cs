using System.Text.Json;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class ExportTests
{
    [Test]
    public void SAM_gets_bare_positions_and_the_tower_from_the_pivots()
    {
        using Scratch folder = Export(SmallPlant.Evaluator, SmallPlant.Field);
        folder.Names.Should().BeEquivalentTo(SamExport.FileNames);
        File.ReadLines(folder["helio_positions.csv"]).Should().HaveCount(12).And.StartWith(["90,95", "99,95"]);
        Dictionary<string, double> inputs = JsonSerializer.Deserialize<Dictionary<string, double>>(File.ReadAllText(folder["sam_inputs.json"]))!;
        inputs.Should().Contain("h_tower", 57).And.Contain("A_sf_in", 360).And.Contain("D_rec", 4);
    }

    [Test]
    public void The_efficiency_map_counts_azimuth_from_north_and_includes_absorptance()
    {
        using Scratch folder = Export(SmallPlant.Evaluator, SmallPlant.Field);
        double[][] rows = Matrix(folder, "eta_map.csv");
        rows.Should().ContainSingle(row => row[0] == 180 && Math.Abs(row[1] - (35 - 23.45)) < 1e-3);
        foreach (double[] row in rows)
        {
            row[2].Should().BeApproximately(0.9 * SmallPlant.Evaluator.Evaluate(SmallPlant.Field, SunPosition.FromDegrees(row[0], 90 - row[1])).Efficiency, 1e-12);
        }
    }

    [TestCase(20, 45, 7)]
    [TestCase(20, 279, 14)]
    [TestCase(20, 171, 0)]
    [TestCase(5, 0, 2)]
    [TestCase(5, 216, 4)]
    public void A_flux_map_peaks_in_the_sector_that_faces_the_heliostat(int sectors, double bearing, int column)
    {
        var field = new Field([new Position(120 * double.SinPi(bearing / 180), 120 * double.CosPi(bearing / 180))]);
        using Scratch folder = Export(SmallPlant.Evaluator, field, new SamExportOptions { Sectors = sectors });
        double[][] maps = Matrix(folder, "flux_maps.csv"), suns = Matrix(folder, "eta_map.csv");
        maps.Should().HaveSameCount(suns).And.OnlyContain(row => row.Length == sectors && Math.Abs(row.Sum() - 1) < 1e-12);
        double[] noon = maps[suns.Index().MinBy(sun => sun.Item[1]).Index];
        Array.IndexOf(noon, noon.Max()).Should().Be(column);
    }

    [Test]
    public void The_maps_surround_the_whole_sun_path([Values(-90, -70, -30, 0, 10, 23.45, 35, 66.5, 80, 90)] double latitude)
    {
        using Scratch folder = Export(SmallPlant.At(latitude), new Field([new Position(0, 100)]));
        double[][] rows = Matrix(folder, "eta_map.csv");
        rows.Select(row => (row[0], row[1])).Should().OnlyHaveUniqueItems().And.HaveCountGreaterThan(40);
        rows.Should().OnlyContain(row => row[0] >= 0 && row[0] <= 360 && row[1] >= 0 && row[1] < 90 && row[2] >= 0);
        SunPosition[] suns = [.. Enumerable.Range(0, 73 * 48).Select(step => new CruzSunModel().Locate(latitude, 1 + step / 48 * 5, step % 48 / 2.0)).Where(sun => sun.ElevationDegrees > 1)];
        suns.Min(sun => sun.ZenithDegrees).Should().BeGreaterThan(rows.Min(row => row[1]) - 4);
        suns.Max(sun => sun.ZenithDegrees).Should().BeLessThanOrEqualTo(rows.Max(row => row[1]));
        suns.Min(sun => sun.AzimuthDegrees).Should().BeGreaterThanOrEqualTo(rows.Min(row => row[0]));
        suns.Max(sun => sun.AzimuthDegrees).Should().BeLessThanOrEqualTo(rows.Max(row => row[0]));
        suns.Max(sun => rows.Min(row => DegreesApart(sun, row[0], row[1]))).Should().BeLessThan(21, "no step of hour angle is above 40°");
    }

    [Test]
    public void What_SAM_cannot_take_over_gets_a_warning()
    {
        var export = SamExport.Create(new FieldEvaluator(SmallPlant.Plant with { Receiver = SmallPlant.Plate }), new Field([new(0, 100, 1), new(0, 120, 2)]));
        export.Warnings.Should().HaveCount(2).And.ContainMatch("*no plate receiver*").And.ContainMatch("*has no z*");
    }

    [Test]
    public void An_export_that_would_replace_an_input_writes_nothing()
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["flux_maps.csv"], "mine");
        SamExport.Create(SmallPlant.Evaluator, SmallPlant.Field).Invoking(export => export.Write(new OutputFolder(folder.Folder, [folder["flux_maps.csv"]])))
            .Should().Throw<InvalidFileException>();
        folder.Names.Should().Equal("flux_maps.csv");
    }

    [Test]
    public void SolarPILOT_gets_fourteen_columns_that_read_back()
    {
        using var folder = new Scratch();
        var field = new Field([new(-10.5, 60, 1.25), new(20, 70)]);
        var export = new SolarPilotExport(SmallPlant.Plant, field);
        string path = export.Write(new OutputFolder(folder.Folder)).Single();
        File.ReadLines(path).First().Should().Be("0,1,1,-10.5,60,1.25,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL");
        LayoutFile.Read(path).Field.Should().Equal(field);
        export.Warnings.Should().ContainSingle().Which.Should().Contain("enter 57 m");
    }

    private static Scratch Export(FieldEvaluator evaluator, Field field, SamExportOptions? options = null)
    {
        var folder = new Scratch();
        SamExport.Create(evaluator, field, options).Write(new OutputFolder(folder.Folder));
        return folder;
    }

    private static double[][] Matrix(Scratch folder, string name) => Bytes.Matrix(File.ReadLines(folder[name]));

    private static double DegreesApart(SunPosition sun, double azimuth, double zenith) => 180 * double.AcosPi(Math.Min(1,
        double.CosPi(sun.ZenithDegrees / 180) * double.CosPi(zenith / 180)
        + double.SinPi(sun.ZenithDegrees / 180) * double.SinPi(zenith / 180) * double.CosPi((sun.AzimuthDegrees - azimuth) / 180)));
}
