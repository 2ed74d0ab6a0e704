namespace Heliostat.Core;

/// <summary>The heat that a working receiver loses at its surface. Implement it to use a model of your own; it must be thread-safe.</summary>
public interface IHeatLossModel
{
    /// <summary>The loss of the whole surface: finite, and 0 or more.</summary>
    /// <param name="conditions">The receiver, its load, and the air around it.</param>
    double LossKW(ReceiverConditions conditions);
}
