using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>The stage of a design that comes before refinement, and the sizing that comes after it.</summary>
internal interface IContest
{
    DesignPoint Point { get; }

    Draft Best { get; }

    /// <summary>The field of <see cref="Best"/>, with only what the refinement must keep.</summary>
    Field ToRefine { get; }

    /// <summary>Makes the first <see cref="Best"/>. It cannot be cancelled, so that a cancelled design has a layout to give.</summary>
    void Open();

    /// <summary>Improves <see cref="Best"/>, which stays valid if this is cancelled.</summary>
    void Run(CancellationToken cancellationToken);

    /// <summary>A field with its worst heliostats removed or the best spares of <see cref="Best"/> added; null if those are not enough.</summary>
    Field? Fit(Field field, double targetMW);

    /// <summary>Removes heliostats for as long as the target is met without them.</summary>
    Field RemoveSpare(Field field, double targetMW);
}
