using System.Collections.Concurrent;
using System.Globalization;

namespace Heliostat.Core.Tests;

public class ParallelBlocksTests
{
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
