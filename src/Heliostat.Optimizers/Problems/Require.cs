using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Heliostat.Optimizers;

/// <summary>Guards for public entry points. Each returns its value and refuses NaN, in a message fit to show to a user.</summary>
internal static class Require
{
    public static double InRange(double value, double min, double max, [CallerMemberName] string name = "") =>
        value >= min && value <= max ? value : throw Refusal(name, value, $"from {min} to {max}");

    public static int InRange(int value, int min, int max, [CallerMemberName] string name = "") =>
        (int)InRange((double)value, min, max, name);

    public static int AtLeast(int value, int min, [CallerMemberName] string name = "") =>
        value >= min ? value : throw Refusal(name, value, $"at least {min}");

    public static double Positive(double value, [CallerMemberName] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : throw Refusal(name, value, $"a finite number above 0");

    public static T NotNull<T>([NotNull] T? value, [CallerMemberName] string name = "")
        where T : class =>
        value ?? throw new ArgumentNullException(name);

    /// <summary>Has no parameter name, which the runtime would append to the message.</summary>
    public static ArgumentException Refusal(string name, object value, FormattableString allowed) =>
        new(FormattableString.Invariant($"{name} is {value}; it must be {FormattableString.Invariant(allowed)}."));
}
