using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A model that lets no light through where the given one does not hold.</summary>
internal sealed class DarkBeyondItsFit(IAttenuationModel model) : IAttenuationModel
{
    public double Transmittance(double slantRangeMeters)
    {
        try
        {
            return model.Transmittance(slantRangeMeters) is >= 0 and <= 1 and var share ? share : 0;
        }
        catch (InvalidInputException)
        {
            return 0;
        }
    }
}
