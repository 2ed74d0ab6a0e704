using System.Globalization;

namespace Heliostat.IO;

/// <summary>
/// Reads dates and times as files spell them. .NET's parsers would guess the order of day and month row by row, refuse
/// 24:00, and fill in what is missing from today's date.
/// </summary>
internal ref struct StampParser(ReadOnlySpan<char> text)
{
    private const string DateSeparators = " -/.,_\u00A0\u202F年月日";

    private static readonly string[] Months = DateTimeFormatInfo.InvariantInfo.MonthNames[..12];
    private static readonly string[] Weekdays = DateTimeFormatInfo.InvariantInfo.DayNames;

    private ReadOnlySpan<char> _rest = text.Trim();

    /// <summary>A date with or without a time of day and a zone; a spreadsheet's serial day, from 1900 or from 1904; or Unix time.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Stamp stamp, bool serialsFrom1904 = false)
    {
        var parser = new StampParser(text);
        if (parser.TryDate(out stamp) && (parser._rest.IsEmpty || parser.TryClock(ref stamp)))
        {
            return true;
        }

        double count = NumberFormat.Invariant.TryParse(text, out double number) ? number : 0;
        DateTime? time = count switch
        {
            >= 10_000 and < 100_000 => (serialsFrom1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30)).AddSeconds(Math.Round(count * 1440) * 60),
            >= 1e8 and < 5e9 => DateTime.UnixEpoch.AddSeconds(count),
            >= 3e11 and < 5e12 => DateTime.UnixEpoch.AddMilliseconds(count),
            _ => null,
        };
        stamp = time is null ? default : Stamp.Of(time.Value) with { OffsetMinutes = count >= 1e8 ? 0 : null };
        return time is not null;
    }

    /// <summary>Gives a date its time of day. A spreadsheet may have saved it with a dummy date, or as a fraction of a day.</summary>
    public static bool TryParseClock(ReadOnlySpan<char> text, ref Stamp stamp)
    {
        if (text is ['0', '.', _, _, _, ..] && NumberFormat.Invariant.TryParse(text, out double days) && days < 1)
        {
            stamp = stamp with { Seconds = Math.Round(days * 1440) * 60 };
            return true;
        }

        if (text.Length is >= 1 and <= 3 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int digits))
        {
            stamp = stamp with { BareClock = digits };
            return true;
        }

        return new StampParser(text.StartsWith("1899-12-3") && text.Length > 10 ? text[10..] : text).TryClock(ref stamp);
    }

    /// <summary>Such as Z, UTC, GMT+1, +0530 or -08:00.</summary>
    public static bool TryParseZone(ReadOnlySpan<char> text, out int minutes) => new StampParser(text).TryZone(out minutes);

    /// <summary>The seconds of an ISO 8601 duration of less than a day, such as PT30M; else 0.</summary>
    public static double Duration(ReadOnlySpan<char> text)
    {
        var parser = new StampParser(text);
        double seconds = 0;
        for (bool goesOn = parser.Take("PT"); goesOn && parser.DigitsAhead() is > 0 and < 6;)
        {
            seconds += parser.TakeNumber(parser.DigitsAhead()) * (parser.Take("H") ? 3600 : parser.Take("M") ? 60 : parser.Take("S") ? 1 : double.NaN);
        }

        return parser._rest.IsEmpty && seconds < 86400 ? seconds : 0;
    }

    private static int IndexOfName(string[] names, ReadOnlySpan<char> word)
    {
        int index = names.Length - 1;
        while (index >= 0 && !(word.Length >= 3 && names[index].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase)))
        {
            index--;
        }

        return index;
    }

    private readonly int DigitsAhead() => _rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : _rest.Length;

    private readonly ReadOnlySpan<char> WordAhead()
    {
        int length = 0;
        while (length < _rest.Length && char.IsAsciiLetter(_rest[length]))
        {
            length++;
        }

        return _rest[..length];
    }

    private int TakeNumber(int digits)
    {
        int value = 0;
        foreach (char digit in _rest[..digits])
        {
            value = 10 * value + digit - '0';
        }

        _rest = _rest[digits..];
        return value;
    }

    private bool Take(string word)
    {
        bool isThere = _rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        _rest = isThere ? _rest[word.Length..] : _rest;
        return isThere;
    }

    private bool TryDate(out Stamp stamp)
    {
        stamp = default;
        if (DigitsAhead() is 8 or 10 or 12 or 14)
        {
            stamp = Stamp.Of(TakeNumber(4), TakeNumber(2), TakeNumber(2), 0);
            return stamp.First >= 1900 && stamp.DateIn(DateOrders.YearFirst) is not null;
        }

        if (DigitsAhead() == 4 && _rest[4..] is ['-' or '/' or ' ', .. var tail] && new StampParser(tail).DigitsAhead() == 3 && char.IsAsciiDigit(tail[0]))
        {
            int year = TakeNumber(4);
            _rest = _rest[1..];
            Stamp? ordinal = Stamp.OfDayOfYear(year, TakeNumber(3));
            stamp = ordinal ?? default;
            return ordinal is not null;
        }

        _rest = IndexOfName(Weekdays, WordAhead()) >= 0 ? _rest[WordAhead().Length..] : _rest;
        Span<int> parts = [0, 0, Stamp.NoYear];
        int count = 0, namedMonth = -1;
        bool isDotted = false;
        var orders = DateOrders.YearFirst | DateOrders.DayFirst | DateOrders.MonthFirst;
        for (; count < 3; count++)
        {
            isDotted |= count == 1 && _rest.StartsWith('.');
            _rest = _rest.TrimStart(DateSeparators);
            int digits = DigitsAhead();
            if (digits is 1 or 2 or 4 && !_rest[digits..].StartsWith(':'))
            {
                parts[count] = TakeNumber(digits);
                orders &= digits < 4 ? orders : count == 0 ? DateOrders.YearFirst : count == 2 ? ~DateOrders.YearFirst : DateOrders.None;
                _ = Take("st") || Take("nd") || Take("rd") || Take("th");
            }
            else if (namedMonth < 0 && count < 2 && (namedMonth = IndexOfName(Months, WordAhead())) >= 0)
            {
                parts[count] = namedMonth + 1;
                orders &= count == 0 ? DateOrders.MonthFirst : ~DateOrders.MonthFirst;
                _rest = _rest[WordAhead().Length..];
            }
            else
            {
                break;
            }
        }

        orders &= count == 3 ? orders : ~DateOrders.YearFirst;
        stamp = new Stamp(parts[0], parts[1], parts[2], orders) { Customary = isDotted || namedMonth >= 0 ? DateOrders.DayFirst : DateOrders.None };
        _rest = _rest.TrimStart(DateSeparators);
        return orders != DateOrders.None && (count == 3 || (count == 2 && (namedMonth >= 0 || !isDotted || !_rest.IsEmpty)));
    }

    private bool TryClock(ref Stamp stamp)
    {
        _rest = _rest.TrimStart(" :_Tt");
        int digits = DigitsAhead();
        if (digits is not (1 or 2 or 4 or 6))
        {
            return false;
        }

        int hour = TakeNumber(Math.Min(digits, 2));
        Span<int> sixtieths = [0, 0];
        for (int part = 0; part < 2 && (digits > 2 + 2 * part || Take(":") || Take(".")); part++)
        {
            if (DigitsAhead() < 2 || (sixtieths[part] = TakeNumber(2)) > 59)
            {
                return false;
            }
        }

        _rest = (Take(".") || Take(",") ? _rest[DigitsAhead()..] : _rest).TrimStart();
        bool isAfternoon = Take("pm") || Take("p.m.");
        if (isAfternoon || Take("am") || Take("a.m."))
        {
            hour = hour <= 12 ? hour % 12 + (isAfternoon ? 12 : 0) : 25;
        }

        _rest = _rest.TrimStart();
        bool hasZone = !_rest.IsEmpty;
        int offset = 0;
        if (hour > 24 || (hour == 24 && sixtieths[0] + sixtieths[1] > 0) || (hasZone && !TryZone(out offset)))
        {
            return false;
        }

        stamp = stamp with { Seconds = 3600 * hour + 60 * sixtieths[0] + sixtieths[1], OffsetMinutes = hasZone ? offset : stamp.OffsetMinutes };
        return true;
    }

    private bool TryZone(out int minutes)
    {
        minutes = 0;
        bool isNamed = Take("Z") || Take("UTC") || Take("GMT");
        _rest = _rest.TrimStart();
        int sign = Take("+") ? 1 : Take("-") || Take("\u2212") ? -1 : 0, digits = DigitsAhead();
        if (sign == 0 || digits is not (1 or 2 or 4))
        {
            return isNamed && sign == 0 && _rest.IsEmpty;
        }

        int hours = TakeNumber(Math.Min(digits, 2));
        int sixtieths = digits == 4 || Take(":") ? (DigitsAhead() == 2 ? TakeNumber(2) : 60) : 0;
        minutes = sign * (60 * hours + sixtieths);
        return _rest.IsEmpty && sixtieths < 60 && Math.Abs(minutes) <= 14 * 60;
    }
}
