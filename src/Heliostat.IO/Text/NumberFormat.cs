using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>
/// Reads finite numbers with a decimal point or a decimal comma, in any locale. Only the form 1,234 or 1.234 can mean two
/// things; the file's other numbers settle it, and where they do not it is refused.
/// </summary>
internal sealed partial class NumberFormat
{
    private const int LongestNumber = 400;
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789+-\u2212.,eE' \u2019\u00A0\u202F");

    private readonly Role _point;
    private readonly Role _comma;

    private NumberFormat(Role point, Role comma) => (_point, _comma) = (point, comma);

    private enum Role
    {
        Unknown,
        Decimal,
        Grouping,
    }

    /// <summary>For formats that prescribe a decimal point.</summary>
    public static NumberFormat Invariant { get; } = new(Role.Decimal, Role.Unknown);

    private static NumberFormat Either { get; } = new(Role.Decimal, Role.Decimal);

    public static NumberFormat Detect(IEnumerable<ReadOnlyMemory<char>> cells, char delimiter)
    {
        Evidence point = new('.'), comma = new(',');
        int numbers = 0;
        foreach (ReadOnlyMemory<char> cell in cells)
        {
            if (Either.TryParse(cell.Span, out double value) && (value != 0 || cell.Span.ContainsAny('.', ',')))
            {
                numbers++;
                point.Add(cell.Span.Trim());
                comma.Add(cell.Span.Trim());
            }
        }

        // Thousands marks are the exception in a table, so commas in half of its numbers are decimal.
        bool commaIsLikely = delimiter == ';' || (comma.Doubtful > 0 && 2 * comma.Doubtful >= numbers);

        // Between commas, a number with a comma is quoted, and more often a name than a sign of the file's locale.
        Role pointRole = delimiter == ',' && point.Count >= comma.Count ? Role.Decimal : point.Verdict(comma, isLikely: true);
        return new NumberFormat(pointRole, comma.Verdict(point, commaIsLikely));
    }

    /// <summary>Whether the text is a number in some spelling.</summary>
    public static bool IsNumeric(ReadOnlySpan<char> text) => Either.TryParse(text, out _);

    public bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (_point == Role.Decimal && TryParseShort(text, out value))
        {
            return true;
        }

        text = text.Trim();
        value = 0;
        if (text is [] or [.., ','] || text.Length > LongestNumber || text.ContainsAnyExcept(NumberCharacters))
        {
            return false;
        }

        if (_point == Role.Decimal && TryParsePlain(text, out value))
        {
            return true;
        }

        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, '\u2212', '-');
        if (IsDoubtful(plain))
        {
            Role role = plain[^4] == '.' ? _point : _comma;
            plain[^4] = '.';
            return role != Role.Unknown && (role == Role.Decimal ? TryParsePlain(plain, out value) : TryParsePlain(Without(plain, '.'), out value));
        }

        if (Grouped().IsMatch(plain))
        {
            plain = Without(plain, GroupMark(plain));
        }

        plain.Replace(',', '.');
        return TryParsePlain(plain, out value);
    }

    /// <summary>Why <see cref="TryParse"/> refused a cell.</summary>
    public string Explain(ReadOnlySpan<char> text, string name) => text.Trim() switch
    {
        [] => $"{name} is missing; it must be a number.",
        var cell when IsNumeric(cell) && !TryParse(cell, out _) =>
            $"{name} is {FileWording.Quote(cell)}, where the {(cell[^4] == '.' ? "point" : "comma")} may mark either decimals or thousands. "
            + "Save the file with one decimal mark throughout and without thousands separators.",
        var cell => $"{name} is {FileWording.Quote(cell)}; it must be a finite number.",
    };

    /// <summary>Most cells are a few digits and a point. Up to 15 digits and their power of ten are exact, so their quotient is rightly rounded.</summary>
    private static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        ReadOnlySpan<char> digits = text is ['-', ..] ? text[1..] : text;
        (long whole, long scale, value) = (0, 0, 0);
        if (digits is not [>= '0' and <= '9', ..] || digits.Length > 15)
        {
            return false;
        }

        foreach (char character in digits)
        {
            if (char.IsAsciiDigit(character))
            {
                (whole, scale) = (10 * whole + (character - '0'), 10 * scale);
            }
            else if (character != '.' || scale++ != 0)
            {
                return false;
            }
        }

        value = (digits.Length < text.Length ? -1.0 : 1.0) * whole / Math.Max(scale, 1);
        return true;
    }

    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static bool IsDoubtful(ReadOnlySpan<char> text) => text is [_, .., '.' or ',', _, _, _] && OneGroup().IsMatch(text);

    private static char GroupMark(ReadOnlySpan<char> grouped) => grouped[1..].TrimStart("0123456789")[0];

    private static Span<char> Without(Span<char> text, char mark)
    {
        int length = 0;
        foreach (char character in text)
        {
            text[length] = character;
            length += character == mark ? 0 : 1;
        }

        return text[..length];
    }

    [GeneratedRegex("^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    /// <summary>A plain space groups only before a decimal comma, since "12 345" is more often two numbers.</summary>
    [GeneratedRegex("^[-+\u2212]?[1-9][0-9]{0,2}(([.,'\u2019\u00A0\u202F])[0-9]{3}(\\2[0-9]{3})*((?!\\2)[.,][0-9]+)?|( [0-9]{3})+,[0-9]+)$")]
    private static partial Regex Grouped();

    /// <summary>How one mark is used in a file.</summary>
    private sealed class Evidence(char mark)
    {
        private int _decimals;
        private int _groupings;

        public int Doubtful { get; private set; }

        /// <summary>The numbers in which it may be the decimal mark.</summary>
        public int Count => _decimals + Doubtful;

        public void Add(ReadOnlySpan<char> number)
        {
            if (!number.Contains(mark))
            {
                return;
            }

            if (IsDoubtful(number))
            {
                Doubtful++;
            }
            else if (Grouped().IsMatch(number) && GroupMark(number) == mark)
            {
                _groupings++;
            }
            else
            {
                _decimals++;
            }
        }

        public Role Verdict(Evidence other, bool isLikely) => (_decimals, _groupings) switch
        {
            ( > 0, 0) => Role.Decimal,
            (0, > 0) => Role.Grouping,
            (0, 0) when isLikely && (other.Count == 0 || Doubtful > other.Count) => Role.Decimal,
            _ => Role.Unknown,
        };
    }
}
