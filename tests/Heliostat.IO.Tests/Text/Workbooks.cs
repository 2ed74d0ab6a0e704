using System.Security;
using System.Text;
using static System.FormattableString;

namespace Heliostat.IO.Tests;

/// <summary>Writes small xlsx workbooks. A sheet whose name begins with a point is hidden.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) => Of(date1904: "0", sheets);

    public static byte[] Of(string date1904, params (string Name, object?[][] Rows)[] sheets)
    {
        bool from1904 = date1904 is "1" or "true";
        string EachSheet(Func<int, string, FormattableString> xml) => string.Concat(sheets.Select((sheet, index) => Invariant(xml(index + 1, sheet.Name))));
        string Link(string id, string kind, string target) => $"""<Relationship Id="{id}" Type="{Relations}/{kind}" Target="{target}"/>""";
        string Links(string links) => $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{links}</Relationships>""";
        string Row(object?[] cells, int index) => Invariant($"""<row r="{index + 1}">{string.Concat(cells.Select(cell => Cell(cell, from1904)))}</row>""");

        string list = EachSheet((id, name) => $"""<sheet name="{name}" sheetId="{id}" state="{(name[0] == '.' ? "hidden" : "visible")}" r:id="r{id}"/>""");
        (string Name, string Xml)[] parts =
        [
            ("_rels/.rels", Links(Link("r", "officeDocument", "xl/workbook.xml"))),
            ("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><workbookPr date1904="{date1904}"/><sheets>{list}</sheets></workbook>"""),
            ("xl/_rels/workbook.xml.rels", Links(Link("s", "styles", "styles.xml") + EachSheet((id, _) => $"{Link(Invariant($"r{id}"), "worksheet", Invariant($"worksheets/sheet{id}.xml"))}"))),
            ("xl/styles.xml", $"""<styleSheet xmlns="{Main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22" applyNumberFormat="1"/><xf numFmtId="20" applyNumberFormat="1"/></cellXfs></styleSheet>"""),
            .. sheets.Select((sheet, index) =>
                (Invariant($"xl/worksheets/sheet{index + 1}.xml"), $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(sheet.Rows.Select(Row))}</sheetData></worksheet>""")),
        ];
        return Bytes.Zip(parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml))));
    }

    private static string Cell(object? value, bool from1904) => value switch
    {
        null => "<c/>",
        RawCell raw => raw.Xml,
        string error when error.StartsWith('#') => $"""<c t="e"><v>{error}</v></c>""",
        string text => $"""<c t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""",
        DateTime time => Invariant($"""<c s="1"><v>{time.ToOADate() - (from1904 ? 1462 : 0)}</v></c>"""),
        TimeSpan clock => Invariant($"""<c s="2"><v>{clock.TotalDays}</v></c>"""),
        _ => Invariant($"<c><v>{value}</v></c>"),
    };
}

/// <summary>A cell as it stands in a sheet's XML. Style 1 is a date with its time, and style 2 a time of day.</summary>
internal sealed record RawCell(string Xml);
