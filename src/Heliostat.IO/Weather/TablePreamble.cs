namespace Heliostat.IO;

/// <summary>The rows above a weather table's header: titles, and the station in one of three layouts.</summary>
internal sealed class TablePreamble(string fileName)
{
    private readonly List<(int Line, string[] Cells)> _rows = [];

    public int Count => _rows.Count;

    /// <summary>The unit that a SAM or NSRDB header gives the DNI, and where; the column counts from 1.</summary>
    public (string Text, int Line, int Column)? DniUnit { get; private set; }

    public bool HasTmy3Station { get; private set; }

    public static Station.Fact? FactNamed(string name) => ColumnName.Parse(name).Key switch
    {
        "latitude" or "lat" => Station.Fact.Latitude,
        "longitude" or "lon" or "long" or "lng" => Station.Fact.Longitude,
        "elevation" or "elev" or "el" or "altitude" or "siteelevation" => Station.Fact.Elevation,
        "timezone" or "tz" or "utcoffset" => Station.Fact.UtcOffset,
        "irradiancetimeoffset" => Station.Fact.IrradianceOffset,
        _ => null,
    };

    public void Add(int line, string[] cells) => _rows.Add((line, cells));

    /// <summary>Files that were joined end to end repeat their first rows.</summary>
    public bool Holds(string[] cells) => _rows.Any(row => row.Cells.AsSpan().SequenceEqual(cells));

    public void Fill(Station station, bool isSpaced, bool mayBeTmy3)
    {
        for (int index = 0; index < _rows.Count; index++)
        {
            var (line, cells) = _rows[index];
            if (cells.Any(cell => FactNamed(cell) == Station.Fact.Latitude) && cells.Any(cell => FactNamed(cell) == Station.Fact.Longitude)
                && !cells.Any(cell => NumberFormat.IsNumeric(cell)))
            {
                index = FillFromNamedColumns(station, index, isSpaced);
            }
            else if (mayBeTmy3 && cells.Length >= 7 && cells[0].All(char.IsAsciiDigit) && FillFromTmy3(station, line, cells, isSpaced))
            {
                HasTmy3Station = true;
            }
            else
            {
                FillFromLabel(station, line, cells, isSpaced);
            }
        }
    }

    /// <summary>TMY3: number, name, state, zone, latitude, longitude, elevation.</summary>
    private static bool FillFromTmy3(Station station, int line, string[] cells, bool isSpaced)
    {
        int zone = isSpaced || !NumberFormat.IsNumeric(cells[3]) ? cells.Length - 4 : 3;
        if (NumberFormat.IsNumeric(cells[2]) || cells[zone..(zone + 4)].Count(cell => NumberFormat.IsNumeric(cell)) < 3)
        {
            return false;
        }

        Station.Fact[] facts = [Station.Fact.UtcOffset, Station.Fact.Latitude, Station.Fact.Longitude, Station.Fact.Elevation];
        foreach (var (index, fact) in facts.Index())
        {
            station.Set(fact, cells[zone + index], line, zone + index + 1);
        }

        return true;
    }

    /// <summary>PVGIS and others: "Latitude: 45.0" in one cell, or the label and the value in two.</summary>
    private static void FillFromLabel(Station station, int line, string[] cells, bool isSpaced)
    {
        string[] parts = string.Join(isSpaced ? ' ' : ',', cells).Split([':', '='], 2);
        var (label, value, column) = parts.Length == 2 && (isSpaced || parts[0].Length < cells[0].Length)
            ? (parts[0], parts[1].Trim(' ', ',', '\t'), parts[0].Length + 1 < cells[0].Length ? 1 : cells.Length)
            : (cells[0], cells is [_, var second] ? second : "", 2);
        if (FactNamed(label) is { } fact && value.Length > 0)
        {
            station.Set(fact, value, line, column);
        }
    }

    /// <summary>SAM and NSRDB: a row of names, perhaps one of units, and one of values. Returns the index of the last.</summary>
    private int FillFromNamedColumns(Station station, int index, bool isSpaced)
    {
        int namesLine = _rows[index].Line;
        string[] names = isSpaced ? SpacedNames.Join(_rows[index].Cells) : _rows[index].Cells;
        int valuesIndex = _rows.FindIndex(index + 1, row => row.Cells.Any(cell => NumberFormat.IsNumeric(cell)));
        if (valuesIndex < 0)
        {
            throw new InvalidFileException(fileName, namesLine, null, "This row names the latitude and the longitude, but no row below gives their values.");
        }

        var (line, values) = _rows[valuesIndex];
        if (isSpaced && values.Length != names.Length)
        {
            throw new InvalidFileException(fileName, line, null, SpacedNames.Mismatch);
        }

        for (int column = 0; column < names.Length; column++)
        {
            string value = values.ElementAtOrDefault(column) ?? "";
            if (FactNamed(names[column]) is { } fact)
            {
                station.Set(fact, value, line, column + 1);
            }
            else if (ColumnName.Parse(names[column]).Key == "dniunits")
            {
                DniUnit = (value, line, column + 1);
            }
        }

        return valuesIndex;
    }
}
