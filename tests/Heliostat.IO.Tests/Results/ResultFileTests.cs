using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class ResultFileTests
{
    [Test]
    public void Each_heliostats_figures_add_up_to_the_fields()
    {
        AnnualResult year = SmallPlant.Evaluator.EvaluateYear(SmallPlant.Field);
        string[] lines = Lines(stream => HeliostatsFile.Write(stream, year));
        lines[0].Should().Be("x,y,z,name,efficiency,cosine,shadowBlock,reflectivity,attenuation,interception,absorbedMWh");
        double[][] rows = Bytes.Matrix(lines[1..]);
        rows.Select(row => (int)row[3]).Should().Equal(Enumerable.Range(1, 12));
        rows.Average(row => row[4]).Should().BeApproximately(year.Efficiency, 1e-12);
        rows.Sum(row => row[10]).Should().BeApproximately(year.AbsorbedMWh, 1e-9);
        EfficiencyFactors last = year.HeliostatFactors[11];
        rows[11][5..10].Should().Equal(last.Cosine, last.ShadowBlock, last.Reflectivity, last.Attenuation, last.Interception);
    }

    [Test]
    public void Names_survive_as_text_and_the_file_reads_back_as_a_layout()
    {
        var field = new Field(SmallPlant.Field.Take(5), ["=1+1", "a,\"b\"", "Total", "# 4", "Süd"]);
        string text = Bytes.Written(stream => HeliostatsFile.Write(stream, SmallPlant.Evaluator.Evaluate(field, SmallPlant.Sun)));
        text.Should().Contain("interception\n90,95,0,\"'=1+1\",");
        Field read = LayoutFile.Read(Bytes.Of(text)).Field;
        read.Should().Equal(field);
        read.Names.Should().Equal(field.Names);
    }

    [TestCase(false, "i,j,azimuth_from_deg,azimuth_to_deg,z_from_m,z_to_m,flux_kw_m2", new[] { 1, 0, 90.0, 180, 58, 60 })]
    [TestCase(true, "i,j,u_from_m,u_to_m,v_from_m,v_to_m,flux_kw_m2", new[] { 1, 0, -1.25, 0, -2, 0 })]
    public void A_flux_file_has_each_cell_with_its_edges(bool isPlate, string header, double[] secondCell)
    {
        FieldEvaluator evaluator = isPlate ? new(SmallPlant.Plant with { Receiver = SmallPlant.Plate }) : SmallPlant.Evaluator;
        FluxMap map = evaluator.MapFlux(SmallPlant.Field, SmallPlant.Sun, new FluxOptions { Columns = 4, Rows = 2 });
        string[] lines = Lines(stream => FluxFile.Write(stream, map));
        lines[0].Should().Be(header);
        double[][] rows = Bytes.Matrix(lines[1..]);
        rows[1].Should().Equal([.. secondCell, map.FluxKWPerM2(1, 0)]);
        (rows.Sum(row => row[6]) * map.CellAreaM2).Should().BeApproximately(map.IncidentKW, 1e-9);
    }

    private static string[] Lines(Action<Stream> write) => Bytes.Written(write).TrimEnd('\n').Split('\n');
}
