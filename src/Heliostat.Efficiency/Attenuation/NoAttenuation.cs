namespace Heliostat.Efficiency;

/// <summary>Perfectly clear air.</summary>
public sealed record NoAttenuation : IAttenuationModel
{
    /// <inheritdoc />
    public double Transmittance(double slantRangeMeters) => 1;
}
