using System.Collections.Immutable;
using System.Runtime.ExceptionServices;

namespace Heliostat.Core;

/// <summary>
/// Blocks of work for a few threads. Each seat has a range of its own, and helps with the others when that is done. So a thread
/// meets the same part of a field job after job, and finds it in its own cache.
/// </summary>
internal sealed class SharedJob(int blocks, int seats, Func<Action<int>> createWorker, CancellationToken cancellationToken)
{
    /// <summary>Counters lie on cache lines of their own.</summary>
    private const int Apart = 32;

    [ThreadStatic]
    private static SharedJob? _ofThisThread;

    private readonly int[] _taken = new int[(seats + 1) * Apart];
    private readonly ExecutionContext? _context = ExecutionContext.Capture();
    private readonly SharedJob? _outer = _ofThisThread;
    private int _lastSeat;

    /// <summary>The threads at work, the owner's from the start. Nobody joins once it has fallen to 0.</summary>
    private int _working = 1;
    private Failure? _failure;

    public int Seats => seats;

    public bool HasFreeSeat => Volatile.Read(ref _lastSeat) < seats - 1;

    public bool IsOver => Volatile.Read(ref _working) == 0;

    /// <summary>Whether a block of the other job has started this one, directly or not.</summary>
    public bool IsWithin(SharedJob other) => _outer is not null && (_outer == other || _outer.IsWithin(other));

    /// <summary>The lowest failing block is reported, unwrapped, so that an error too is the same at any thread count.</summary>
    public void ThrowIfFailed() => _failure?.Error.Throw();

    /// <summary>Takes a seat, if one is free and the job is not over.</summary>
    public bool Help()
    {
        int seat = Interlocked.Increment(ref _lastSeat);
        for (int working; seat < seats && (working = Volatile.Read(ref _working)) > 0;)
        {
            if (Interlocked.CompareExchange(ref _working, working + 1, working) == working)
            {
                // A user's model sees the culture of the thread that asked.
                ExecutionContext.Run(_context ?? ExecutionContext.Capture()!, _ => Work(seat), null);
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns when no block is left to take. Seat 0 is the owner's.</summary>
    public void Work(int seat)
    {
        (SharedJob? before, _ofThisThread) = (_ofThisThread, this);
        Action<int>? worker = null;
        for (int turn = 0; turn < seats; turn++)
        {
            int range = (seat + turn) % seats, start = StartOf(range) - 1, end = StartOf(range + 1);
            for (int block; (block = start + Interlocked.Increment(ref _taken[(range + 1) * Apart])) < end && !(block > Volatile.Read(ref _failure)?.Block);)
            {
                try
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    (worker ??= createWorker())(block);
                }
                catch (Exception error)
                {
                    Fail(new Failure(block, ExceptionDispatchInfo.Capture(error)));
                }
            }
        }

        _ofThisThread = before;
        Volatile.Write(ref _lastSeat, seats);
        Interlocked.Decrement(ref _working);
    }

    private int StartOf(int range) => (int)((long)blocks * range / seats);

    private void Fail(Failure failure) => ImmutableInterlocked.Update(ref _failure, known => known?.Block < failure.Block ? known : failure);

    private sealed record Failure(int Block, ExceptionDispatchInfo Error);
}
