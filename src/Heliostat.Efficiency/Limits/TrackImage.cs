using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// A cohort's image when it is aimed at one place across the receiver. An image hardly changes shape as it moves up or down,
/// so each of its columns is painted once, tall, and a shift only chooses where to start reading.
/// </summary>
/// <param name="Shares">Of the light sent.</param>
/// <param name="Start">Where the first column lies in them.</param>
/// <param name="FirstColumn">Of the grid. Around a cylinder the columns wrap.</param>
/// <param name="Columns">How many the image lights.</param>
internal readonly record struct TrackImage(float[] Shares, int Start, int FirstColumn, int Columns)
{
    private const int Width = AimGrid.Width;

    public static TrackImage Dark { get; } = new([], 0, 0, 0);

    /// <summary>Keeps the lit columns of an image on <see cref="AimGrid.Images"/>, at the start of some room.</summary>
    public static TrackImage Trim(AimGrid grid, ReadOnlySpan<float> image, ArraySegment<float> room)
    {
        int columns = grid.Images.Columns, stride = grid.ImageStride;
        Span<bool> isLit = stackalloc bool[columns];
        for (int column = 0; column < columns; column++)
        {
            isLit[column] = image.Slice(column * stride, stride).ContainsAnyExcept(0f);
        }

        int first = isLit.IndexOf(true), count = isLit.LastIndexOf(true) - first + 1;
        if (first < 0)
        {
            return Dark;
        }

        if (grid.Absorber.IsCylinder && count == columns && isLit.LastIndexOf(false) is >= 0 and int lastDark)
        {
            first = lastDark + 1;
            count = columns - first + isLit[..lastDark].LastIndexOf(true) + 1;
        }

        for (int column = 0; column < count; column++)
        {
            image.Slice((first + column) % columns * stride, stride).CopyTo(room.AsSpan(column * stride));
        }

        return new TrackImage(room.Array!, room.Offset, first, count);
    }

    /// <summary>A trimmed image on a plate, moved sideways onto one of the grid's tracks.</summary>
    public TrackImage MovedTo(AimGrid grid, int track)
    {
        int first = FirstColumn + track - 2 * grid.MostAcross, cut = Math.Max(0, -first);
        return new TrackImage(Shares, Start + cut * grid.ImageStride, first + cut, Math.Max(0, Math.Min(Columns + first, grid.Cells.Columns) - first - cut));
    }

    /// <summary>The grid's column under one of the image's.</summary>
    [MethodImpl(AggressiveInlining)]
    public int GridColumn(int index, int gridColumns) => FirstColumn + index - (FirstColumn + index < gridColumns ? 0 : gridColumns);

    /// <summary>The image's column on one of the grid's; not below <see cref="Columns"/> if it has none there.</summary>
    [MethodImpl(AggressiveInlining)]
    public int IndexOf(int gridColumn, int gridColumns) => gridColumn - FirstColumn + (gridColumn < FirstColumn ? gridColumns : 0);

    /// <summary>For every shift, the sum over the cells of the image times a weight. Cells of weight zero cost nothing.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Correlate(AimGrid grid, float[] weights, Span<float> sums)
    {
        int stride = grid.Stride, gridColumns = grid.Cells.Columns, imageStride = grid.ImageStride;
        for (int shift = 0; shift < grid.ShiftStride; shift += 3 * Width)
        {
            // Three vectors at a time keep the processor busy. Any beyond the last shift repeat the first, and are not stored.
            nuint second = shift + Width < grid.ShiftStride ? Width : 0u, third = shift + 2 * Width < grid.ShiftStride ? 2u * Width : 0u;
            Vector256<float> a = default, b = default, c = default;
            for (int index = 0; index < Columns; index++)
            {
                ref float column = ref weights[GridColumn(index, gridColumns) * stride];
                ref float image = ref Shares[Start + index * imageStride + shift];
                for (int block = 0; block < stride; block += 8 * Width)
                {
                    ulong rows = 0;
                    for (int row = block; row < Math.Min(stride, block + 8 * Width); row += Width)
                    {
                        rows |= (ulong)Vector256.GreaterThan(Vector256.LoadUnsafe(ref column, (nuint)row), Vector256<float>.Zero).ExtractMostSignificantBits() << (row - block);
                    }

                    for (; rows != 0; rows &= rows - 1)
                    {
                        nuint row = (nuint)(block + BitOperations.TrailingZeroCount(rows));
                        var weight = Vector256.Create(Unsafe.Add(ref column, row));
                        a = Vector256.MultiplyAddEstimate(weight, Vector256.LoadUnsafe(ref image, row), a);
                        b = Vector256.MultiplyAddEstimate(weight, Vector256.LoadUnsafe(ref image, row + second), b);
                        c = Vector256.MultiplyAddEstimate(weight, Vector256.LoadUnsafe(ref image, row + third), c);
                    }
                }
            }

            c.CopyTo(sums[(shift + (int)third)..]);
            b.CopyTo(sums[(shift + (int)second)..]);
            a.CopyTo(sums[shift..]);
        }
    }
}
