using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>The neighbours that may shade one mirror under a cluster of suns, exactly and in single precision. Reused from cluster to cluster.</summary>
internal sealed class SharedShaders(Kind kind)
{
    /// <summary>The rows of <see cref="Rough"/>.</summary>
    public const int OffsetX = 0, OffsetY = 1, OffsetZ = 2, AimX = 3, AimY = 4, AimZ = 5, HalfWidth = 6, HalfHeight = 7;

    private const int Rows = 8;

    private readonly double _radius = kind.Radius;
    private Shader[] _exact = new Shader[16];
    private float[] _rough = Aligned.Array<float>(16 * Rows * Vector256<float>.Count);

    public int Count { get; private set; }

    /// <summary>How many places a shader takes in each row.</summary>
    public int Repeats { get; private set; }

    /// <summary>The first number of the first row. The last shader fills up its vector.</summary>
    public ref float Rough => ref MemoryMarshal.GetArrayDataReference(_rough);

    public nuint RowLength => (nuint)_rough.Length / Rows;

    /// <summary>Takes one lane of what <see cref="NeighborSearch{T}.NearestFirst"/> found.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Set<T>(AimedField field, in Vec3 center, ReadOnlySpan<T> found, int lane, int repeats)
        where T : unmanaged, IWide<T>
    {
        (Count, Repeats) = (found.Length, repeats);
        if (found.Length > _exact.Length)
        {
            (_exact, _rough) = (new Shader[2 * found.Length], Aligned.Array<float>(2 * found.Length * Rows * Vector256<float>.Count));
        }

        Vector256<double> origin = Vector256.Create(center.X, center.Y, center.Z, 0);
        ref Shader shader = ref MemoryMarshal.GetArrayDataReference(_exact);
        ref float rough = ref Rough;
        nuint row = RowLength;
        foreach (ref readonly T slots in found)
        {
            int slot = Wide.Index(slots, lane);
            ref double mirror = ref Unsafe.Add(ref Unsafe.As<AimedMirror, double>(ref field.Mirrors[slot]), AimedMirror.CenterAt), exact = ref Unsafe.As<Shader, double>(ref shader);
            Kind other = field.KindOf(slot);
            Vector256<double> first = Vector256.LoadUnsafe(ref mirror) - origin, second = Vector256.Create(Vector128.LoadUnsafe(ref mirror, AimY), Vector128.Create(other.HalfWidth, other.HalfHeight));
            first.StoreUnsafe(ref exact);
            second.StoreUnsafe(ref exact, AimY);
            shader.Rough = Vector256.Narrow(first, second);
            double squared = shader.Offset.Dot(shader.Offset), touching = _radius + other.Radius;
            shader.Clearance = squared > 0 ? squared - touching * touching : double.PositiveInfinity;

            // Each fills a whole vector, of which the next overwrites what is not its share.
            ref float numbers = ref Unsafe.As<Vector256<float>, float>(ref shader.Rough);
            Spread(ref numbers, 0, ref rough, row);
            Spread(ref numbers, 4, ref Unsafe.Add(ref rough, 4 * row), row);
            rough = ref Unsafe.Add(ref rough, repeats);
            shader = ref Unsafe.Add(ref shader, 1);
        }

        [MethodImpl(AggressiveInlining)]
        static void Spread(ref float numbers, int first, ref float rough, nuint row)
        {
            Vector256.Create(Unsafe.Add(ref numbers, first)).StoreUnsafe(ref rough);
            Vector256.Create(Unsafe.Add(ref numbers, first + 1)).StoreUnsafe(ref rough, row);
            Vector256.Create(Unsafe.Add(ref numbers, first + 2)).StoreUnsafe(ref rough, 2 * row);
            Vector256.Create(Unsafe.Add(ref numbers, first + 3)).StoreUnsafe(ref rough, 3 * row);
        }
    }

    /// <summary>A <see cref="NeighborWide{T}"/> that is the same in every lane. Its first numbers are in the order of the rows.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Shader
    {
        public Vec3 Offset, ToAim;
        public double HalfWidth, HalfHeight;
        public Vector256<float> Rough;
        public double Clearance;
    }

    /// <summary>Some of them, by their places. Their slots are left out.</summary>
    [method: MethodImpl(AggressiveInlining)]
    public readonly ref struct Selection<T>(SharedShaders all, ReadOnlySpan<int> places) : IShaders<T>
        where T : unmanaged, IWide<T>
    {
        private readonly ref Shader _first = ref MemoryMarshal.GetArrayDataReference(all._exact);

        public ReadOnlySpan<int> Keys { get; } = places;

        [MethodImpl(AggressiveInlining)]
        public Vec3Wide<T> Offset(int key) => Vec3Wide<T>.Broadcast(Unsafe.Add(ref _first, key).Offset);

        [MethodImpl(AggressiveInlining)]
        public Vec3Wide<T> ToAim(int key) => Vec3Wide<T>.Broadcast(Unsafe.Add(ref _first, key).ToAim);

        [MethodImpl(AggressiveInlining)]
        public T HalfWidth(int key) => Unsafe.Add(ref _first, key).HalfWidth;

        [MethodImpl(AggressiveInlining)]
        public T HalfHeight(int key) => Unsafe.Add(ref _first, key).HalfHeight;

        [MethodImpl(AggressiveInlining)]
        public T Clearance(int key) => Unsafe.Add(ref _first, key).Clearance;

        [MethodImpl(AggressiveInlining)]
        public T Slot(int key) => T.Zero;
    }
}
