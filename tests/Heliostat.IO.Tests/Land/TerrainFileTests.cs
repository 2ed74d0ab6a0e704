using System.Text;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

public class TerrainFileTests
{
    private static readonly Site Tower = new() { LatitudeDegrees = 45, LongitudeDegrees = 10 };

    [TestCase("-100 -100 -10\n100 -100 -10\n0 100 10")]
    [TestCase("1,-100,-10\n2,100,10\n3,0,0\n100,0,0")]
    [TestCase("Survey\nid;Northing (m);Easting (m);Elevation (cm)\n1;-100;-100;-1000\n2;-100,0;100;-1000\n3;100;0;1000")]
    public void Points_give_the_ground_between_them(string text)
    {
        TerrainFile file = Read(text);
        file.Terrain.HeightMeters(10, 50).Should().BeApproximately(5, 1e-6);
        file.Warnings.Should().BeEmpty();
    }

    [Test]
    public void Degrees_are_projected_and_their_heights_counted_from_the_tower()
    {
        TerrainFile file = Read("lat,lon,alt\n44.99,9.99,490\n44.99,10.01,490\n45.01,10,510");
        file.Terrain.HeightMeters(0, 0).Should().BeApproximately(0, 1e-9);
        file.Terrain.HeightMeters(0, 555.66).Should().BeApproximately(5, 0.001);
        file.Warnings.Should().ContainSingle().Which.Should().Contain("at 500 m");
    }

    [TestCase("-100,-100,561\n100,-100,561\n0,100,561", "*z = 561 m*above sea level*")]
    [TestCase("-100,50,561\n100,50,561\n0,300,570", "*z = 561 m*above sea level*")]
    [TestCase("-100,-100,1\n100,-100,1\n0,0,-9999\n5,5,NaN\n0,100,1", "*line 3 and 1 more: *missing-value code*")]
    public void Doubtful_heights_get_a_warning(string text, string warning) => Read(text).Warnings.Should().ContainSingle().Which.Should().Match(warning);

    [TestCase("x,y\n1,2", "*line 1: A terrain needs a column of heights*")]
    [TestCase("1,2\n3,4", "*must have the 3 columns*")]
    [TestCase("0,0,0\n1,1,0\n2,2,0", "terrain: *one line*")]
    [TestCase("0,0,0\n1,0,high\n2,2,0", "*line 2, column 3: z is \"high\"*")]
    public void A_fault_is_named(string text, string message) => FluentActions.Invoking(() => Read(text)).Should().Throw<InvalidFileException>().WithMessage(message);

    [TestCase("x,y,z\n-100,-100,-10\n100,-100,-10\n0,100,10\n5,5,1\n")]
    [TestCase("lat,lon,alt\n44.99,9.99,490\n44.99,10.01,490\n45.01,10,510\n")]
    public void A_mutated_file_gives_a_terrain_or_our_error(string text) =>
        Bytes.SurviveMutations(random => Bytes.Mutated(Encoding.UTF8.GetBytes(text), random), stream => TerrainFile.Read(stream, Tower), 500);

    private static TerrainFile Read(string text) => TerrainFile.Read(Bytes.Of(text), Tower);
}
