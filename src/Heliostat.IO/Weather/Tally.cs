using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Counts the rows that have one kind of fault, so that a single message can name the first and their number.</summary>
internal sealed class Tally(string fileName)
{
    private (int Line, int? Column, double Value) _first;

    public int Count { get; private set; }

    /// <summary>The column counts from 1.</summary>
    public void Add(int line, int? column = null, double value = 0) => _first = Count++ == 0 ? (line, column, value) : _first;

    /// <summary>One warning, or none if no row had the fault.</summary>
    public IEnumerable<string> Warning(Func<double, string> fault, string outcome) =>
        Count == 0 ? [] : [$"{FileWording.Place(fileName, _first.Line, _first.Column)}: {Problem(fault, outcome)}"];

    public InvalidFileException Error(Func<double, string> fault, string remedy) => new(fileName, _first.Line, _first.Column, Problem(fault, remedy));

    private string Problem(Func<double, string> fault, string outcome) => Invariant($"{fault(_first.Value)}; rows like this: {Count}. {outcome}");
}
