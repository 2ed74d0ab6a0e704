namespace Heliostat.Core;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). Unlike a seeded <see cref="Random"/>, it gives unrelated streams for neighbouring
/// seeds, and the same numbers on every runtime.
/// </summary>
internal struct RandomStream(int seed, long stream)
{
    private ulong _state = Mix(Mix((ulong)seed) + (ulong)stream);

    /// <summary>From 0 up to but not including 1.</summary>
    public double Uniform() => (Mix(_state += 0x9E3779B97F4A7C15) >> 11) * (1.0 / (1L << 53));

    /// <summary>From 0 up to but not including a count.</summary>
    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>An even draw from the unit disc, never its centre.</summary>
    public (double X, double Y, double RadiusSquared) InDisc()
    {
        while (true)
        {
            double x = 2 * Uniform() - 1, y = 2 * Uniform() - 1, radiusSquared = x * x + y * y;
            if (radiusSquared is > 0 and < 1)
            {
                return (x, y, radiusSquared);
            }
        }
    }

    /// <summary>Two independent normal draws with this standard deviation.</summary>
    public (double X, double Y) Normal(double sigma)
    {
        var (x, y, radiusSquared) = InDisc();
        double scale = sigma * Math.Sqrt(-2 * Math.Log(radiusSquared) / radiusSquared);
        return (scale * x, scale * y);
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
