using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Hands heliostats to <see cref="ImagePainter"/>s on several threads, in bundles that do not depend on the threads.</summary>
internal static class FluxPainter
{
    private const int BlockSize = 32, KeysPerBlock = 512;

    /// <summary>Takes the images of a bundle from its painter.</summary>
    public delegate void Collector(ImagePainter painter, ReadOnlySpan<int> sources);

    /// <summary>The power on each cell of a canvas over the DNI, in m², from the heliostats that aim at its receiver.</summary>
    public static double[] Paint(OpticalModel model, Illumination light, Canvas canvas, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        AimedField field = light.Field;
        int[] slots = [.. Enumerable.Range(0, field.Count).Where(slot => field.KindOf(slot).Absorber.Index == canvas.Absorber.Index && light.SentM2(slot) > 0)];
        var cells = new FixedSums(canvas.Cells, light.Tally.MirrorAreaM2);
        PaintEach(model, canvas, light.ToSun, slots, field.KindOf, slot => new ImageSource(field.Mirrors[slot], light.LitRegions[slot]), CreateCollector, progress, cancellationToken);
        return cells.Totals();

        Collector CreateCollector()
        {
            FixedSums.Part part = cells.NewPart();
            var powers = new PowerChain[BlockSize];
            return (painter, bundle) =>
            {
                for (int lane = 0; lane < bundle.Length; lane++)
                {
                    powers[lane] = light.PowerM2(bundle[lane]);
                }

                painter.AddTo(part, powers.AsSpan(0, bundle.Length));
            };
        }
    }

    /// <summary>Paints numbered sources, and passes each bundle to its thread's collector. It reorders the numbers.</summary>
    public static void PaintEach(
        OpticalModel model,
        Canvas canvas,
        Vec3 toSun,
        int[] sources,
        Func<int, Kind> kindOf,
        Func<int, ImageSource> sourceOf,
        Func<Collector> createCollector,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        // A bundle shares its kind and its patches. Neighbours by bearing light the same strips, which saves work.
        long[] keys = new long[sources.Length];
        ParallelBlocks.InStretches(sources.Length, KeysPerBlock, model.Options.Threads, (start, end) =>
        {
            for (int index = start; index < end; index++)
            {
                AimedMirror mirror = sourceOf(sources[index]).Mirror;
                Kind kind = kindOf(sources[index]);
                double east = mirror.ToAim.X / (Math.Abs(mirror.ToAim.X) + Math.Abs(mirror.ToAim.Y) + 1e-30), turn = mirror.ToAim.Y > 0 ? 1 + east : 3 - east;
                keys[index] = (long)kind.Index << 40 | (long)ImagePainter.PatchesFor(model.Images(kind), canvas, mirror, toSun) << 32 | (uint)(turn * 1e9);
            }
        });
        Array.Sort(keys, sources);
        List<int> starts = [];
        for (int index = 0; index < sources.Length; index++)
        {
            if (index == 0 || index - starts[^1] == BlockSize || keys[index] >> 32 != keys[index - 1] >> 32)
            {
                starts.Add(index);
            }
        }

        starts.Add(sources.Length);
        ParallelBlocks.Run(starts.Count - 1, model.Options.Threads, CreateWorker, progress, cancellationToken);

        Action<int> CreateWorker()
        {
            var painters = new ImagePainter?[model.Kinds.Length];
            var bundle = new ImageSource[BlockSize];
            Collector collect = createCollector();
            return block =>
            {
                Kind kind = kindOf(sources[starts[block]]);
                ImagePainter painter = painters[kind.Index] ??= ImagePainter.Create(model, kind, canvas);
                for (int first = starts[block]; first < starts[block + 1]; first += painter.Lanes)
                {
                    int lanes = Math.Min(painter.Lanes, starts[block + 1] - first);
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        bundle[lane] = sourceOf(sources[first + lane]);
                    }

                    painter.Paint(bundle.AsSpan(0, lanes), toSun, (byte)(keys[first] >> 32));
                    collect(painter, sources.AsSpan(first, lanes));
                }
            };
        }
    }
}
