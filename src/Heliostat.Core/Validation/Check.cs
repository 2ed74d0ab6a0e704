using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Heliostat.Core;

/// <summary>
/// Guards for public entry points. Each returns its value and refuses NaN. Every message starts with the name,
/// which defaults to the calling property's.
/// </summary>
internal static class Check
{
    /// <summary>No plant comes near this size, and squares and products of such lengths stay far from overflow.</summary>
    public const double MaxLengthMeters = 1e6;

    public static double Finite(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) ? value : Refuse(name, value, "a finite number");

    public static double Positive(double value, [CallerMemberName] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : Refuse(name, value, "a finite number above 0");

    public static double InRange(double value, double min, double max, [CallerMemberName] string name = "") =>
        value >= min && value <= max ? value : Refuse(name, value, FormattableString.Invariant($"from {min} to {max}"));

    public static int InRange(int value, int min, int max, [CallerMemberName] string name = "") =>
        (int)InRange((double)value, min, max, name);

    public static int AtLeast(int value, int min, [CallerMemberName] string name = "") =>
        value >= min ? value : Refuse(name, value, FormattableString.Invariant($"at least {min}"));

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
        value is > 0 and <= 1 ? value : Refuse(name, value, "above 0 and at most 1");

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : Refuse(name, value, "one of " + string.Join(", ", Enum.GetNames<T>()));

    public static T NotNull<T>([NotNull] T? value, [CallerMemberName] string name = "")
        where T : class =>
        value ?? throw new ArgumentNullException(name);

    [DoesNotReturn]
    public static T Refuse<T>(string name, T value, string allowed) =>
        throw new InvalidInputException(FormattableString.Invariant($"{name} is {value}; it must be {allowed}."));
}
