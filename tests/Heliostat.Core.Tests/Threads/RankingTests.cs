namespace Heliostat.Core.Tests;

public sealed class RankingTests
{
    private static readonly double[] Awkward = [0.0, -0.0, double.Epsilon, -double.Epsilon, 1, -1, double.MaxValue, double.PositiveInfinity, double.NegativeInfinity];

    [Test]
    public void Numbers_come_as_from_a_stable_sort([Values(0, 1, 2, 50, 3000)] int count)
    {
        var random = new Random(count);
        double[] keys = [.. Enumerable.Range(0, count).Select(_ => random.Next(3) == 0 ? Awkward[random.Next(Awkward.Length)] : Math.ScaleB(random.NextDouble() - 0.5, random.Next(-9, 9)))];

        Ranking.Rising(keys).Should().Equal(Enumerable.Range(0, count).OrderBy(index => keys[index]));
        Ranking.Falling(keys).Should().Equal(Enumerable.Range(0, count).OrderByDescending(index => keys[index]));
    }

    [Test]
    public void Keys_that_differ_in_few_bits_keep_the_order_of_equals([Values(0, 7, 40, 62)] int shift) =>
        Ranking.Rising([2UL << shift, 0, 3UL << shift, 2UL << shift, 0]).Should().Equal(1, 4, 0, 3, 2);
}
