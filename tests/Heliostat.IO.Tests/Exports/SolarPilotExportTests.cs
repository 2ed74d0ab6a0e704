using Heliostat.Core;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class SolarPilotExportTests
{
    private static readonly Plant Plant = SmallPlant.Plant with { Mirror = SmallPlant.Plant.Mirror with { PivotHeightMeters = 0 } };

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

    [Test]
    public void A_heliostat_due_south_stands_aside_by_what_six_decimals_keep() =>
        Rows(Plant, new Field([new(0, -100), new(-1e-14, -120), new(0, 100)])).Select(row => row.Split(',')[3]).Should().Equal("1E-06", "1E-06", "0");

    [Test]
    public void Aims_at_a_cylinder_s_axis_are_written_from_the_pivots_with_the_way_to_keep_them()
    {
        Plant plant = SmallPlant.Plant with { Receiver = Plant.Receiver with { Aim = AimStrategy.Center } };

        Rows(plant, SmallPlant.Field)[0].Should().Be("0,1,1,90,95,0,NULL,NULL,NULL,NULL,NULL,0,0,57");
        new SolarPilotExport(plant, SmallPlant.Field).Warnings.Should().ContainMatch("*\"Keep existing\" before the import*all 12 heliostats.");
    }

    [Test]
    public void Given_aims_and_defocus_marks_are_written_from_under_the_receiver()
    {
        Plant plant = SmallPlant.Plant with { Tower = SmallPlant.Plant.Tower with { XMeters = 10, YMeters = 20 } };
        Field field = new Field([new(10, 120), new(10, -80)]).WithAimPoints([new Position(10.5, 22, 61), null]).WithDefocused([false, true]);

        Rows(plant, field).Should().Equal("0,1,1,0,100,0,NULL,NULL,NULL,NULL,NULL,0.5,2,58", "0,0,1,1E-06,-100,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL");
        new SolarPilotExport(plant, field).Warnings.Should().ContainMatch("*Keep existing*").And.ContainMatch("*count from (10, 20).");
    }

    [Test]
    public void Several_designs_are_refused()
    {
        FluentActions.Invoking(() => new SolarPilotExport(Plant with { OtherMirrors = [Plant.Mirror] }, SmallPlant.Field))
            .Should().Throw<InvalidInputException>().WithMessage("The SolarPILOT export takes one heliostat design, and this plant has 2.*");
        FluentActions.Invoking(() => new SolarPilotExport(Plant, new Field([new(0, 100)]).WithMirrorIndices([1]))).Should().Throw<InvalidInputException>();
    }

    [Test]
    public void What_arrives_whole_gets_no_warning()
    {
        new SolarPilotExport(Plant, SmallPlant.Field).Warnings.Should().BeEmpty();
        new SolarPilotExport(Plant with { Receiver = SmallPlant.Plate with { Aim = AimStrategy.Center } }, SmallPlant.Field).Warnings.Should().BeEmpty();
    }

    [Test]
    public void What_is_lost_gets_a_warning_that_says_what_to_enter()
    {
        WarningOf(Plant with { Mirror = Plant.Mirror with { Focus = MirrorFocus.Flat } }).Should().Match("*focusing type to \"Flat\".");
        WarningOf(Plant with { Mirror = Plant.Mirror with { Focus = MirrorFocus.Fixed(120.5) } }).Should().Match("*\"User-defined\" with a focal length of 120.5 m.");
        WarningOf(Plant with { Receiver = Plant.Receiver with { Aim = AimStrategy.Spread } }).Should().Match("*spread aim points are not exported*");
        WarningOf(Plant with { Receiver = Plant.Receiver with { FluxLimit = new() { KWPerM2 = 900 } } }).Should().Match("*aims under the flux limit*not exported*");
        new SolarPilotExport(Plant, new Field([new(1, 1), new(0, 50)])).Warnings.Should().ContainSingle().Which.Should().Match("*under the receiver, which is 1 of these 2.");

        static string WarningOf(Plant plant) => new SolarPilotExport(plant, SmallPlant.Field).Warnings.Single();
    }

    private static string[] Rows(Plant plant, Field field)
    {
        using var folder = new Scratch();
        return File.ReadAllLines(new SolarPilotExport(plant, field).Write(new OutputFolder(folder.Folder)).Single());
    }
}
