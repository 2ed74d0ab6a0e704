using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Heliostat.IO.Tests;

/// <summary>Files in memory.</summary>
internal static class Bytes
{
    private static readonly string[] Troubles =
        ["\"", ",", ";", "\t", " ", "\n", "\r", "-", ".", "#", "NaN", "1e999", "99999999999", "\0", "é", "\uFEFF", "[", "]", "{", "}", "<", ">", "null", "\\ud800", "x", "()"];

    public static MemoryStream Of(string text) => new(Encoding.UTF8.GetBytes(text));

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static double[][] Matrix(IEnumerable<string> lines) =>
        [.. lines.Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A few bytes changed, cut out, repeated or put in, or the end cut off.</summary>
    public static byte[] Mutated(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(bytes.Count), length = random.Next(1, Math.Min(20, bytes.Count - at) + 1);
            switch (random.Next(9))
            {
                case 0 or 1:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 2 or 3:
                    bytes.RemoveRange(at, length);
                    break;
                case 4:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 5:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Troubles[random.Next(Troubles.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }

    /// <summary>Reads seeded mutations. Any exception but ours fails the test, as does a run in which nothing is refused.</summary>
    public static void SurviveMutations(Func<Random, byte[]> mutate, Action<Stream> read, int count)
    {
        int refused = 0;
        for (int seed = 0; seed < count; seed++)
        {
            using var stream = new MemoryStream(mutate(new Random(seed)));
            try
            {
                read(stream);
            }
            catch (InvalidFileException failure)
            {
                failure.Message.Should().StartWith(failure.FileName);
                refused++;
            }
            catch (Exception failure)
            {
                Assert.Fail($"Seed {seed} gave {failure}");
            }
        }

        refused.Should().BePositive();
    }
}

/// <summary>Repeats its content for ever, and cannot seek.</summary>
internal sealed class EndlessStream(string content) : MemoryStream
{
    private readonly byte[] _content = Encoding.UTF8.GetBytes(content);

    public long Given { get; private set; }

    public override bool CanSeek => false;

    public override int Read(Span<byte> buffer)
    {
        foreach (ref byte value in buffer)
        {
            value = _content[Given++ % _content.Length];
        }

        return buffer.Length;
    }
}

/// <summary>Gives one byte at a time and cannot seek, as a slow pipe does.</summary>
internal sealed class TricklingStream(byte[] content) : MemoryStream(content)
{
    public override bool CanSeek => false;

    public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(1, buffer.Length)]);
}
