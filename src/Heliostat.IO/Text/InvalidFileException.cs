using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>A file that cannot be used. The message begins with the file and, where the fault has one, its line and column.</summary>
public sealed class InvalidFileException : InvalidInputException
{
    internal InvalidFileException(string fileName, int? line, int? column, string problem, Exception? innerException = null)
        : base($"{FileWording.Place(fileName, line, column)}: {problem}", innerException)
    {
        FileName = fileName;
        Line = line;
        Column = column;
    }

    /// <summary>The path as it was given, or the name given to a stream.</summary>
    public string FileName { get; }

    /// <summary>The line, or a worksheet's row, from 1. Null if the fault is in the file as a whole.</summary>
    public int? Line { get; }

    /// <summary>From 1: the cell of a table, or the character in JSON, XML and fixed-width text. Null if the fault is in a whole line.</summary>
    public int? Column { get; }
}
