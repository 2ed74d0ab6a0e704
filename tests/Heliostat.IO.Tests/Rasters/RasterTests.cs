using System.Text;
using Heliostat.Core;
using static System.FormattableString;
using static Heliostat.IO.Tests.MapSite;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class RasterTests
{
    private const string Header = "ncols 3\nnrows 3\nxllcenter -100\nyllcenter -100\ncellsize 100\n";

    /// <summary>Each is the slope z = 0.01 x + 0.05 y.</summary>
    [TestCase(Header + "4 5 6\n-1 0 1\n-6 -5 -4")]
    [TestCase(Header + "4 5 6 -1\n0 1 -6 -5\n\n-4\n\u001A")]
    [TestCase("NCOLS\t3\r\nNROWS\t3\r\nXLLCORNER -150,0\r\nYLLCORNER -150,0\r\nCELLSIZE 100\r\n 4,0 5,0 6,000\r\n-1 0 1\r\n-6 -5 -4e0")]
    [TestCase("nrows 2\nncols 3\nxllcorner -150\nyllcorner -200\ndx 100\ndy 200\n4 5 6\n-6 -5 -4")]
    [TestCase(Header + "NODATA_value 77\n4 5 6\n-1 77 1\n-6 -5 -4")]
    [TestCase(Header + "NODATA_value nan\n4 nan 6\n-1 nan 1\n-6 nan -4")]
    [TestCase(Header + "4 5 6\n-9999 32767 -3.4028234663852886e+38\n-6 -5 -4")]
    [TestCase(Header + "4 5 6\n-1 -8888 1\n-6 -5 -4")]
    [TestCase(Header + "4 -999 6\n-999 -999 -999\n-6 -999 -4")]
    public void A_grid_gives_its_slope_in_every_spelling_and_across_gaps(string text)
    {
        Terrain terrain = Read(text).Terrain;

        foreach (var (x, y) in ((double, double)[])[(0, 0), (30, 70), (-100, -100), (99, -1)])
        {
            terrain.HeightMeters(x, y).Should().BeApproximately(0.01 * x + 0.05 * y, 1e-5);
        }

        terrain.HeightMeters(1e6, -1e6).Should().BeApproximately(-4, 1e-5);
    }

    [Test]
    public void Gaps_and_edges_are_warned_of()
    {
        TerrainFile file = Read(Header + "4 5 -9999\n-1 0 1\n-6 -5 -4");

        file.Warnings.Should().ContainSingle().Which.Should().Contain("1 of the cells");
        file.Terrain.FindWarnings(new Field([new(90, 90), new(-140, 0), new(-160, 0)])).Should().ContainSingle().Which.Should().StartWith("2 of the 3");
    }

    [Test]
    public void A_code_that_is_not_declared_is_warned_of() =>
        Read(Header + "4 5 -99\n-1 0 1\n-6 -5 -4").Warnings.Should().ContainSingle().Which.Should().Contain("height -99 is 93 m from all others");

    [TestCase(Header + "4 5 6\n-1 0 1", "*end in row 3 of 3*")]
    [TestCase(Header + "4 5 6\n-1 0\n1 -6 -5 -4", "*line 7: The row has 2 heights, but ncols is 3*")]
    [TestCase(Header + "4 5 6 7\n-1 0 1 2\n-6 -5 -4 -3", "*more heights than*")]
    [TestCase(Header + "4 5 6\n-1 x 1\n-6 -5 -4", "*line 7, column 4: A height is \"x\"*")]
    [TestCase(Header + "NODATA_value 0\n0 0 0 0 0 0 0 0 0", "*no data*")]
    [TestCase("ncols 3\nnrows 3\ncellsize 1\n1 2 3", "*lacks xllcorner*")]
    [TestCase("ncols 3e9\nnrows 3\n", "*ncols is 3000000000*")]
    [TestCase("ncols 2\nnrows 1\nxllcorner 30000\nyllcorner 0\ncellsize 1\n1 2", "*within 20 km of the tower*")]
    [TestCase("II*\0\b\0\0\0", "*damaged or cut short*")]
    [TestCase("SQLite format 3\0\0\0", "*GeoPackage*")]
    public void A_fault_is_named(string text, string message) => FluentActions.Invoking(() => Read(text)).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void A_wide_raster_is_whole_near_the_tower_and_coarser_far_from_it()
    {
        // A slope, with a ripple of one cell that only full resolution shows.
        string row = string.Join(' ', Enumerable.Range(-25_000, 50_001).Select(x => Invariant($"{x / 10.0 + (x & 1)}")));
        Terrain terrain = Read($"ncols 50001\nnrows 2\nxllcenter -25000\nyllcenter 0\ncellsize 1\n{row}\n{row}").Terrain;

        terrain.HeightMeters(1999, 0).Should().BeApproximately(200.9, 1e-3);
        terrain.Points.Should().HaveCount(2 * 4001);
        foreach (int x in (int[])[2001, -5000, 17_000, -19_950])
        {
            terrain.HeightMeters(x, 0).Should().BeApproximately(x / 10.0 + 0.5, 0.501);
        }

        terrain.HeightMeters(24_000, 0).Should().BeApproximately(2000, 3, "nothing is read beyond 20 km");
    }

    [Test]
    public void Rows_beyond_reach_are_not_read() =>
        Read("ncols 2\nnrows 9\nxllcenter 0\nyllcenter -80000\ncellsize 10000\n1 1\n1 1\n1 1\n1 1\nnot read").Terrain.HeightMeters(0, 0).Should().Be(1);

    [TestCase("EPSG:4326")]
    [TestCase("EPSG:32629")]
    public void The_quick_way_to_a_cell_follows_the_projection(string crs)
    {
        var frame = new MapFrame(CoordinateSystem.Parse(crs), North, North.LongitudeDegrees!.Value);
        var finder = new CellFinder((x, y) => frame.ToMap(x, y));

        foreach (var (radius, tolerance) in ((double, double)[])[(3000, 0.001), (10_000, 0.03)])
        {
            Enumerable.Range(0, 36).Select(step => new Position(radius * double.SinPi(step / 18.0), radius * double.CosPi(step / 18.0)))
                .Max(place => Distance(frame.ToLocal(finder.At(place.X, place.Y).Column, finder.At(place.X, place.Y).Row)!.Value, place)).Should().BeLessThan(tolerance);
        }
    }

    [Test]
    public void A_raster_may_be_zipped_or_come_through_a_pipe()
    {
        byte[] bytes = File.ReadAllBytes(PathOf("north-utm-tiled.tif"));
        double expected = TerrainFile.Read(PathOf("north-utm-tiled.tif"), North).Terrain.HeightMeters(300, 100);

        TerrainFile.Read(new TricklingStream(bytes), North).Terrain.HeightMeters(300, 100).Should().Be(expected);
        TerrainFile.Read(new MemoryStream(Bytes.Zip(("dem/a.TIF", bytes))), North).Terrain.HeightMeters(300, 100).Should().Be(expected);
    }

    [TestCase("north-utm-striped.tif")]
    [TestCase("north-degrees-tiled.tif")]
    [TestCase("north-utm-short.tif")]
    [TestCase("north-degrees-big.tif")]
    [TestCase("north-degrees-grid.asc")]
    public void A_mutated_raster_gives_heights_or_our_error_in_little_memory(string name)
    {
        byte[] bytes = File.ReadAllBytes(PathOf(name));
        long most = 0;
        Bytes.SurviveMutations(random => Damage.Of(bytes, random), ReadAndUse, Damage.Count);
        most.Should().BeLessThan(200 << 20);

        void ReadAndUse(Stream stream)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                double.IsFinite(TerrainFile.Read(stream, North).Terrain.HeightMeters(300, 100)).Should().BeTrue();
            }
            finally
            {
                most = Math.Max(most, GC.GetAllocatedBytesForCurrentThread() - before);
            }
        }
    }

    private static TerrainFile Read(string text) => TerrainFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), North);
}
