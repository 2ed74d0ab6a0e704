using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// Places a kernel's memory on a cache line, since a vector that lies across two loads at half the speed. The runtime cannot be
/// asked for that, but it allocates in order, so a filler of the right size goes first. A collection may undo it, which costs only time.
/// </summary>
internal static class Aligned
{
    private const int Line = 64, Tries = 3;

    public static T[] Array<T>(int length) => Place(length, static length => new T[length], 2 * nint.Size);

    /// <summary>A longer array that starts with the same items.</summary>
    public static T[] Longer<T>(T[] items, int length)
    {
        T[] longer = Array<T>(length);
        items.CopyTo(longer, 0);
        return longer;
    }

    /// <summary>A shallow copy, to be used in place of an object that nothing refers to yet.</summary>
    public static T Copy<T>(T fresh)
        where T : class => (T)Place<object, object>(fresh, static fresh => MemberwiseClone(fresh), nint.Size);

    private static TResult Place<TState, TResult>(TState state, Func<TState, TResult> allocate, int header)
        where TResult : class
    {
        for (int tried = 1; ; tried++)
        {
            // An empty array takes three words, and so does the filler besides its bytes.
            nint next = AddressOf(Fill(0)) + 6 * nint.Size;
            Fill((int)(-(next + header) & (Line - 1)));
            TResult placed = allocate(state);
            if (tried == Tries || (AddressOf(placed) + header) % Line == 0)
            {
                return placed;
            }
        }
    }

    /// <summary>Inlined, it could be left out or put on the stack.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte[] Fill(int bytes) => new byte[bytes];

    private static nint AddressOf(object instance) => Unsafe.As<object, nint>(ref instance);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern object MemberwiseClone(object original);
}
