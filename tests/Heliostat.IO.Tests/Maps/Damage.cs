namespace Heliostat.IO.Tests;

/// <summary>Mutations for binary files, most of which keep every byte in its place, so that they get past the first check.</summary>
internal static class Damage
{
    public const int Count = 400;

    public static byte[] Of(byte[] original, Random random)
    {
        if (random.Next(4) == 0)
        {
            return Bytes.Mutated(original, random);
        }

        byte[] bytes = [.. original];
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            // Counts and offsets are mostly near the beginning.
            int at = random.Next(random.Next(3) == 0 ? bytes.Length : Math.Min(bytes.Length, 500));
            bytes[at] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.GetItems<int>([0, 1, 0x7F, 0x80, 0xFF], 1)[0]);
        }

        return bytes;
    }
}
