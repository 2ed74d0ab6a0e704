using System.Collections.Concurrent;

namespace Heliostat.IO.Tests;

public class CaseSchedulerTests
{
    [Test]
    public void Small_cases_run_side_by_side_after_a_large_one_has_had_every_thread()
    {
        using var together = new Barrier(4);
        ConcurrentQueue<(int Heliostats, int Threads)> log = [];

        new CaseScheduler(4, () => 0).Run([.. Cases(4, 50), .. Cases(1, 9000)], Run, default);

        log.Should().Equal((9000, 4), (50, 1), (50, 1), (50, 1), (50, 1));

        Exception? Run(OpenCase one, Turn turn)
        {
            log.Enqueue((one.Heliostats, turn.Threads));
            return one.Heliostats > 50 || together.SignalAndWait(TimeSpan.FromMinutes(1)) ? null : throw new TimeoutException();
        }
    }

    [Test]
    public void The_next_case_starts_while_one_is_being_saved()
    {
        using var both = new Barrier(2);

        new CaseScheduler(1, () => 0).Run(Cases(2, 50), Run, default);

        both.CurrentPhaseNumber.Should().Be(1);

        Exception? Run(OpenCase one, Turn turn)
        {
            turn.Release();
            both.SignalAndWait(TimeSpan.FromMinutes(1));
            return null;
        }
    }

    [Test]
    public void Few_cases_divide_the_threads() => Shares(new CaseScheduler(8, () => 0), Cases(2, 50)).Should().OnlyContain(threads => threads >= 4);

    [Test]
    public void When_memory_is_short_no_case_starts_beside_another()
    {
        int running = 0;

        new CaseScheduler(4, () => 0.4).Run(Cases(12, 50), Run, default);

        Exception? Run(OpenCase one, Turn turn)
        {
            Interlocked.Increment(ref running).Should().Be(1);
            Thread.Sleep(2);
            Interlocked.Decrement(ref running);
            return null;
        }
    }

    [Test]
    public void A_case_that_ran_out_of_memory_is_tried_alone() =>
        Shares(new CaseScheduler(2, () => 0), Cases(3, 50), one => one.Id == "0" ? new InsufficientMemoryException() : null).Should().HaveCount(4).And.EndWith(2);

    [Test]
    public void A_failure_to_save_stops_the_sweep() =>
        FluentActions.Invoking(() => Shares(new CaseScheduler(2, () => 0), Cases(3, 50), _ => throw new IOException("Full."))).Should().Throw<IOException>();

    private static IEnumerable<OpenCase> Cases(int count, int heliostats) => Enumerable.Range(0, count).Select(index => new OpenCase($"{index}", heliostats));

    private static int[] Shares(CaseScheduler scheduler, IEnumerable<OpenCase> cases, Func<OpenCase, Exception?>? outcome = null)
    {
        ConcurrentQueue<int> shares = [];
        scheduler.Run(cases, Run, default);
        return [.. shares];

        Exception? Run(OpenCase one, Turn turn)
        {
            shares.Enqueue(turn.Threads);
            return outcome?.Invoke(one);
        }
    }
}
