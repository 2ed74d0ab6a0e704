using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>A SolarPILOT project (<c>.spt</c>) as one of ours: its site, weather, tower, receivers, heliostats, land, costs and layout. Immutable.</summary>
/// <example><c>Project project = ProjectFile.Read(SolarPilotImport.Read("plant.spt").Write("plant")[0]);</c></example>
public sealed partial class SolarPilotImport
{
    private const string ProjectName = "project.json";
    private const string LayoutName = "layout.csv";
    private const int DefaultsNamed = 6;

    private readonly OrderedDictionary<string, byte[]> _files = [];
    private readonly List<string> _warnings = [];

    private SolarPilotImport(MapFile file)
    {
        var spt = SptFile.Read(file);
        try
        {
            JsonObject project = Translate(spt);
            NotCarriedOver = [.. spt.Components.SelectMany(component => component.Skipped()).OrderBy(setting => !setting.ChangesResults)];
            _files.Insert(0, ProjectName, Encoding.UTF8.GetBytes($"{Preamble()}{ImportedJson.Of(project)}\n"));
        }
        catch (InvalidInputException failure) when ((failure as InvalidFileException)?.FileName != file.Name)
        {
            throw file.Error($"Its values make no valid project: {PlaceInProject().Replace(failure.Message, "")}", cause: failure);
        }

        if (spt.Components.SelectMany(component => component.Defaulted).ToArray() is [_, ..] missing)
        {
            string more = missing.Length > DefaultsNamed ? Invariant($" and {missing.Length - DefaultsNamed} more") : "";
            _warnings.Add($"{file.Name}: SolarPILOT's defaults were taken for what the file lacks: {string.Join(", ", missing.Take(DefaultsNamed))}{more}.");
        }
    }

    /// <summary>The heliostats; null if the project was saved without a layout.</summary>
    public Field? Field { get; private set; }

    /// <summary>Each setting that was left out or approximated, those that change results first.</summary>
    public IReadOnlyList<SkippedSetting> NotCarriedOver { get; }

    /// <summary>Rows of the layout that were left out, and variables that the file lacks.</summary>
    public IReadOnlyList<string> Warnings => _warnings.AsReadOnly();

    /// <summary>Reads a project of up to 256 MB.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="InvalidFileException">The file is missing, is no SolarPILOT project, or describes no possible plant.</exception>
    public static SolarPilotImport Read(string path)
    {
        using var file = MapFile.Open(path, MapFile.MaxHeldBytes);
        return new SolarPilotImport(file);
    }

    /// <summary>Reads a project of up to 256 MB.</summary>
    /// <param name="stream">Read from its position, and left open.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidFileException">The content is no SolarPILOT project, or describes no possible plant.</exception>
    public static SolarPilotImport Read(Stream stream, string name = "project")
    {
        using var file = MapFile.Open(stream, name, MapFile.MaxHeldBytes);
        return new SolarPilotImport(file);
    }

    /// <summary>Writes <c>project.json</c>, and <c>layout.csv</c> and <c>weather.csv</c> if the project holds them. It changes no file that is there.</summary>
    /// <param name="folder">Where to write; it is created if need be.</param>
    /// <returns>The files' absolute paths, the project's first.</returns>
    /// <exception cref="InvalidInputException">The folder holds another file of one of those names, or cannot be written to.</exception>
    public IReadOnlyList<string> Write(string folder)
    {
        var output = new OutputFolder(folder);
        foreach (var (name, bytes) in _files)
        {
            if (new FileInfo(Path.Combine(output.FullPath, name)) is { Exists: true } there && (there.Length != bytes.Length || !File.ReadAllBytes(there.FullName).SequenceEqual(bytes)))
            {
                throw new InvalidFileException(there.FullName, null, null, "There is another file of this name already, and it is left as it is. Choose another folder.");
            }
        }

        return output.WriteAll(_files.ToDictionary(file => file.Key, Action<Stream> (file) => stream => stream.Write(file.Value)));
    }

    [GeneratedRegex(@"^project\.json[^:]*: ")]
    private static partial Regex PlaceInProject();

    /// <summary>SolarPILOT's design power is what is left after the losses, and ours is what is absorbed.</summary>
    private static JsonObject Target(SptComponent field, SptReceivers receivers)
    {
        field.Pass("rec_area sf_area sim_step_data sun_az_des sun_el_des sun_az_des_user sun_el_des_user version");
        if (field.Text("sun_loc_des") is not ("" or "0" or "Summer solstice"))
        {
            field.Differs("sun_loc_des", "The design point is noon on the summer solstice.");
        }

        return new JsonObject { ["thermalMW"] = field.Number("q_des", 670) + receivers.LossKW / 1000, ["dni"] = field.Number("dni_des", 950) };
    }

    private JsonObject Translate(SptFile spt)
    {
        SptComponent field = spt.One("solarfield");
        double towerHeight = field.Number("tht", 195) is > 0 and var height ? height : throw field.Refuse("tht", "above 0");
        var climate = new SptClimate(spt.One("ambient"));
        var land = new SptLand(spt, towerHeight);
        var receivers = new SptReceivers(spt, towerHeight);
        var heliostats = new SptHeliostats(spt, towerHeight, land);
        bool hasOffsets = receivers.Section.Key == "receivers";
        var project = new JsonObject
        {
            ["version"] = ProjectKeys.Version,
            ["site"] = climate.Site,
            [hasOffsets ? "towers" : "tower"] = hasOffsets
                ? new JsonArray(new JsonObject { ["x"] = 0, ["y"] = 0, ["height"] = towerHeight })
                : new JsonObject { ["height"] = towerHeight },
            [receivers.Section.Key] = receivers.Section.Value,
            [heliostats.Section.Key] = heliostats.Section.Value,
            ["sun"] = climate.Sun(),
            ["models"] = climate.Models(),
            ["land"] = land.Section,
            ["target"] = Target(field, receivers),
            ["costs"] = SptCosts.Of(spt.One("financial"), spt.One("land"), receivers.AreasM2),
        };

        // Our own reader checks every value, before there is a file for the project to name.
        Plant plant = ProjectFile.Parse(ImportedJson.Of(project), ProjectName).Plant;
        if (TakeLayout(spt, plant, heliostats, receivers.KeepsAims))
        {
            project["layout"] = Field!.AimPoints is null ? new JsonObject { ["file"] = LayoutName } : new JsonObject { ["file"] = LayoutName, ["aims"] = true };
        }

        if (climate.TakeWeather(plant.Site) is { } weather)
        {
            _files[SptClimate.WeatherName] = weather;
        }

        return project;
    }

    private bool TakeLayout(SptFile spt, Plant plant, SptHeliostats heliostats, bool keepsAims)
    {
        using MapFile? table = spt.OpenLayout();
        if (table is null)
        {
            return false;
        }

        var layout = new LayoutFile(table, new LayoutFileOptions { UseAims = keepsAims, Plant = heliostats.Numbering(plant) });
        Field = heliostats.WithTypes(layout.Field);
        Overcrowding.Refuse(plant, Field);
        _warnings.AddRange(layout.Warnings.Where(warning => !warning.Contains("layout.aims", StringComparison.Ordinal)
            && (plant.OtherMirrors.Count == 0 || !warning.Contains("heliostat template", StringComparison.Ordinal))));
        var bytes = new MemoryStream();
        LayoutFile.WriteFor(bytes, plant, Field);
        _files[LayoutName] = bytes.ToArray();
        return true;
    }

    /// <summary>Names and reasons are ours or were checked, so no text of the file can leave the comment.</summary>
    private string Preamble() => string.Concat(
        NotCarriedOver.Where(setting => setting.ChangesResults).GroupBy(setting => setting.Reason, setting => setting.Name)
            .Select(group => $"// {string.Join(", ", group)}: {group.Key}\n")
            .Prepend("// Imported from SolarPILOT. As there, heights count from the heliostats' pivots.\n"));
}
