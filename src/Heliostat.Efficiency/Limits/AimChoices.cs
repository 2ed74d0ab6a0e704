using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>What one receiver's heliostats can choose from under one sun: each cohort's image and power at every candidate. It serves any DNI.</summary>
internal sealed class AimChoices
{
    /// <summary>The candidate of a defocused heliostat.</summary>
    public const int Off = -1;

    /// <summary>Images share arrays. A collection would copy thousands of small ones, while every thread waits.</summary>
    private const int ImagesPerSlab = 64;

    private readonly TrackImage[] _tracks;
    private readonly float[] _landed;

    public AimChoices(OpticalModel model, Illumination light, AimGrid grid, Cohort[] cohorts, CancellationToken cancellationToken)
    {
        (Grid, Cohorts, Threads) = (grid, cohorts, model.Options.Threads);
        SentM2 = ParallelBlocks.Fill(cohorts.Length, Cohort.PerBlock, Threads, cohort => Array.ConvertAll(cohorts[cohort].Parcels, slots => (float)SumOf(slots, light)));
        _tracks = new TrackImage[cohorts.Length * grid.Tracks];
        _landed = new float[_tracks.Length * grid.ShiftStride];
        LitRegion[] lit = ParallelBlocks.Fill(cohorts.Length, Cohort.PerBlock, Threads, cohort => LitRegion.MeanOf(cohorts[cohort].Parcels.Select(slots => light.LitRegions[slots[0]])));

        // On a plate one image serves all the tracks. Round a cylinder it changes shape.
        int painted = grid.Absorber.IsCylinder ? grid.Tracks : 1;
        FluxPainter.PaintEach(model, grid.Images, light.ToSun, cohorts.Length * painted, KindOf, SourceOf, CreateCollector, null, cancellationToken);

        Kind KindOf(int source) => light.Field.KindOf(cohorts[source / painted].Typical);

        ImageSource SourceOf(int source)
        {
            var (cohort, track) = Math.DivRem(source, painted);
            AimedMirror mirror = light.Field.Mirrors[cohorts[cohort].Typical];
            return new ImageSource(mirror.TurnedTo(PointOf(cohort, mirror.Center, painted > 1 ? track * grid.ShiftStride + grid.MostUp : grid.Unmoved)), lit[cohort]);
        }

        FluxPainter.Collector CreateCollector()
        {
            float[] scratch = new float[grid.Images.Columns * grid.ImageStride];
            ArraySegment<float> room = ArraySegment<float>.Empty;
            return (painter, sources) =>
            {
                for (int lane = 0; lane < sources.Length; lane++)
                {
                    Array.Clear(scratch);
                    painter.CopyTo(lane, scratch, grid.ImageStride);
                    room = room.Count >= scratch.Length ? room : GC.AllocateUninitializedArray<float>(Math.Min(ImagesPerSlab, cohorts.Length * painted) * scratch.Length);
                    TrackImage image = TrackImage.Trim(grid, scratch, room);
                    room = room[(image.Columns * grid.ImageStride)..];
                    for (int track = 0; track < grid.Tracks / painted; track++)
                    {
                        int index = sources[lane] * (grid.Tracks / painted) + track;
                        _tracks[index] = grid.Absorber.IsCylinder ? image : image.MovedTo(grid, track);
                        _tracks[index].Correlate(grid, grid.Coverage, _landed.AsSpan(index * grid.ShiftStride, grid.ShiftStride));
                    }
                }
            };
        }
    }

    public AimGrid Grid { get; }

    public int Threads { get; }

    public Cohort[] Cohorts { get; }

    /// <summary>The power over the DNI that each parcel of each cohort sends.</summary>
    public float[][] SentM2 { get; }

    public TrackImage TrackOf(int cohort, int candidate) => candidate == Off ? TrackImage.Dark : _tracks[cohort * Grid.Tracks + candidate / Grid.ShiftStride];

    /// <summary>The share of a cohort's light that lands.</summary>
    public float Landed(int cohort, int candidate) => candidate == Off ? 0 : _landed[cohort * Grid.Tracks * Grid.ShiftStride + candidate];

    /// <summary>The same for every shift of one track.</summary>
    public ReadOnlySpan<float> LandedAlong(int cohort, int firstOfTrack) => _landed.AsSpan(cohort * Grid.Tracks * Grid.ShiftStride + firstOfTrack, Grid.Shifts);

    /// <summary>Where a candidate aims one of a cohort's mirrors.</summary>
    public Vec3 PointOf(int cohort, Vec3 mirror, int candidate)
    {
        // Small images that all sat on one lattice would make a peak at each of its points, so each cohort has its own.
        double size = Cohorts[cohort].ImageMeters;
        return Grid.PointOf(mirror, candidate, (Offset(0.7548776662, Grid.Cells.CellWidth), Offset(0.5698402910, Grid.Cells.CellHeight)));

        double Offset(double step, double cell) => size < 0.7 * cell ? (0.5 + cohort * step) % 1 - 0.5 : 0;
    }

    private static double SumOf(int[] slots, Illumination light)
    {
        double sum = 0;
        foreach (int slot in slots)
        {
            sum += light.SentM2(slot);
        }

        return sum;
    }
}
