using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

/// <summary>Real heliostats and apertures, as SolTrace traced them.</summary>
public sealed class HardwareCaseTests
{
    private static readonly string[] Cases = ["round-aperture", "canted-on-axis", "canted-off-axis", "curved-facets-bands"];

    [TestCaseSource(nameof(Cases))]
    public void The_model_and_the_tracer_find_what_SolTrace_does(string name)
    {
        Project project = ReferenceCase.Load($"hardware/{name}/project.json");
        var tracer = new RayTracer(project.Plant, new TraceOptions { Rays = 100_000, Attenuation = new NoAttenuation() });
        var evaluator = new FieldEvaluator(project.Plant, new EvaluationOptions { Attenuation = new NoAttenuation() });
        foreach (var row in TestData.ReferenceRows($"hardware/{name}/expected.csv"))
        {
            var sun = SunPosition.FromDegrees(row.Number("sun_azimuth_deg"), row.Number("sun_elevation_deg"));
            InstantResult model = evaluator.Evaluate(project.RequireField(), sun);
            TraceResult traced = tracer.Trace(project.RequireField(), sun);

            model.MirrorAreaM2.Should().BeApproximately(row.Number("reflecting_area_m2"), 0.001);
            model.Efficiency.Should().BeApproximately(row.Number("efficiency"), 0.003, "the sun is at {0}", sun);
            traced.Efficiency.Should().BeApproximately(row.Number("efficiency"), 3.5 * double.Hypot(traced.StandardError, row.Number("se")), "the sun is at {0}", sun);
        }
    }
}
