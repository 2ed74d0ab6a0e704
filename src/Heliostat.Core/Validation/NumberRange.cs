namespace Heliostat.Core;

/// <summary>The numbers that a value may be. An end at <see cref="double.MinValue"/> or <see cref="double.MaxValue"/> is open.</summary>
internal readonly record struct NumberRange(double Min, double Max = double.MaxValue, bool ExcludesMin = false)
{
    public static NumberRange Finite { get; } = new(double.MinValue, double.MaxValue);

    public bool Contains(double value) => (ExcludesMin ? value > Min : value >= Min) && value <= Max;

    /// <summary>Such as <c>from 0 to 50</c> or <c>above 0</c>; empty if both ends are open.</summary>
    public override string ToString() => (Min, Max) switch
    {
        (double.MinValue, double.MaxValue) => "",
        (_, double.MaxValue) => FormattableString.Invariant($"{(ExcludesMin ? "above" : "of at least")} {Min}"),
        _ when ExcludesMin => FormattableString.Invariant($"above {Min} and at most {Max}"),
        _ => FormattableString.Invariant($"from {Min} to {Max}"),
    };
}
