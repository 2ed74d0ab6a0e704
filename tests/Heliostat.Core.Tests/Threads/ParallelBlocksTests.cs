using System.Collections.Concurrent;
using System.Globalization;

namespace Heliostat.Core.Tests;

[NonParallelizable]
public class ParallelBlocksTests
{
    private int _usualThreads, _usualPorts;

    /// <summary>On a small machine the pool would hold back the helpers that these tests are about.</summary>
    [OneTimeSetUp]
    public void WidenThePool()
    {
        ThreadPool.GetMinThreads(out _usualThreads, out _usualPorts);
        ThreadPool.SetMinThreads(_usualThreads + 32, _usualPorts);
    }

    [OneTimeTearDown]
    public void NarrowThePool() => ThreadPool.SetMinThreads(_usualThreads, _usualPorts);

    [Test]
    public void Every_block_runs_once_job_after_job([Values(1, 2, 3, 16)] int threads)
    {
        var random = new Random(threads);
        for (int job = 0; job < 2000; job++)
        {
            int[] runs = new int[random.Next(40)];

            ParallelBlocks.Run(runs.Length, threads, () => block => Interlocked.Increment(ref runs[block]), CancellationToken.None);

            runs.Count(count => count != 1).Should().Be(0);
        }
    }

    [Test]
    public void No_more_threads_work_than_were_allowed_even_after_a_wider_job()
    {
        ParallelBlocks.InStretches(64, 1, 16, (_, _) => Thread.Sleep(1));
        int workers = 0;

        ParallelBlocks.Run(64, 2, CreateWorker, CancellationToken.None);

        workers.Should().BeInRange(1, 2);

        Action<int> CreateWorker()
        {
            Interlocked.Increment(ref workers);
            return _ => Thread.Sleep(1);
        }
    }

    [Test]
    public void Jobs_within_jobs_end([Values(2, 5)] int threads) =>
        ParallelBlocks.Fill(30, 1, threads, outer => ParallelBlocks.Fill(100, 7, threads, inner => outer * inner).Sum())
            .Should().Equal(Enumerable.Range(0, 30).Select(outer => outer * 4950));

    [Test]
    public void Jobs_within_jobs_keep_to_the_limit_together([Values(2, 3)] int threads)
    {
        var crowds = new ConcurrentBag<int>();
        using var all = new Barrier(threads);
        int working = 0;

        // A thread of its own has no helpers left from a wider job.
        var caller = new Thread(() => ParallelBlocks.InStretches(threads, 1, threads, (_, _) =>
        {
            all.SignalAndWait(TimeSpan.FromMinutes(1));
            ParallelBlocks.InStretches(40, 1, threads, Work);
        }));
        caller.Start();
        caller.Join();

        crowds.Should().HaveCount(40 * threads).And.OnlyContain(crowd => crowd <= threads);

        void Work(int start, int end)
        {
            crowds.Add(Interlocked.Increment(ref working));
            Thread.Sleep(1);
            Interlocked.Decrement(ref working);
        }
    }

    [Test]
    public void A_caller_that_has_fallen_asleep_helps_with_a_job_within_its_own()
    {
        using Barrier outer = new(2), inner = new(2);
        var met = new ConcurrentBag<int>();

        ParallelBlocks.Both(2, () => Meet(outer), () =>
        {
            Meet(outer);
            Thread.Sleep(20);
            ParallelBlocks.Both(2, () => Meet(inner), () => Meet(inner));
        });

        met.Should().HaveCount(4);

        void Meet(Barrier barrier)
        {
            barrier.SignalAndWait(TimeSpan.FromMinutes(1)).Should().BeTrue();
            met.Add(Environment.CurrentManagedThreadId);
        }
    }

    [Test]
    public void The_lowest_failing_block_is_reported([Values(1, 2, 7)] int threads)
    {
        Action run = () => ParallelBlocks.InStretches(100, 1, threads, (block, _) =>
        {
            Thread.Sleep(block < 5 ? 2 : 0);
            Check.InRange(block, 0, 8, $"Block {block}");
        });

        run.Should().Throw<InvalidInputException>().WithMessage("Block 9 *");
    }

    [Test]
    public void A_cancelled_job_starts_no_further_blocks([Values(1, 4)] int threads)
    {
        using var source = new CancellationTokenSource();
        int started = 0;

        Action run = () => ParallelBlocks.Run(1000, threads, () => Cancel, source.Token);

        run.Should().Throw<OperationCanceledException>();
        started.Should().BeInRange(1, threads);

        void Cancel(int block)
        {
            Interlocked.Increment(ref started);
            source.Cancel();
        }
    }

    [Test]
    [SetCulture("de-DE")]
    public void Helpers_work_in_the_callers_culture()
    {
        var cultures = new ConcurrentBag<string>();
        CultureInfo.CurrentCulture = new CultureInfo("fi-FI");

        ParallelBlocks.InStretches(20, 1, 2, (_, _) =>
        {
            Thread.Sleep(1);
            cultures.Add(CultureInfo.CurrentCulture.Name);
        });

        cultures.Should().AllBe("fi-FI");
    }
}
