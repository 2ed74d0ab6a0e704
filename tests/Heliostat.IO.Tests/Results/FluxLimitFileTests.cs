using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

public sealed class FluxLimitFileTests
{
    [Test]
    public void A_flux_map_reads_back_as_limits()
    {
        Plant plant = Plant.Cruz2018 with { Mirror = Plant.Cruz2018.Mirror with { SlopeErrorMrad = 30 } };
        FluxMap map = new FieldEvaluator(plant).MapFlux(new Field([new(0, 100), new(90, -50), new(-80, -50)]), SunPosition.FromDegrees(150, 70), new() { Columns = 5, Rows = 3 });
        using var stream = new MemoryStream();
        FluxFile.Write(stream, map);

        Read(System.Text.Encoding.UTF8.GetString(stream.ToArray()), 5, 3).CellsKWPerM2
            .Should().Equal(Enumerable.Range(0, 15).Select(cell => map.FluxKWPerM2(cell / 3, cell % 3)));
    }

    [TestCase("i,j,flux_kw_m2\n0,0,900\n1,0,800", "*2 by 1 cells*receiver.fluxGrid is [2, 2]*")]
    [TestCase("i,j,flux_kw_m2\n0,0,900\n1,1,800", "*cell i = 0, j = 1 has no limit*")]
    [TestCase("i,j,flux_kw_m2\n0,0,900\n0,0,800", "*line 3*given twice*")]
    [TestCase("i,j,flux_kw_m2\n0,0,0", "*line 2*limit is 0; it must be above 0*")]
    [TestCase("i,j,flux_kw_m2\n0.5,0,900", "*line 2*whole number*")]
    [TestCase("900,800\n700,600", "*no header*i, j and flux_kw_m2*")]
    public void A_file_that_does_not_fit_is_refused_by_name(string text, string message) =>
        FluentActions.Invoking(() => Read(text, 2, 2)).Should().Throw<InvalidFileException>().WithMessage(message).Which.FileName.Should().EndWith("limits.csv");

    [Test]
    public void A_stream_is_read_as_a_file_is() =>
        FluxLimitFile.Read(Bytes.Of("i,j,flux_kw_m2\n0,0,900\n1,0,800"), new FluxLimit { Columns = 2, Rows = 1 }).CellsKWPerM2.Should().Equal(900, 800);

    private static FluxLimit Read(string text, int columns, int rows)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["limits.csv"], text);
        return FluxLimitFile.Read(scratch["limits.csv"], new FluxLimit { Columns = columns, Rows = rows });
    }
}
