using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// An item for each heliostat, in pages; each must be set before it is read. One large array would come fresh from the system
/// at each call, and touching it for the first time would cost a quarter of an evaluation at one sun.
/// </summary>
internal readonly struct Paged<T>
{
    private const int PageBits = 10, PageLength = 1 << PageBits;

    private readonly T[][] _pages;

    public Paged(int count)
    {
        (Count, _pages) = (count, new T[(count + PageLength - 1) >> PageBits][]);
        for (int page = 0; page < _pages.Length; page++)
        {
            _pages[page] = GC.AllocateUninitializedArray<T>(Math.Min(PageLength, count - page * PageLength));
        }
    }

    public int Count { get; }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _pages[index >> PageBits][index & (PageLength - 1)];
    }
}
