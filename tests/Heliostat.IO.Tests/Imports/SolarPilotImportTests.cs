using System.Text;
using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.IO.Tests;

[SetCulture("de-DE")]
public sealed class SolarPilotImportTests
{
    private const string Blanks = ",NULL,NULL,NULL,NULL,NULL";
    private const string Layout = $"solarfield.0.layout_data=0,1,1,-20,140,0{Blanks},0,1,99\n1,1,1,0,145,2{Blanks},0,1,101\n1,1,1,20,400,0{Blanks},NULL,NULL,NULL\n0,1,0,0,900,0{Blanks},0,1,99\n";

    private static readonly string[] Rich =
    [
        Layout, "solarfield.0.tht=100", "solarfield.0.template_rule=Even radial distribution", "solarfield.0.accept_min=-30", "solarfield.0.accept_max=100",
        "heliostat.0.helio_name=Near & small", "heliostat.0.width=4", "heliostat.0.cant_method=Off-axis, day and hour", "heliostat.0.cant_hour=-2.5", "heliostat.0.x_gap=0.1",
        "heliostat.1.helio_name=# \"Far\"", "heliostat.1.focus_method=User-defined", "heliostat.1.x_focal_length=500",
        "receiver.0.rec_name=A", "receiver.0.rec_type=Flat plate", "receiver.0.rec_offset_x=5", "receiver.0.rec_elevation=-25", "receiver.0.rec_azimuth=90", "receiver.0.rec_width=8",
        "receiver.2.rec_name=a", "receiver.2.rec_offset_reference=A", "receiver.2.rec_offset_z=30", "receiver.2.therm_loss_load=0.5,0.25,0,0;", "receiver.3.is_enabled=false",
        "land.0.is_bounds_fixed=true", "land.0.max_fixed_rad=500", "land.0.is_bounds_array=TRUE", "land.0.tower_offset_x=1000", "land.0.is_exclusions_relative=1",
        "land.0.inclusions=[POLY][P]500,-600,0[P]1500,-600,0[P]1500,600,0[P]500,600,0", "land.0.exclusions=[POLY][P]100,100,0[P]150,100,0[P]150,150,0",
        "ambient.0.atm_model=User-defined", "ambient.0.atm_coefs=0,0,0,0;0,0,0,0;0.01,0.2,0,0;", "ambient.0.sun_type=Buie CSR", "ambient.0.sun_csr=0.05", "optimize.0.max_iter=200",
    ];

    [Test]
    public void The_layout_of_a_project_reads_alone()
    {
        string path = TestData.Reference("faults/reported/three-heliostats.spt");

        LayoutFile.Read(path).Field.Should().Equal(new Position(-20, 40), new Position(0, 45), new Position(20, 40));
        SolarPilotImport.Read(path).Warnings.Should().ContainMatch("*SolarPILOT's defaults were taken*");
    }

    [TestCase("0,1,1,-20,40,0;0,1,1,20,40,0")]
    [TestCase("0\t1\t1\t-20\t40\t0\r\n0\t1\t1\t20\t40\t0\r\n")]
    [TestCase($"0,-20,40,0{Blanks},0,0,90\n0,20,40,0{Blanks},0,0,90\n")]
    public void A_layout_reads_as_scripts_and_old_versions_save_it(string rows) =>
        LayoutFile.Read(Bytes.Of(Spt([.. Enumerable.Range(0, 900).Select(index => Invariant($"optimize.0.v{index}=1")), $"solarfield.0.layout_data={rows}"])))
            .Field.Should().Equal(new Position(-20, 40), new Position(20, 40));

    [Test]
    public void Hardware_and_land_keep_their_meaning()
    {
        var (project, import) = Import(Rich);
        Plant plant = project.Plant;

        plant.Receivers.Select(receiver => receiver.Center).Should().Equal(new Position(5, 0, 100), new Position(5, 0, 130));
        plant.Receiver.Should().BeOfType<PlateReceiver>().Which.Should().BeEquivalentTo(new { AzimuthDegrees = 90, TiltDegrees = 25, WidthMeters = 8, Aim = AimStrategy.Spread });
        plant.Mirrors.Select(mirror => mirror.Name).Should().Equal("Near & small", "\"Far\"");
        plant.Mirror.AreaM2.Should().BeApproximately(4 * 12.2 * 0.97 - 0.1 * 12.2, 1e-9);
        plant.Mirror.Reflectivity.Should().BeApproximately(0.9025, 1e-12);
        plant.Mirror.SlopeErrorMrad.Should().BeApproximately(3.0665 / 2, 1e-4, "SolarPILOT gives 3.0665 mrad for the reflected ray");
        plant.Mirrors[1].Focus.Should().Be(MirrorFocus.Fixed(500));
        plant.SunShape.Should().Be(new BuieSunShape { CircumsolarRatio = 0.05 });
        project.Evaluation.Attenuation.Transmittance(1000).Should().BeApproximately(0.79, 1e-12);
        project.RequireField().MirrorIndices.Should().Equal(0, 0, 1);
        project.RequireField().AimPoints.Should().BeNull("SolarPILOT aims anew unless it is told to keep them");
        (project.Land.MinRadiusMeters, project.Land.MaxRadiusMeters).Should().Be((100, 500));
        var rules = new LandRules(plant, project.Land);
        (double X, double Y)[] places = [(0, 250), (250, -10), (140, 115), (-200, 60), (60, -200)];
        places.Select(place => rules.Allows(place.X, place.Y)).Should().Equal(true, true, false, false, false);
        import.NotCarriedOver.Where(setting => setting.ChangesResults).Select(setting => setting.Name).Should()
            .Contain(["heliostat.0.x_gap", "receiver.2.therm_loss_load", "receiver.3.is_enabled", "ambient.0.weather_file", "fluxsim.0.aim_method"]);
        import.NotCarriedOver.Where(setting => !setting.ChangesResults).Select(setting => setting.Name).Should().Equal("optimize.0.max_iter");
        new FieldEvaluator(plant, project.Evaluation).EvaluateYear(project.RequireField()).Efficiency.Should().BeInRange(0.4, 0.9);
    }

    [Test]
    public void A_layout_of_the_users_own_keeps_its_templates_and_aims()
    {
        var (project, import) = Import(
            Layout, "solarfield.0.tht=100", "solarfield.0.layout_method=User-defined", "fluxsim.0.aim_method=Keep existing", "heliostat.0.width=4", "heliostat.1.width=6");

        project.RequireField().MirrorIndices.Should().Equal(0, 1, 1);
        project.RequireField().AimPoints.Should().Equal(new Position(0, 1, 99), new Position(0, 1, 101), null);
        project.Plant.Tower.HeightMeters.Should().Be(100 + project.Plant.Mirror.PivotHeightMeters);
        import.Warnings.Should().ContainMatch("*left out*");
    }

    [Test]
    public void The_weather_inside_a_project_becomes_its_year()
    {
        var start = new DateTimeOffset(2011, 1, 1, 0, 30, 0, TimeSpan.FromHours(-8));
        var hours = Enumerable.Range(0, 8760).Select(hour => start.AddHours(hour)).Select(time => (Time: time, Dni: SolarEphemeris.Locate(time, 34.867, -116.783).IsUp ? 700 : 0)).ToArray();

        var (project, _) = Import("ambient.0.wf_data=" + string.Concat(hours.Select(hour => Invariant($"[P]{hour.Time.Day},{hour.Time.Hour},{hour.Time.Month},{hour.Dni},21.5,0.95,3.5,1"))));

        WeatherSeries weather = project.Plant.Site.Weather!;
        weather.AnnualDniKWhPerM2.Should().BeApproximately(hours.Sum(hour => hour.Dni) / 1000.0, 1e-6);
        weather.Records.ElementAt(12).Should().BeEquivalentTo(new { AirCelsius = 21.5, WindMPerS = 3.5 });
        project.Warnings.Concat(weather.Warnings).Should().BeEmpty();
    }

    [TestCase("solarfield.0.tht=1,5", "p.spt, line 4: solarfield.0.tht has \"1,5\" where it needs a number*")]
    [TestCase("receiver.0.rec_type=Dome", "*receiver.0.rec_type is \"Dome\"; it must be*Flat plate*")]
    [TestCase("heliostat.0.width=-2", "p.spt: Its values make no valid project: heliostat.width is -2*")]
    [TestCase("receiver.0.rec_name=A|receiver.0.rec_offset_reference=A", "*rec_offset_reference*circle*")]
    [TestCase("solarfield.0.tht=100|solarfield.0.tht=120", "*line 6*given twice*line 4*")]
    [TestCase("solarfield.0.layout_data=0,1,1,5,80,0\n0,1,1,9,x,0", "p.spt, line 5*")]
    public void A_wrong_value_is_refused_by_name(string variables, string message) =>
        FluentActions.Invoking(() => SolarPilotImport.Read(Bytes.Of(Spt(variables.Split('|'))), "p.spt")).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void An_edited_project_is_not_written_over()
    {
        using var scratch = new Scratch();
        var import = SolarPilotImport.Read(Bytes.Of(Spt(Layout)), "p.spt");
        import.Write(scratch.Folder).Should().Equal(import.Write(scratch.Folder));
        File.WriteAllText(scratch["project.json"], "mine");

        import.Invoking(again => again.Write(scratch.Folder)).Should().Throw<InvalidFileException>().WithMessage("*left as it is*");
        File.ReadAllText(scratch["project.json"]).Should().Be("mine");
    }

    [Test]
    public void Damaged_files_are_refused_or_read() =>
        Bytes.SurviveMutations(random => Bytes.Mutated(Encoding.UTF8.GetBytes(Spt(Rich)), random), stream => SolarPilotImport.Read(stream, "p.spt"), Damage.Count);

    /// <summary>These stay well-formed XML, and so reach the translation.</summary>
    [Test]
    public void Wild_values_are_refused_or_read()
    {
        string[] names =
        [
            .. Rich.Select(variable => variable[..variable.IndexOf('=', StringComparison.Ordinal)]), "heliostat.0.n_cant_x", "heliostat.0.n_cant_y", "heliostat.0.cant_day", "heliostat.0.reflect_ratio",
            "ambient.0.latitude", "ambient.0.time_zone", "ambient.0.wf_data", "financial.0.rec_cost_exp", "receiver.0.rec_height", "land.0.is_bounds_scaled", "solarfield.0.q_des",
        ];
        string[] values = ["0", "1", "-1", "1e15", "-1e15", "1e-300", "NaN", "", "2.5", "[POLY][P]", "[POLY][P]1,1", "[P]1,1,1,1,1,1,1", ";", "A", "\u2028"];

        Bytes.SurviveMutations(Wild, stream => SolarPilotImport.Read(stream, "p.spt"), Damage.Count);

        byte[] Wild(Random random)
        {
            string[] changed = [.. random.GetItems(names, 2).Distinct()];
            return Encoding.UTF8.GetBytes(Spt(
                [.. Rich.Where(variable => !changed.Contains(variable.Split('=')[0])), .. changed.Select(name => $"{name}={values[random.Next(values.Length)]}")]));
        }
    }

    private static (Project Project, SolarPilotImport Import) Import(params string[] variables)
    {
        using var scratch = new Scratch();
        var import = SolarPilotImport.Read(Bytes.Of(Spt(variables)), "p.spt");
        return (ProjectFile.Read(import.Write(scratch.Folder)[0]), import);
    }

    /// <summary>Each variable is <c>component.instance.name=value</c>, and takes two lines.</summary>
    private static string Spt(params string[] variables) => "<data>\n<version>1.4</version>\n" + string.Concat(
        from variable in variables
        let pair = variable.Split('=', 2)
        let name = pair[0].Split('.')
        select $"<variable><component>{name[0]}</component><instance>{name[1]}</instance><varname>{name[2]}</varname>\n<units/><value>{pair[1]}</value></variable>\n") + "</data>\n";
}
