using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

/// <summary>Holds the fast engine to its plain twin and to the tracer, in efficiency and in flux.</summary>
internal static class Agreement
{
    public static void ShouldBeAlikeInBothEngines(this RandomPlant random, int bits, int seed)
    {
        var fast = new FieldEvaluator(random.Plant, new() { VectorBits = bits, Threads = 1 });
        var plain = new FieldEvaluator(random.Plant, new() { Engine = ShadowEngine.Reference, Threads = 1 });
        fast.Evaluate(random.Field, random.Sun).HeliostatFactors.Should().Equal(
            plain.Evaluate(random.Field, random.Sun).HeliostatFactors, (a, b) => Math.Abs(a.Efficiency - b.Efficiency) < 1e-8, "the seed is {0}", seed);

        Field few = random.Field.Subset([.. Enumerable.Range(0, 7).Select(index => 4 * index)]);
        var canvas = new Canvas(Absorber.Of(random.Plant), 1 + 2 * seed % 13, 1 + seed % 9, seed % 3, seed % 4);
        double[] expected = Paint(plain);
        Paint(fast).Should().Equal(expected, (a, b) => Math.Abs(a - b) <= 1e-7 * expected.Max(), "the seed is {0}", seed);

        double[] Paint(FieldEvaluator evaluator) => FluxPainter.Paint(evaluator.Model, evaluator.Illuminate(few, random.Sun, default), canvas, null, default);
    }

    public static void ShouldBeAlikeWhenTraced(this RandomPlant random)
    {
        var grid = new FluxOptions { Columns = 6, Rows = 5 };
        FluxMap map = new FieldEvaluator(random.Plant).MapFlux(random.Field, random.Sun, grid);
        TraceResult traced = new RayTracer(random.Plant, new() { Rays = 120_000 }).TraceFlux(random.Field, random.Sun, grid);

        map.Result.Efficiency.Should().BeApproximately(traced.Efficiency, 0.003 + 2 * traced.StandardError);
        traced.Flux!.Cells().Should().Equal(map.Cells(), (a, b) => Math.Abs(a - b) < 0.03 * map.PeakKWPerM2 + 3 * traced.PeakStandardErrorKWPerM2);
    }
}
