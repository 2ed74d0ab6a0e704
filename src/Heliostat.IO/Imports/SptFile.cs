using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The variables of a SolarPILOT project: XML that lists each with its component, instance, name and value.</summary>
internal sealed partial class SptFile
{
    /// <summary>A project has about 200, and 60 more for each template.</summary>
    private const int MaxVariables = 20_000;

    private const int MaxInstances = 100;

    private readonly MapFile _file;
    private readonly OrderedDictionary<(string Component, int Instance), SptComponent> _components = [];

    private SptFile(MapFile file) => _file = file;

    public IEnumerable<SptComponent> Components => _components.Values;

    public static bool IsOne(MapFile file) => file.Format == MapFormat.Kml && Opening().IsMatch(file.Text.Head);

    public static SptFile Read(MapFile file)
    {
        if (!IsOne(file))
        {
            throw file.Error("This is no SolarPILOT project, which is XML with <variable> elements inside <data>.");
        }

        // SolarPILOT writes names and paths as they are, so an ampersand may stand bare. Entities are neither expanded nor fetched.
        string text = BareAmpersand().Replace(file.Text.ReadAllText(), "&amp;");
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CheckCharacters = false, ConformanceLevel = ConformanceLevel.Document };
        using var xml = XmlReader.Create(new StringReader(Declaration().Replace(text, match => new string('\n', match.ValueSpan.Count('\n')), 1)), settings);
        var spt = new SptFile(file);
        try
        {
            for (int count = 0; xml.Read();)
            {
                if (xml is { NodeType: XmlNodeType.Element, Depth: 1, Name: "variable" })
                {
                    spt.Add(++count <= MaxVariables ? xml : throw file.Error(Invariant($"The project has more than the limit of {MaxVariables:N0} variables.")));
                }
            }
        }
        catch (XmlException failure)
        {
            throw new InvalidFileException(file.Name, Math.Max(1, failure.LineNumber), Math.Max(1, failure.LinePosition), "This is not well-formed XML, or the file is cut short.", failure);
        }

        return spt._components.Count > 0 ? spt : throw file.Error("The SolarPILOT project has no variables.");
    }

    /// <summary>The one instance of a component; empty, and so at SolarPILOT's defaults, if the file lacks it.</summary>
    public SptComponent One(string component) => Instance(component, 0);

    /// <summary>The templates of a heliostat or a receiver, in the file's order.</summary>
    public SptComponent[] Templates(string component) => Components.Where(part => part.Kind == component).ToArray() is [_, ..] found ? found : [One(component)];

    /// <summary>The layout as a table whose rows keep their line numbers; null if there is none.</summary>
    public MapFile? OpenLayout()
    {
        if (One("solarfield").Find("layout_data") is not { } layout || string.IsNullOrWhiteSpace(layout.Text))
        {
            return null;
        }

        // A script ends rows with semicolons. In a pasted table they may part the cells instead.
        string rows = layout.Text.Contains(',', StringComparison.Ordinal) && !layout.Text.Trim().Contains('\n', StringComparison.Ordinal) ? layout.Text.Replace(';', '\n') : layout.Text;
        return MapFile.Open(new MemoryStream(Encoding.UTF8.GetBytes(new string('\n', layout.Line - 1) + rows)), _file.Name, PointTable.MaxBytes);
    }

    [GeneratedRegex(@"^\s*(<\?[^>]*>\s*|<!--(?>.*?-->)\s*)*<data[\s>]", RegexOptions.Singleline)]
    private static partial Regex Opening();

    [GeneratedRegex(@"^\s*<\?xml[^>]*>")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"&(?!(amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});)")]
    private static partial Regex BareAmpersand();

    private SptComponent Instance(string component, int instance)
    {
        if (!_components.TryGetValue((component, instance), out SptComponent? found))
        {
            _components[(component, instance)] = found = _components.Count < 3 * MaxInstances
                ? new SptComponent(_file, component, instance)
                : throw _file.Error(Invariant($"The project has more than the limit of {3 * MaxInstances} components and templates."));
        }

        return found;
    }

    private void Add(XmlReader xml)
    {
        int line = ((IXmlLineInfo)xml).LineNumber;
        Dictionary<string, SptValue> parts = [];
        using XmlReader inside = xml.ReadSubtree();
        for (inside.Read(); !inside.EOF;)
        {
            if (inside is { NodeType: XmlNodeType.Element, Depth: 1, Name: ("component" or "instance" or "varname" or "value") and var name })
            {
                int at = ((IXmlLineInfo)inside).LineNumber;
                parts[name] = new SptValue(inside.ReadElementContentAsString(), at);
            }
            else
            {
                inside.Read();
            }
        }

        string component = Part("component").Text.Trim(), variable = Part("varname").Text.Trim();
        if (!IsName(component) || !IsName(variable) || !int.TryParse(Part("instance").Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int instance))
        {
            throw _file.Error("The variable's component and name must be plain words, and its instance a whole number.", line);
        }

        Instance(component, instance).Add(variable, Part("value"));

        SptValue Part(string name) => parts.GetValueOrDefault(name) ?? throw _file.Error($"The variable has no <{name}>.", line);

        static bool IsName(string text) => text.Length is > 0 and <= 100 && text.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '.');
    }
}

/// <summary>A variable's text, and the line on which it begins.</summary>
internal sealed record SptValue(string Text, int Line);
