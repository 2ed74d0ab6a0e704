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

    private readonly int[] _taken = new int[(seats + 1) * Apart];
    private readonly ExecutionContext? _context = ExecutionContext.Capture();
    private readonly object _gate = new();
    private int _lastSeat;

    /// <summary>The threads at work, the owner's from the start. Nobody joins once it has fallen to 0.</summary>
    private int _working = 1;
    private volatile Failure? _failure;
    private bool _ownerSleeps;

    public int Seats => seats;

    private bool IsOver => Volatile.Read(ref _working) == 0;

    /// <summary>The owner's part. The lowest failing block is reported, unwrapped, so that an error too is the same at any thread count.</summary>
    public void Complete()
    {
        Work(0);
        for (var patience = new Patience(); !IsOver && patience.Spin();)
        {
        }

        if (!IsOver)
        {
            SleepUntilOver();
        }

        _failure?.Error.Throw();
    }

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

    private void Work(int seat)
    {
        Action<int>? worker = null;
        for (int turn = 0; turn < seats; turn++)
        {
            int range = (seat + turn) % seats, start = StartOf(range) - 1, end = StartOf(range + 1);
            for (int block; (block = start + Interlocked.Increment(ref _taken[(range + 1) * Apart])) < end && !(block > _failure?.Block);)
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

        if (Interlocked.Decrement(ref _working) == 0)
        {
            lock (_gate)
            {
                if (_ownerSleeps)
                {
                    Monitor.Pulse(_gate);
                }
            }
        }
    }

    private void SleepUntilOver()
    {
        lock (_gate)
        {
            for (_ownerSleeps = true; !IsOver;)
            {
                Monitor.Wait(_gate);
            }
        }
    }

    private int StartOf(int range) => (int)((long)blocks * range / seats);

    private void Fail(Failure failure)
    {
        lock (_gate)
        {
            _failure = _failure?.Block < failure.Block ? _failure : failure;
        }
    }

    private sealed record Failure(int Block, ExceptionDispatchInfo Error);
}
