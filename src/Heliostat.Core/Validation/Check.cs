using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Heliostat.Core;

/// <summary>
/// Guards for public entry points. Each returns its value and refuses NaN. Every message starts with the name,
/// which defaults to the calling property's. A refusal of a number carries its range, which is how project keys learn theirs.
/// </summary>
internal static class Check
{
    /// <summary>No plant comes near this size, and squares and products of such lengths stay far from overflow.</summary>
    public const double MaxLengthMeters = 1e6;

    public static double Finite(double value, [CallerMemberName] string name = "") =>
        Within(value, NumberRange.Finite, name, "a finite number");

    public static double Positive(double value, [CallerMemberName] string name = "") =>
        Within(value, new NumberRange(0, ExcludesMin: true), name, "a finite number above 0");

    public static double NotNegative(double value, [CallerMemberName] string name = "") =>
        Within(value, new NumberRange(0), name);

    /// <summary>A range whose refusal also says so if the value looks like one in another unit.</summary>
    public static double InUnit(double value, double min, double max, Slip slip, [CallerMemberName] string name = "") =>
        Within(value, new NumberRange(min, max), name, slip: slip);

    public static double InRange(double value, double min, double max, [CallerMemberName] string name = "") =>
        Within(value, new NumberRange(min, max), name);

    public static double Above(double value, double min, double atMost, [CallerMemberName] string name = "") =>
        Within(value, new NumberRange(min, atMost, ExcludesMin: true), name);

    public static int InRange(int value, int min, int max, [CallerMemberName] string name = "") =>
        (int)InRange((double)value, min, max, name);

    public static int AtLeast(int value, int min, [CallerMemberName] string name = "") =>
        value >= min ? value : throw Refusal(name, value, FormattableString.Invariant($"at least {min}"), new NumberRange(min, int.MaxValue));

    /// <summary>The size of a solid thing: at least a millimetre.</summary>
    public static double Size(double meters, [CallerMemberName] string name = "") =>
        InRange(meters, 0.001, MaxLengthMeters, name);

    /// <summary>A distance that may be zero.</summary>
    public static double Distance(double meters, [CallerMemberName] string name = "") =>
        InRange(meters, 0, MaxLengthMeters, name);

    public static double Coordinate(double meters, [CallerMemberName] string name = "") =>
        InRange(meters, -MaxLengthMeters, MaxLengthMeters, name);

    /// <summary>A share of light that passes: above 0, at most 1.</summary>
    public static double Fraction(double value, [CallerMemberName] string name = "") =>
        Within(value, new NumberRange(0, 1, ExcludesMin: true), name, slip: Slip.Percent);

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : Refuse(name, value, "one of " + string.Join(", ", Enum.GetNames<T>()));

    public static T NotNull<T>([NotNull] T? value, [CallerMemberName] string name = "")
        where T : class =>
        value ?? throw new ArgumentNullException(name);

    /// <summary>A copy that holds no null.</summary>
    public static ValueList<T> Items<T>(IEnumerable<T> items, [CallerMemberName] string name = "")
        where T : class =>
        new(NotNull(items, name).Select(item => NotNull(item, name)));

    /// <summary>One of the library's own cases of a closed record. C# lets anyone derive from it through its copy constructor.</summary>
    public static T Closed<T>([NotNull] T? value, [CallerMemberName] string name = "")
        where T : class =>
        NotNull(value, name).GetType().Assembly == typeof(T).Assembly
            ? value
            : throw new InvalidInputException(
                $"{name} is of the type {value.GetType().Name}, which the library cannot model; {typeof(T).Name} is closed, and its cases are "
                + $"{string.Join(", ", typeof(T).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(T))).Select(type => type.Name).Order(StringComparer.Ordinal))}.");

    [DoesNotReturn]
    public static T Refuse<T>(string name, T value, string allowed) => throw Refusal(name, value, allowed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Within(double value, NumberRange range, string name, string? allowed = null, Slip? slip = null) =>
        range.Contains(value) ? value : throw OutOfRange(value, range, name, allowed, slip);

    /// <summary>Apart from <see cref="Within"/>, which runs for every coordinate and must stay small enough to inline.</summary>
    private static InvalidInputException OutOfRange(double value, NumberRange range, string name, string? allowed, Slip? slip) =>
        Refusal(name, value, allowed ?? (range.Max == double.MaxValue ? $"a number {range}" : range.ToString()), range, slip?.HintFor(value, range));

    private static InvalidInputException Refusal<T>(string name, T value, string allowed, NumberRange? range = null, string? hint = null) =>
        new(FormattableString.Invariant($"{name} is {value}; it must be {allowed}.{hint}")) { AllowedRange = range, Hint = hint ?? "" };
}
