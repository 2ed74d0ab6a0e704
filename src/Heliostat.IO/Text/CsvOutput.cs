using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Heliostat.IO;

/// <summary>Writes our CSV: UTF-8, commas, LF, and numbers that read back to the same bits. It leaves the stream open.</summary>
internal sealed class CsvOutput : IDisposable
{
    private readonly StreamWriter _text;
    private readonly CsvWriter _csv;

    public CsvOutput(Stream stream, params ReadOnlySpan<string> header)
    {
        _text = OutputFile.TextOn(stream);
        _csv = new CsvWriter(_text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (string label in header)
        {
            Text(label);
        }

        if (!header.IsEmpty)
        {
            EndRow();
        }
    }

    /// <summary>Undoes the apostrophe with which <see cref="Text"/> keeps a spreadsheet from computing a cell.</summary>
    public static string Unguard(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    public CsvOutput Numbers(params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            _csv.WriteField(value.ToString(CultureInfo.InvariantCulture), shouldQuote: false);
        }

        return this;
    }

    /// <summary>Our own text that needs no quotes, such as a time.</summary>
    public CsvOutput Bare(string text)
    {
        _csv.WriteField(text, shouldQuote: false);
        return this;
    }

    /// <summary>Quoted unless it is a plain word, since a reader may take another character for the delimiter.</summary>
    public CsvOutput Text(string text)
    {
        _csv.WriteField(LooksLikeFormula(text) ? "'" + text : text, shouldQuote: !text.All(character => char.IsLetterOrDigit(character) || character == '_'));
        return this;
    }

    public void EndRow() => _csv.NextRecord();

    public void Dispose()
    {
        _csv.Dispose();
        _text.Dispose();
    }

    /// <summary>Apostrophes already in front are looked past, so that guarding can always be undone.</summary>
    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
