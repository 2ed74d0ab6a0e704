using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The grid and the beam of a <see cref="FluxMap"/>.</summary>
public sealed record FluxOptions
{
    /// <summary>The beam of whatever is not told another.</summary>
    internal const double NominalDniWPerM2 = 1000;

    private const int MaxCells = 500;

    /// <summary>The cells around a cylinder or across a plate, from 1 to 500. Default 24.</summary>
    public int Columns { get; init => field = Check.InRange(value, 1, MaxCells); } = 24;

    /// <summary>The cells from bottom to top, from 1 to 500. Default 12.</summary>
    public int Rows { get; init => field = Check.InRange(value, 1, MaxCells); } = 12;

    /// <summary>Direct normal irradiance, from 0 to 2,000. Default 1,000.</summary>
    public double DniWPerM2 { get; init => field = Check.InRange(value, 0, 2000); } = NominalDniWPerM2;

    /// <summary>Which of <see cref="Plant.Receivers"/> to map. Default 0.</summary>
    public int ReceiverIndex { get; init => field = Check.AtLeast(value, 0); }

    /// <exception cref="InvalidInputException">The plant has no such receiver.</exception>
    internal Absorber ReceiverAmong(Absorber[] absorbers) => absorbers[Check.InRange(ReceiverIndex, 0, absorbers.Length - 1, nameof(ReceiverIndex))];
}
