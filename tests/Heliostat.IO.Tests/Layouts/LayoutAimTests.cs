using System.Text;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

public sealed class LayoutAimTests
{
    [TestCase("x,y,z,aimX,aimY,aimZ\n10,90,0,1,2,103\n20,90,0,,,")]
    [TestCase("x;y;aim_z;aim_y;aim_x\n10;90;103;2;1\n20;90;NaN;NaN;NaN")]
    [TestCase("x,y,z,focal length,aim x,aim y,aim z\nm,m,m,m,m,m,cm\n10,90,0,140,1,2,10300\n20,90,0,140,,,")]
    [TestCase("Pos-x,Pos-y,Pos-z,Aim-x,Aim-y,Aim-z\n10,90,0,1,2,103\n20,90,0,NULL,NULL,NULL")]
    [TestCase("0,1,1,10,90,0,NULL,NULL,NULL,NULL,NULL,1,2,103\n0,1,1,20,90,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL")]
    [TestCase("10,90,0,140,1,2,103\n20,90,0,140,nan,nan,nan")]
    public void Aim_points_are_read_in_every_spelling(string text)
    {
        LayoutFile file = Read(text);

        file.Field.AimPoints.Should().Equal(new Position(1, 2, 103), null);
        file.Warnings.Should().NotContainMatch("*aim*");
    }

    [Test]
    public void A_field_with_aims_reads_back_to_the_same_bits()
    {
        Field field = new Field([new(0.1, 90), new(20, 90), new(40, 90)], ["a", "b", "c"])
            .WithAimPoints([new Position(1.0 / 3, 2, 103), null, new Position(0, 0, 99)]).WithDefocused([false, false, true]);
        using var stream = new MemoryStream();
        LayoutFile.Write(stream, field);

        Field read = Read(Encoding.UTF8.GetString(stream.ToArray())).Field;

        read.AimPoints.Should().Equal(field.AimPoints);
        read.Defocused.Should().Equal(field.Defocused);
        read.Names.Should().Equal(field.Names);
    }

    [Test]
    public void Unless_asked_for_the_columns_are_unused_with_a_warning()
    {
        LayoutFile file = Read("x,y,aimX,aimY,aimZ,defocused\n10,90,1,2,103,0\n20,90,1,2,103,1", aims: false);

        (file.Field.AimPoints, file.Field.Defocused).Should().Be((null, null));
        file.Warnings.Should().ContainMatch("*aim points are not used*layout.aims*").And.ContainMatch("*defocus marks are not used*");
    }

    [TestCase("x,y\n10,90", "*aimX, aimY and aimZ*none*")]
    [TestCase("x,y,aimX,aimY\n10,90,1,2", "*aimX, aimY and aimZ*\"aimY\"*")]
    [TestCase("x,y,aimX,aimY,aimZ\n10,90,1,,103", "*line 2*only partly given*")]
    [TestCase("x,y,aimX,aimY,aimZ\n10,90,1,2,high", "*line 2*aimZ*")]
    [TestCase("x,y,defocused\n10,90,2", "*line 2*defocused is \"2\"*")]
    public void Aims_that_cannot_be_read_are_refused(string text, string message) =>
        FluentActions.Invoking(() => Read(text)).Should().Throw<InvalidFileException>().WithMessage(message);

    private static LayoutFile Read(string text, bool aims = true) =>
        LayoutFile.ReadWith(new MemoryStream(Encoding.UTF8.GetBytes(text)), "layout", new LayoutFileOptions { UseAims = aims });
}
