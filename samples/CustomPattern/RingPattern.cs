using Heliostat.Core;

namespace CustomPattern;

/// <summary>Evenly filled rings whose gaps widen outwards. The library drops the places that the land forbids and checks the spacing.</summary>
internal sealed class RingPattern : ILayoutPattern
{
    public string Name => "rings";

    // Lengths are in units of the least spacing, so that the box suits any mirror.
    public IReadOnlyList<PatternParameter> GetParameters(PatternContext context) =>
    [
        new("pitch", 0.9, 2),
        new("gap", 0.8, 2),
        new("widening", 0, 0.1),
    ];

    public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values)
    {
        var (pitch, gap, widening) = (values[0] * context.SpacingMeters, values[1] * context.SpacingMeters, values[2]);
        double radius = Math.Max(context.InnerRadiusMeters, context.SpacingMeters) + (gap / 2);
        for (int ring = 0; ; ring++)
        {
            // From north outwards to both sides, so that the last ring is filled where it is worth most.
            int places = (int)(Math.Tau * radius / pitch);
            for (int i = 0; i < places; i++)
            {
                int steps = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
                double bearing = (steps + (ring % 2 / 2.0)) * pitch / radius;
                yield return (radius * Math.Sin(bearing), radius * Math.Cos(bearing));
            }

            radius += gap * (1 + (widening * ring));
        }
    }
}
