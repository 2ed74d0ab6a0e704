using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class KernelReuseTests
{
    private static EvaluationOptions OneThread { get; } = new() { Threads = 1 };

    [Test]
    public void A_kernel_that_has_served_other_fields_and_suns_gives_the_bits_of_a_new_one([Range(1, 6)] int seed)
    {
        Scene scene = seed % 2 == 0 ? Scene.Scattered(seed, maxCount: 20).Mixed(seed) : Scene.Scattered(seed, maxCount: 20).Faceted(seed);
        Field fewer = scene.Field.Subset([.. Enumerable.Range(0, scene.Field.Count / 2)]);
        var used = new FieldEvaluator(scene.Plant, OneThread);
        foreach (Field field in new[] { scene.Field, fewer, scene.Field })
        {
            used.Evaluate(field, scene.Sun).HeliostatFactors.Should().Equal(new FieldEvaluator(scene.Plant, OneThread).Evaluate(field, scene.Sun).HeliostatFactors);
            used.EvaluateYear(field).HeliostatFactors.Should().Equal(new FieldEvaluator(scene.Plant, OneThread).EvaluateYear(field).HeliostatFactors);
        }
    }

    [Test]
    public void An_evaluation_within_another_leaves_it_unchanged()
    {
        var evaluator = new FieldEvaluator(Plant.Cruz2018, OneThread with { Sampling = Sampling.Hourly, Interception = new FullInterception() });
        var field = new Field(Enumerable.Range(0, 40).Select(index => new Position(16 * (index % 8), 100 + 16 * (index / 8))));
        var inner = new Interruption(() => evaluator.EvaluateYear(new Field([new(0, -200), new(3, -216)])));

        evaluator.EvaluateYear(field, inner).HeliostatFactors.Should().Equal(evaluator.EvaluateYear(field).HeliostatFactors);
        inner.Count.Should().BeGreaterThan(2);
    }

    [Test]
    public void A_result_keeps_its_heliostats_when_the_next_field_takes_the_memory()
    {
        Scene first = Scene.Scattered(3).Mixed(3);
        Field reversed = first.Field.Subset([.. Enumerable.Range(0, first.Field.Count).Reverse()]).WithMirrorIndices(first.Field.Select(_ => 1));
        var evaluator = new FieldEvaluator(first.Plant, Scene.ShadowsOnly with { Sampling = Sampling.Fast });

        AnnualResult unread = evaluator.EvaluateYear(first.Field);
        evaluator.EvaluateYear(reversed);

        unread.HeliostatAbsorbedMWh.Should().Equal(evaluator.EvaluateYear(first.Field).HeliostatAbsorbedMWh);
    }

    [Test]
    public void A_thread_keeps_no_model_alive()
    {
        WeakReference model = EvaluateOnce();
        GC.Collect();

        model.IsAlive.Should().BeFalse();

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference EvaluateOnce()
        {
            var evaluator = new FieldEvaluator(Plant.Cruz2018, OneThread);
            evaluator.Evaluate(new Field([new(0, 100)]), SunPosition.FromDegrees(180, 30));
            return new WeakReference(evaluator.Model);
        }
    }

    [Test]
    public void The_kernels_can_be_compiled_ahead([Values(128, 256, 512)] int vectorBits) =>
        KernelCompiler.Compile(vectorBits, convolves: false).Should().BePositive().And.BeLessThan(KernelCompiler.Compile(vectorBits, convolves: true));

    private sealed class Interruption(Action work) : IProgress<double>
    {
        public int Count { get; private set; }

        public void Report(double value)
        {
            Count++;
            work();
        }
    }
}
