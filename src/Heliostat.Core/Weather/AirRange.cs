using static System.FormattableString;

namespace Heliostat.Core;

/// <summary>The air temperatures or the wind speeds that weather can have, a little beyond the records.</summary>
internal sealed record AirRange(string Name, string Unit, double Min, double Max)
{
    public static AirRange Temperature { get; } = new("air temperature", "°C", -95, 60);

    public static AirRange Wind { get; } = new("wind speed", "m/s", 0, 75);

    public bool Holds(double value) => value >= Min && value <= Max;

    /// <summary>Guards a property, which may be null.</summary>
    public double? Checked(double? value, string property) => value is not { } number || Holds(number) ? value
        : throw new InvalidInputException(Invariant($"{property} is {number}; it must be from {Min} to {Max} {Unit}. {SuggestUnit(number, number)}").TrimEnd());

    /// <summary>A sentence and a space that name the likely unit of values with these extremes; empty if none is likely.</summary>
    public string SuggestUnit(double lowest, double highest) => (this == Wind, lowest, highest) switch
    {
        (true, >= 0, < 999) => "That looks like km/h, or tenths of a m/s. ",
        (false, >= 180, <= 335) => "That looks like kelvins, or tenths of a degree. ",
        (false, >= -80, <= 135) => "That looks like Fahrenheit, or tenths of a degree. ",
        (false, >= -950, <= 600) => "That looks like tenths of a degree. ",
        _ => "",
    };
}
