namespace Heliostat.Efficiency;

/// <summary>Numbered blocks of work, each a few heliostats of one kind. They do not depend on the number of threads.</summary>
internal sealed class KindBlocks
{
    private readonly int[] _members;
    private readonly (Kind Kind, int Start, int Count)[] _blocks;

    /// <param name="kinds">The plant's kinds.</param>
    /// <param name="kindOf">The index of each heliostat's kind.</param>
    /// <param name="blockSize">The most heliostats in a block.</param>
    /// <param name="wanted">Which heliostats to take; null for all.</param>
    public KindBlocks(Kind[] kinds, int[] kindOf, int blockSize, Func<int, bool>? wanted = null)
    {
        _members = GC.AllocateUninitializedArray<int>(kindOf.Length);
        var blocks = new List<(Kind, int, int)>(kindOf.Length / blockSize + kinds.Length);
        int end = 0;
        foreach (Kind kind in kinds)
        {
            int start = end;
            for (int heliostat = 0; heliostat < kindOf.Length; heliostat++)
            {
                if (kindOf[heliostat] == kind.Index && (wanted is null || wanted(heliostat)))
                {
                    _members[end++] = heliostat;
                }
            }

            for (; start < end; start += blockSize)
            {
                blocks.Add((kind, start, Math.Min(blockSize, end - start)));
            }
        }

        _blocks = [.. blocks];
    }

    public int Count => _blocks.Length;

    public Kind KindOf(int block) => _blocks[block].Kind;

    public ReadOnlySpan<int> MembersOf(int block) => _members.AsSpan(_blocks[block].Start, _blocks[block].Count);
}
