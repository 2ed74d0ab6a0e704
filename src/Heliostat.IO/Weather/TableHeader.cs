namespace Heliostat.IO;

/// <summary>Finds the header of a weather table, and tells the import what it and the rows around it say of place, clock and units.</summary>
internal sealed class TableHeader
{
    public const int MaxPreambleRows = 300;

    private const int MaxColumns = 5000;

    /// <summary>What Solargis writes for missing sunshine, whether or not its legend says so.</summary>
    private const double SolargisCode = -9;

    private const string Formats =
        "Weather can be SAM CSV, NSRDB, TMY3, TMY2, EPW, PVGIS, Solargis, Solcast, CAMS, NASA POWER, PVWatts, SURFRAD, MIDC, or a table with a time column and a DNI column.";

    private readonly RowReader _row;
    private readonly WeatherImport _import;
    private readonly bool _isSpaced;
    private readonly TablePreamble _preamble;
    private readonly string[] _cells;

    /// <summary>Leaves the reader on the header.</summary>
    public TableHeader(RowReader row, WeatherImport import, bool isSpaced)
    {
        (_row, _import, _isSpaced, _preamble) = (row, import, isSpaced, new TablePreamble(row.FileName, isSpaced));
        Columns = Find();
        _cells = row.ToArray();
        Dni = ChooseDni();
        (Air, Wind) = (import.Air.Choose(Columns.Headings, row.Line), import.Wind.Choose(Columns.Headings, row.Line));
        import.Station.Numbers = row.Numbers;
        _preamble.Fill(import, mayBeTmy3: Columns.Time.Date is not null);
        DateOrder = Columns.Time.Date is { } date && TableStamps.OrderIn(Columns.Headings[date] + LegendOf(date)) is not DateOrders.None and var stated ? stated
            : IsTmy3 ? DateOrders.MonthFirst
            : DateOrders.None;
        ApplyLegends();
        ApplyLabels(column => column == Dni ? Columns[column].Note : Columns.Headings[column]);
    }

    public TableColumns Columns { get; }

    public int Dni { get; }

    public int? Air { get; }

    public int? Wind { get; }

    /// <summary>The order of day and month that the file states, or that its format has.</summary>
    public DateOrders DateOrder { get; }

    public bool EndsWithTotals => _preamble.Prose.Mentions("PVWatts");

    /// <summary>MIDC's raw files can have more instruments than headings.</summary>
    public bool MayHaveSpareCells => IsMidc && Columns.Time.Day is not null;

    private bool IsTmy3 => Columns.IsTmy3 || _preamble.HasTmy3Station;

    private bool IsMidc => Columns.Time.Clock is { } clock && Columns[clock].Words.Length == 1 && Zone.Find(Columns[clock].Key) is not null && Columns[Columns.DniCandidates[0]].Note.Contains("[w/m^2]", StringComparison.Ordinal);

    /// <summary>A sheet with a header fits, and one with days of rows below it fits better than a summary.</summary>
    public static int RateSheet(IReadOnlyList<TextRow> rows) => rows.Index()
        .Where(row => row.Item.NumericCount == 0 && rows.Skip(row.Index + 1).Any(below => below.NumericCount > 0))
        .Select(row => new TableColumns(row.Item.Cells).IsHeader ? (rows.Count - row.Index > 48 ? 2 : 1) : 0)
        .DefaultIfEmpty().Max();

    /// <summary>Files that were joined end to end repeat their first rows.</summary>
    public bool Holds(string[] cells) => _cells.AsSpan().SequenceEqual(cells) || _preamble.Holds(cells);

    /// <summary>Takes units and a zone from the current row, which stands between the header and the records.</summary>
    public void ApplyUnitRow() => ApplyLabels(_row.Text);

    /// <summary>Only a record shows what the time columns hold. It may also repeat the place.</summary>
    public void ApplyFirstRecord(TableStamps? stamps)
    {
        TimeColumns time = stamps?.Columns ?? Columns.Time;
        _import.Meaning = stamps is { HoldsPeriod: true } ? StampMeaning.IntervalStart : FindMeaning(time);
        _import.PlainClock = new PlainClock(
            IsTmy3 ? StampMeaning.IntervalEnd : time is { Hour: not null, Minute: null } ? StampMeaning.Hour : StampMeaning.Instant,
            HasZone: _preamble.HasTmy3Station || (_preamble.Named("timezone") is var (zone, _, _) && NumberFormat.IsNumeric(zone)));
        foreach (var (column, heading) in Columns.Headings.Index())
        {
            if (!_isSpaced && Station.FactNamed(heading) is { } fact and (Station.Fact.Latitude or Station.Fact.Longitude))
            {
                _import.Station[fact] ??= Station.Parse(fact, _row.Text(column), heading);
            }
        }
    }

    private TableColumns Find()
    {
        InvalidFileException? nearMiss = null;
        while (_preamble.Count < MaxPreambleRows && _row.Read() && _row.Count <= MaxColumns)
        {
            var row = new TextRow(_row.Line, _row.ToArray());
            if (row.NumericCount == 0)
            {
                var columns = new TableColumns(_isSpaced ? SpacedNames.Join(row.Cells) : row.Cells);
                if (columns.IsHeader || (_preamble.EndsWithSamStation && columns.Find("dni", "dn", "beam", "directnormal", "directnormalirradiance") is not null && columns.Find("month", "mo", "day") is null))
                {
                    return columns;
                }

                string names = string.Join(", ", row.Cells.Take(12).Select(cell => FileWording.Quote(cell))) + (row.Cells.Length > 12 ? ", …" : "");
                nearMiss = row.Cells.Length < 2 ? nearMiss
                    : columns.Time.Exist ? _row.Error($"There is no DNI column (such as DNI, Beam or Gb(n)) among {names}. A heliostat field uses only the direct beam, so it needs weather with DNI.")
                    : columns.DniCandidates.Length > 0 ? _row.Error($"There is no time among {names}. It can be one column named time, a date and a time, or Month, Day and Hour.")
                    : nearMiss;
            }

            _preamble.Add(row);
        }

        throw nearMiss ?? _import.Error($"No header with a time and a DNI column was found. {Formats}");
    }

    private int ChooseDni()
    {
        if (Columns.DniCandidates is not [var first, var second, ..])
        {
            return Columns.DniCandidates[0];
        }

        // A station's instruments measure the same beam; elsewhere two such columns differ in a way that only the user knows.
        string both = $"Both {FileWording.Quote(Columns.Headings[first])} and {FileWording.Quote(Columns.Headings[second])} could be the DNI.";
        _import.Warn([IsMidc ? _import.Warning($"{both} The first was read.") : throw _row.Error(_isSpaced ? SpacedNames.Mismatch : $"{both} Rename or remove one.", second)]);
        return first;
    }

    private StampMeaning FindMeaning(TimeColumns time)
    {
        // Open-Meteo's radiation is the mean of the step before the stamp, unless its name ends in "instant".
        bool isOpenMeteoMean = _preamble.Named("utcoffsetseconds") is not null && !Columns[Dni].Words.Contains("instant");
        StampMeaning? stated = time.Labelled.Select(column => TimeColumns.EdgeNamed(Columns.Headings[column])).LastOrDefault(edge => edge is not null)
            ?? (isOpenMeteoMean ? StampMeaning.IntervalEnd : _preamble.HasSamStation ? null : _preamble.Prose.Meaning);
        return time is { Hour: not null, Minute: null } && !IsTmy3
            ? (stated == StampMeaning.IntervalEnd ? StampMeaning.HourEnding : StampMeaning.Hour)
            : stated ?? (IsTmy3 ? StampMeaning.Tmy3 : StampMeaning.Instant);
    }

    private string LegendOf(int column) => _preamble.Prose.LegendOf(Columns.Headings[column]);

    /// <summary>The units and codes that the rows above the header give. The headings overrule them.</summary>
    private void ApplyLegends()
    {
        bool isCams = Columns.Find("observationperiod") is not null && Columns[Dni].Key == "bni";
        _import.Dni.Unit = (HeaderProse.IsTotal(LegendOf(Dni)) ? null : BeamUnit.Find(LegendOf(Dni))) ?? new BeamUnit(1, IsEnergy: isCams);
        _import.Dni.MissingCode = HeaderProse.MissingCodeIn(LegendOf(Dni)) ?? (_preamble.Prose.Mentions("Solargis") ? SolargisCode : null);
        if (_preamble.Named("dniunits") is var (unit, line, column))
        {
            ApplyDniUnit(unit, line, column);
        }

        foreach (var (screen, at) in new[] { (_import.Air, Air), (_import.Wind, Wind) })
        {
            if (at is { } index)
            {
                // Older NSRDB files call the wind's unit just "Wind Speed".
                screen.TakeLegend(LegendOf(index));
                screen.TakeUnit((_preamble.Named(Columns[index].Key + "units") ?? _preamble.Named(Columns[index].Key))?.Text ?? "");
            }
        }
    }

    /// <summary>A label such as "time (UTC+2)" gives the zone of its column, and one such as "DNI (kW/m²)" the unit.</summary>
    private void ApplyLabels(Func<int, string> labelOf)
    {
        ApplyDniUnit(labelOf(Dni), _row.Line, Dni + 1);
        _import.Air.TakeUnit(Air is { } air ? labelOf(air) : "");
        _import.Wind.TakeUnit(Wind is { } wind ? labelOf(wind) : "");
        foreach (int column in Columns.Time.Labelled.Where(column => Zone.Find(labelOf(column)) is not null))
        {
            _import.Station.Set(Station.Fact.UtcOffset, labelOf(column), _row.Line, column + 1);
        }
    }

    private void ApplyDniUnit(string text, int line, int column) => _import.Dni.Unit = BeamUnit.Find(text)
        ?? (BeamUnit.IsForeign(text)
            ? throw new InvalidFileException(_row.FileName, line, column, $"The DNI's unit is {FileWording.Quote(text)}; it must be W/m² or kW/m², or Wh, kWh, J, kJ or MJ for each m² and step.")
            : _import.Dni.Unit);
}
