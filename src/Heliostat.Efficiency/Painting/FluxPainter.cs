using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Hands heliostats to <see cref="ImagePainter"/>s on several threads, in bundles that do not depend on the threads.</summary>
internal static class FluxPainter
{
    private const int BlockSize = 16, KeysPerBlock = 256;

    /// <summary>A source's key is its kind, its patches and its bearing, in so many bits each; 0 if it is not painted.</summary>
    private const int BearingBits = 11, PatchBits = 8;

    /// <summary>Takes the images of a bundle from its painter.</summary>
    public delegate void Collector(ImagePainter painter, ReadOnlySpan<int> sources);

    /// <summary>The power on each cell of a canvas over the DNI, in m², from the heliostats that aim at its receiver.</summary>
    public static double[] Paint(OpticalModel model, Illumination light, Canvas canvas, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        AimedField field = light.Field;
        var cells = new FixedSums(canvas.Cells, light.Tally.MirrorAreaM2);
        PaintEach(model, canvas, light.ToSun, field.Count, KindIfLit, slot => new ImageSource(field.Mirrors[slot], light.LitRegions[slot]), CreateCollector, progress, cancellationToken);
        return cells.Totals();

        Kind? KindIfLit(int slot) => field.KindOf(slot) is var kind && kind.Absorber.Index == canvas.Absorber.Index && light.SentM2(slot) > 0 ? kind : null;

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

    /// <summary>Paints the numbered sources that have a kind, and passes each bundle to its thread's collector.</summary>
    public static void PaintEach(
        OpticalModel model,
        Canvas canvas,
        Vec3 toSun,
        int count,
        Func<int, Kind?> kindOf,
        Func<int, ImageSource> sourceOf,
        Func<Collector> createCollector,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        // A bundle shares its kind and its patches. Neighbours by bearing light the same strips, which saves work.
        ulong[] keys = ParallelBlocks.Fill(count, KeysPerBlock, model.Options.Threads, source => (ulong)KeyOf(source));
        int[] sources = Ranking.Rising(keys);
        List<int> starts = [];
        for (int index = 0, shared = 0; index < count; index++)
        {
            if ((int)(keys[sources[index]] >> BearingBits) is > 0 and int own && (own != shared || index - starts[^1] == BlockSize))
            {
                starts.Add(index);
                shared = own;
            }
        }

        starts.Add(sources.Length);
        ParallelBlocks.Run(starts.Count - 1, model.Options.Threads, CreateWorker, progress, cancellationToken);

        int KeyOf(int source)
        {
            if (kindOf(source) is not { } kind)
            {
                return 0;
            }

            AimedMirror mirror = sourceOf(source).Mirror;
            double east = mirror.ToAim.X / (Math.Abs(mirror.ToAim.X) + Math.Abs(mirror.ToAim.Y) + 1e-30), turn = mirror.ToAim.Y > 0 ? 1 + east : 3 - east;
            return ((kind.Index + 1) << PatchBits | ImagePainter.PatchesFor(model.Images(kind), canvas, mirror, toSun)) << BearingBits | (int)(turn / 4 * ((1 << BearingBits) - 1));
        }

        Action<int> CreateWorker()
        {
            var painters = new ImagePainter?[model.Kinds.Length];
            var bundle = new ImageSource[BlockSize];
            Collector collect = createCollector();
            return turn =>
            {
                // The most patches first, so that the last blocks are short and the threads end together.
                int block = starts.Count - 2 - turn;
                Kind kind = kindOf(sources[starts[block]])!;
                ImagePainter painter = painters[kind.Index] ??= ImagePainter.Create(model, kind, canvas);
                for (int first = starts[block]; first < starts[block + 1]; first += painter.Lanes)
                {
                    int lanes = Math.Min(painter.Lanes, starts[block + 1] - first);
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        bundle[lane] = sourceOf(sources[first + lane]);
                    }

                    painter.Paint(bundle.AsSpan(0, lanes), toSun, (byte)(keys[sources[first]] >> BearingBits));
                    collect(painter, sources.AsSpan(first, lanes));
                }
            };
        }
    }
}
