using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class SolTraceExportTests
{
    private static readonly SunPosition Sun = SunPosition.FromDegrees(130, 45);
    private static readonly Field Pair = new([new(20, 70), new(-30, 90)]);

    private static readonly Plant Plant = Plant.Cruz2018 with
    {
        Receiver = new PlateReceiver { Outline = PlateOutline.Ellipse, WidthMeters = 4, HeightMeters = 4, AzimuthDegrees = 10, TiltDegrees = 30, Name = "a\tb\nc" },
        OtherReceivers = [new CylinderReceiver { HeightMeters = 5, DiameterMeters = 4, Center = new Position(50, 0, 80) }],
        Mirror = new Mirror { WidthMeters = 8, HeightMeters = 6, Reflectivity = 0.9, Facets = new() { Columns = 3, Rows = 2, GapMeters = 0.1, Canting = Canting.OffAxis(Sun) } },
    };

    [Test]
    public void Each_facet_sends_the_sun_that_it_is_canted_for_to_the_receiver_with_its_width_nearly_level()
    {
        string[][] facets = [.. Elements(Pair.WithReceiverIndices([0, 0])).Where(fields => fields[27] != "black")];

        facets.Should().HaveCount(12);
        foreach (double[] numbers in facets.Select(fields => fields[1..8].Select(Number).ToArray()))
        {
            Vec3 origin = new(numbers[0], numbers[1], numbers[2]), normal = (new Vec3(numbers[3], numbers[4], numbers[5]) - origin).Normalized();
            (new Vec3(0, 0, 100) - origin).Cross(2 * normal.Dot(Sun.Direction) * normal - Sun.Direction).Length.Should().BeLessThan(1e-8);

            // SolTrace's own Euler angles.
            double alpha = Math.Atan2(normal.X, normal.Z), beta = Math.Asin(normal.Y), gamma = double.DegreesToRadians(numbers[6]);
            (-Math.Sin(alpha) * Math.Cos(gamma) + Math.Cos(alpha) * Math.Sin(beta) * Math.Sin(gamma)).Should().BeApproximately(0, 0.02);
        }

        facets.Sum(fields => Number(fields[9]) * Number(fields[10])).Should().BeApproximately(2 * Plant.Mirror.AreaM2, 1e-9);
    }

    [Test]
    public void Absorbing_surfaces_come_first_and_names_stay_in_their_field()
    {
        string[][] elements = Elements(Pair);
        elements.Should().HaveCount(2 * 7 + 5).And.OnlyContain(fields => fields.Length == 30);
        elements[^5..].Select(fields => $"{fields[8]}{fields[17]} {fields[29]}").Should().Equal("cf a b c", "lt receiver", "cf back of a b c", "cf top of receiver", "cf bottom of receiver");
    }

    [Test]
    public void A_defocused_mirror_is_black_and_the_others_carry_their_attenuation() =>
        Lines(Pair.WithReceiverIndices([0, 0]).WithDefocused([true, false])).Where(line => line.StartsWith("OPTICAL\t", StringComparison.Ordinal)).Select(line => Number(line.Split('\t')[5]))
            .Should().Equal([0, 0, 0, 0, 0.9 * 0.9774, 0], (a, b) => Math.Abs(a - b) < 1e-9);

    [Test]
    public void What_SolTrace_lacks_is_named()
    {
        SolTraceExport.Create(new FieldEvaluator(Plant with { Tower = Plant.Tower with { DiameterMeters = 5 } }), Pair, Sun).Warnings.Should().ContainMatch("The tower's shadow*");
        FluentActions.Invoking(() => SolTraceExport.Create(new FieldEvaluator(Plant with { Receiver = Plant.Receiver with { HeightMeters = 3 } }), Pair, Sun))
            .Should().Throw<InvalidInputException>().WithMessage("*elliptical*");
    }

    [Test]
    public void SAM_and_SolarPILOT_name_what_they_cannot_carry()
    {
        Plant plant = Plant with { OtherReceivers = [], Mirror = Plant.Mirror with { Focus = MirrorFocus.Banded([100, 150]) } };
        new SolarPilotExport(plant, Pair).Warnings.Should().ContainMatch("*round aperture*").And.ContainMatch("*no facets*").And.ContainMatch("*focal bands*");
        SamExport.Create(new FieldEvaluator(plant), Pair).Warnings.Should().ContainMatch("*round aperture*").And.ContainMatch("*canting*").And.ContainMatch("*focal bands*");
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[][] Elements(Field field) => [.. Lines(field).Where(line => line.StartsWith("1\t", StringComparison.Ordinal)).Select(line => line.Split('\t'))];

    private static string[] Lines(Field field)
    {
        using var folder = new Scratch();
        return File.ReadAllLines(SolTraceExport.Create(new FieldEvaluator(Plant), field, Sun).Write(new OutputFolder(folder.Folder)).Single());
    }
}
