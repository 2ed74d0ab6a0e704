using Heliostat.Core;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public class LayoutFormsTests
{
    private static readonly Position[] Flat = [new(-10.5, 60), new(20, 75.25), new(3, -90)];
    private static readonly Position[] Sloping = [new(-10.5, 60, 1), new(20, 75.25, 2.5), new(3, -90, -1)];

    [TestCase("-10.5,60\n20,75.25\n3,-90")]
    [TestCase("x,y\r\n-10.5,60\r\n\r\n20,75.25,,\r\n,\r\n3,-90\r\n\r\n")]
    [TestCase("-10,5;60\r20;75,25\r3;-90")]
    [TestCase("  -10,5   60\n   20     75,25\n 3 \t -90")]
    [TestCase("North field of 2024\n\nY (m)\tX (m)\n60\t-10.5\n75.25\t20\n-90\t3")]
    [TestCase("My layout\n-10.5,60\n20,75.25\n3,-90")]
    [TestCase("sep=;\nEAST;NORTH\n[m];[m]\n-10,5;60\n20;75,25\n3;-90")]
    [TestCase("\"Loc. X\n[m]\",\"Loc. Y\n[m]\"\n\"-10,5\",60\n20,\"75,25\"\n3,-90")]
    [TestCase("Pos-x,Pos-y,Aim-x,Aim-y\n-10.5,60,NULL,NaN\n20,75.25,,\n3,-90")]
    [TestCase("# x y\n-10.5 60\n# the east\n20 75.25\n3 -90")]
    [TestCase("Loc. X (m) Loc. Y (m)\n-10.5 60\n20 75.25\n3 -90")]
    [TestCase("x坐标 (m),y坐标 (m)\n-10.5,60\n20,75.25\n3,-90")]
    [TestCase("XPOS,posY\n-10.5,60\n20,75.25\n3,-90")]
    [TestCase("x_cm,y [mm]\n-1050,60000\n2000,75250\n300,-90000")]
    [TestCase(",x,y,z\n0,-10.5,60,\n1,20,75.25,\n2,3,-90,")]
    [TestCase("x,y\n-----,-----\n-10.5,60\nx,y\n20,75.25\n3,-90")]
    [TestCase("Easting,Northing,x,y,x error\n5,6,-10.5,60,1\n7,8,20,75.25,1\n9,1,3,-90,1")]
    [TestCase("x,y,note\n-10.5,60,\"cracked,\nto mend\"\n20,75.25\n3,-90,5\" bolt")]
    [TestCase("```csv\nx,y\n-,-\n-10.5,60\n20,75.25\n3,-90\n```")]
    [TestCase(",,-10.5,60\n,,20,75.25\n,,3,-90")]
    [TestCase("m,m\n-10.5,60\n20,75.25\n3,-90")]
    public void Plain_tables_give_the_clean_result_without_a_warning(string text) => ShouldRead(text, Flat, null);

    [TestCase("-10.5,60,1\n20,75.25,2.5\n3,-90,-1")]
    [TestCase("0,-10.5,60,1\n0,20,75.25,2.5\n0,3,-90,-1")]
    [TestCase("Elevation,Northing,Easting\n1,60,-10.5\n2.5,75.25,20\n-1,-90,3")]
    [TestCase("0,1,1,-10.5,60,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,\n0,1,1,20,75.25,2.5,NaN,NaN,NULL,NULL,NULL,NULL,NULL,NULL,\n0,1,1,3,-90,-1,,,,,,,,")]
    [TestCase("0\t-10.5\t60\t1\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\n0\t20\t75.25\t2.5\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\n0\t3\t-90\t-1\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL\tNULL")]
    [TestCase("Template,Enabled,In layout,Loc. X,Loc. Y,Loc. Z,Focal X,Cant i,Aim X,\n,,,[m],[m],[m],[m],<i>,[m],\nT 1,True,1,-10.5,60,1,NULL,NULL,NULL,\nT 1,True,1,20,75.25,2.5,NULL,NULL,NULL,\nT 1,True,1,3,-90,-1,NULL,NULL,NULL,")]
    public void Forms_with_heights_are_recognised(string text) => ShouldRead(text, Sloping, null);

    [TestCase("id,x,y\n7,-10.5,60\n08,20,75.25\n9,3,-90", "7|08|9")]
    [TestCase("1,-10.5,60\n2,20,75.25\n3,3,-90", "1|2|3")]
    [TestCase("A,-10.5,60\nB 2,20,75.25\nC,3,-90", "A|B 2|C")]
    [TestCase("-10.5,60,A\n20,75.25,B\n3,-90,C", "A|B|C")]
    [TestCase("No.,x,y,Heliostat name\n1,-10.5,60,5E10\n2,20,75.25,\n3,3,-90,Süd", "5E10||Süd")]
    [TestCase("Heliostat ID,x,y\n#1,-10.5,60\n#2,20,75.25\n#3,3,-90", "#1|#2|#3")]
    [TestCase("Kennung;x;y\nA;-10,5;60\nB;20;75,25\nC;3;-90", "A|B|C")]
    [TestCase("# x y\n1 -10.5 60\n2 20 75.25\n3 3 -90", "1|2|3")]
    [TestCase("name x y\n\"A 1\" -10.5 60\nB  20\t75.25\n\"C\"\t3 -90", "A 1|B|C")]
    public void Names_are_kept(string text, string names) => ShouldRead(text, Flat, null).Names.Should().Equal(names.Split('|'));

    [TestCase("0,0\n-10.5,60\n20,75.25\n3,-90", "*line 1: A row at the tower's foot*")]
    [TestCase("10,-10.5,60\n25,20,75.25\n12,3,-90", "*taken as id,x,y rather than x,y,z*")]
    [TestCase("0,-10.5,60,0\n1,20,75.25,0\n1,3,-90,0", "*line 2 and 1 more: *more than one heliostat template*")]
    [TestCase("x,y,focal length\n-10.5,60,90\n20,75.25,95\n3,-90,99", "*focal lengths are not used*")]
    [TestCase("x,y,aim x,aim y\n-10.5,60,NULL,NULL\n20,75.25,0,0\n3,-90,0,0", "*aim points are not used*")]
    [TestCase("x,y,Pivot Height\n-10.5,60,4\n20,75.25,4\n3,-90,4", "*\"Pivot Height\" is not used*")]
    [TestCase("0,1,1,-10.5,60,0\n0,0,1,5,5,0\n0,1,0,9,9,0\n0,1,1,20,75.25,0\n0,1,1,3,-90,0", "*line 2 and 1 more: *disabled*")]
    [TestCase("#5,50\n-10.5,60\n20,75.25\n3,-90", "*line 1: Numbers above the table*")]
    [TestCase("Count,3\n-10.5,60\n20,75.25\n3,-90", "*line 1: *passed over*")]
    [TestCase("a,b\n-10.5,60\n20,75.25\n3,-90", "*line 1: *taken as x,y.")]
    [TestCase("x,y\n-10.5,60\n#5,50\n20,75.25\n3,-90", "*line 3: *commented out*")]
    [TestCase("x,y\n-10.5,60\n20,75.25\n3,-90\n\nChecked in May", "*line 6: Text or totals*")]
    [TestCase("name,x,y\nA,-10.5,60\nB,20,75.25\nC,3,-90\nTotal,12.5,45.25", "*line 5: Text or totals*")]
    [TestCase("latitude,longitude\n37.4,-6.2\nx,y\n-10.5,60\n20,75.25\n3,-90", "*line 2: Numbers above the header*")]
    public void What_is_left_out_or_in_doubt_gets_one_warning(string text, string warning) => ShouldRead(text, Flat, warning);

    [Test]
    public void A_row_of_mirrors_at_whole_metres_is_x_y_z_with_a_word_of_doubt() =>
        ShouldRead("0,50,0\n15,50,0\n30,50,0", [new(0, 50), new(15, 50), new(30, 50)], "*taken as x,y,z rather than id,x,y*");

    [TestCase("Name;Position (m)\nA;-10,5 60 1\nB;20 75,25 2,5\nC;3 -90 -1")]
    [TestCase("A;-10.5 60 1\nB;20 75.25 2.5\nC;3 -90 -1")]
    [TestCase("id,xyz\n1,\"(-10.5, 60, 1)\"\n2,\"(20, 75.25, 2.5)\"\n3,\"(3, -90, -1)\"")]
    [TestCase("id\tlocation [cm]\n1\t[-1050,6000,100]\n2\t[2000,7525,250]\n3\t[300,-9000,-100]")]
    [TestCase("WKT,Name\n\"POINT Z (-10.5 60 1)\",A\n\"POINT Z (20 75.25 2.5)\",B\n\"POINT Z (3 -90 -1)\",C")]
    [TestCase("id,North East Up\nA,60 -10.5 1\nB,75.25 20 2.5\nC,-90 3 -1")]
    [TestCase("3\n-10.5 60 1\n20 75.25 2.5\n3 -90 -1")]
    [TestCase("-10.5,60,1,NaN,NaN\n20,75.25,2.5,NaN,NaN\n3,-90,-1,NaN,NaN")]
    public void A_point_in_one_cell_a_count_and_empty_columns_change_nothing(string text) => ShouldRead(text, Sloping, null);

    [TestCase("-10 60,5\n-20 75,5", -10)]
    [TestCase("1 2,-10,60.5\n1 3,-20,75.5", -10)]
    [TestCase("x;y;note\n-10;60,5;1.5 2.5\n-20;75,5;3.5 4.5", -10)]
    public void Spaces_in_other_cells_make_no_point(string text, double x) => LayoutFile.Read(Bytes.Of(text)).Field[0].Should().Be(new Position(x, 60.5));

    [Test]
    public void Feet_are_converted() => ShouldRead("x,y\nft,ft\n100,1000", [new(30.48, 304.8)], null);

    [Test]
    public void Seven_bare_columns_are_those_of_solsticepy()
    {
        var layout = LayoutFile.Read(Bytes.Of("-10.5,60,1,90,0,0,62\n20,75.25,2.5,95,0,0,62\n3,-90,-1,99,0,0,62"));
        layout.Field.Should().Equal(Sloping);
        layout.Warnings.Should().HaveCount(2).And.ContainMatch("*focal*").And.ContainMatch("*aim*");
    }

    [TestCase("x,y\n1,50\n\n2,abc\n3,70", 4, 2, "y is \"abc\"*")]
    [TestCase("x,y\n1,50\nNaN,NaN\n3,70", 3, 1, "x is \"NaN\"*")]
    [TestCase("x,y\n1,50\n#DIV/0!,60", 3, 1, "x is \"#DIV/0!\"*")]
    [TestCase("x,y\n1,50\n-,-", 3, 1, "x is \"-\"*")]
    [TestCase("1O.5,50\n2,60\n3,70", 1, 1, "x is \"1O.5\"*")]
    [TestCase(",50\n2,60\n3,70", 1, 1, "x is missing*")]
    [TestCase("about 5,50,0\n2.5,60,0\n3.5,70,0", 1, 1, "x is \"about 5\"*")]
    [TestCase("x,y,z\n1,50,2\n2,60", 3, 3, "z is missing*")]
    [TestCase("1.5,50\n2,60\n3", 3, 2, "y is missing*")]
    [TestCase("name,x,y\nA,1,50\nLost,,\nC,3,70", 3, 2, "\"Lost\" stands among the rows*")]
    [TestCase("x,y\n1,5,50,5\n2,5,60,5", 2, 3, "*save the file with semicolons*")]
    [TestCase("x y z id\n1 50 0 1\n2 0 2", 3, null, "The row has 3 cells but the first has 4*")]
    [TestCase("x,y\n10,50\n20,60\n10.0,50.0", 4, null, "*line 2 and line 4 stand on one spot*")]
    [TestCase("x,y\n512345,4123456", 1, null, "*map coordinates*LayoutFileOptions.Site*")]
    [TestCase("x,y\n1,50\n512345,4123456", 3, null, "*more than 1,000 km*")]
    [TestCase("4\n1,50\n2,60\n3,70", 1, null, "*not the number of points either, which is 3*")]
    [TestCase("A,1.5 50 0\nB,2.5 60\nC,3.5 70 0", 2, 2, "*must hold 3 numbers*")]
    [TestCase("x (rad),y (rad)\n1,2", 1, 1, "The unit of x is \"rad\"*")]
    [TestCase("x,y,X\n1,2,3", 1, 3, "*name the same coordinate*")]
    [TestCase("lat,lon\n37.4,-6.2", 1, null, "*longitude and latitude*")]
    [TestCase("radius,azimuth\n100,30\n120,40", 1, null, "*must name a column x*")]
    [TestCase("x,y,enabled\n1,50,maybe", 2, 3, "The flag is \"maybe\"*")]
    [TestCase("1.5,2,3,4,5\n6,7,8,9,10", 1, null, "*5 columns*")]
    [TestCase("hello", 1, null, "No row holds two numbers*")]
    [TestCase("x,y\n", null, null, "*no heliostat*")]
    public void A_fault_is_named_with_its_line_and_column(string text, int? line, int? column, string problem)
    {
        InvalidFileException error = FluentActions.Invoking(() => LayoutFile.Read(Bytes.Of(text), "field.csv")).Should().Throw<InvalidFileException>().Which;
        error.Message.Should().Match($"field.csv*: {problem}");
        (error.FileName, error.Line, error.Column).Should().Be(("field.csv", line, column));
    }

    [TestCase("sam_9339.csv", 9339, false, 0)]
    [TestCase("ps10.csv", 624, true, 0)]
    [TestCase("nsttf.csv", 218, true, 2)]
    [TestCase("wang2020.csv", 522, false, 2)]
    [TestCase("copylot_8661.csv", 8661, false, 0)]
    [TestCase("dunhuang_terrain.csv", 11915, false, 0)]
    [TestCase("dunhuang_placeholder_row.csv", 11915, false, 1)]
    public void Real_layouts_load(string name, int count, bool hasNames, int warnings)
    {
        var layout = LayoutFile.Read(TestData.Public("layouts/" + name));
        (layout.Field.Count, layout.Field.Names is not null).Should().Be((count, hasNames));
        layout.Warnings.Should().HaveCount(warnings);
    }

    private static Field ShouldRead(string text, Position[] expected, string? warning)
    {
        var layout = LayoutFile.Read(Bytes.Of(text));
        layout.Field.Should().Equal(expected);
        if (warning is null)
        {
            layout.Warnings.Should().BeEmpty();
        }
        else
        {
            layout.Warnings.Should().ContainSingle().Which.Should().Match(warning);
        }

        return layout.Field;
    }
}
