namespace Heliostat.Efficiency;

/// <summary>How much reflected light the air lets through. It is called from several threads at once.</summary>
public interface IAttenuationModel
{
    /// <summary>The share of light that arrives, from 0 to 1.</summary>
    /// <param name="slantRangeMeters">The distance from a mirror's centre to its aim point.</param>
    double Transmittance(double slantRangeMeters);
}
