using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Reads a flux limit for each cell, from a table laid out as <see cref="FluxFile"/> writes a map.</summary>
public static class FluxLimitFile
{
    private const int MaxBytes = 16 << 20;

    /// <summary>Reads the columns <c>i</c>, <c>j</c> and <c>flux_kw_m2</c>, in any order. The cells' edges are not needed.</summary>
    /// <param name="path">A text file or a workbook.</param>
    /// <param name="grid">Its columns and rows are those that the file must have.</param>
    /// <returns><paramref name="grid"/> with the file's <see cref="FluxLimit.CellsKWPerM2"/>.</returns>
    /// <exception cref="InvalidFileException">The file is missing, has another grid, or a cell is missing, repeated or not above 0.</exception>
    public static FluxLimit Read(string path, FluxLimit grid)
    {
        using var file = InputFile.Open(path, MaxBytes);
        return Read(file, grid);
    }

    /// <summary>As <see cref="Read(string, FluxLimit)"/>.</summary>
    /// <param name="stream">Read from its position, and left open.</param>
    /// <param name="grid">Its columns and rows are those that the content must have.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidFileException">The content has another grid, or a cell is missing, repeated or not above 0.</exception>
    public static FluxLimit Read(Stream stream, FluxLimit grid, string name = "limits")
    {
        using var file = InputFile.Open(stream, name, MaxBytes);
        return Read(file, grid);
    }

    private static FluxLimit Read(InputFile file, FluxLimit grid)
    {
        ArgumentNullException.ThrowIfNull(grid);
        using RowReader row = file.Rows();
        var (i, j, flux) = FindHeader(row) ?? throw file.Error("The table has no header that names the columns i, j and flux_kw_m2, as flux.csv has.");
        Dictionary<(double Column, double Row), double> limits = [];
        while (row.Read())
        {
            if (!row[0].StartsWith('#') && !limits.TryAdd((Index(row, i, "i"), Index(row, j, "j")), Limit(row, flux)))
            {
                throw row.Error($"The cell i = {row[i]}, j = {row[j]} is given twice.");
            }
        }

        var (columns, rows) = (limits.Keys.Select(cell => cell.Column + 1).DefaultIfEmpty().Max(), limits.Keys.Select(cell => cell.Row + 1).DefaultIfEmpty().Max());
        if (columns != grid.Columns || rows != grid.Rows)
        {
            throw file.Error(Invariant(
                $"The file's limits are for {columns} by {rows} cells, but receiver.fluxGrid is [{grid.Columns}, {grid.Rows}]. Give that grid for it; i and j count from 0."));
        }

        return grid with { CellsKWPerM2 = [.. Enumerable.Range(0, grid.Columns * grid.Rows).Select(cell => LimitOf(cell / grid.Rows, cell % grid.Rows))] };

        double LimitOf(int column, int level) => limits.TryGetValue((column, level), out double limit)
            ? limit
            : throw file.Error(Invariant($"The cell i = {column}, j = {level} has no limit; every cell of the {grid.Columns} by {grid.Rows} needs one."));
    }

    private static (int I, int J, int Flux)? FindHeader(RowReader row)
    {
        while (row.Read())
        {
            List<string> labels = [.. row.ToArray().Select(label => label.TrimStart('#', ' ').ToUpperInvariant())];
            int flux = labels.FindIndex(label => label.Contains("FLUX", StringComparison.Ordinal) || label.Contains("LIMIT", StringComparison.Ordinal));
            if (labels.Contains("I") && labels.Contains("J") && flux >= 0)
            {
                return (labels.IndexOf("I"), labels.IndexOf("J"), flux);
            }
        }

        return null;
    }

    private static double Index(RowReader row, int column, string name) => row.Number(column, name) is >= 0 and var index && double.IsInteger(index)
        ? index
        : throw row.Error($"{name} is {FileWording.Quote(row[column])}; it must be a whole number from 0.", column);

    private static double Limit(RowReader row, int column)
    {
        try
        {
            return FluxLimit.CheckCell(row.Number(column, "The limit"));
        }
        catch (InvalidInputException refusal) when (refusal is not InvalidFileException)
        {
            throw row.Error(refusal.Message, column);
        }
    }
}
