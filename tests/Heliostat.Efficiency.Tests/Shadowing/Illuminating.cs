using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

internal static class Illuminating
{
    public static Illumination Illuminate(this FieldEvaluator evaluator, Field field, SunPosition sun, CancellationToken cancellationToken) =>
        Illumination.Of(evaluator.Model, evaluator.Model.Aim(field), sun, cancellationToken);
}
