using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Heliostats of one kind whose images are so alike that one stands for all. They still take aims of their own, in a few
/// parcels, so the work of choosing does not grow with the field.
/// </summary>
/// <param name="Parcels">The slots of each parcel.</param>
/// <param name="Typical">The slot whose image stands for the others.</param>
/// <param name="ImageMeters">About the standard deviation of that image.</param>
internal sealed record Cohort(int[][] Parcels, int Typical, double ImageMeters)
{
    /// <summary>The cohorts that a thread takes at a time, for light work on each.</summary>
    public const int PerBlock = 32;

    private const int MostParcels = 16, MembersPerBlock = 256;

    /// <summary>Of the image of a heliostat at a middling incidence.</summary>
    public static double ImageSize(ConvolutionOptics optics, in AimedMirror mirror)
    {
        double blur = mirror.SlantRange * mirror.SlantRange * (optics.SunLayers[0].Variance + 0.75 * optics.ErrorVariance);
        return Math.Sqrt(blur + Square(optics.Design.DiagonalMeters * (1 - 0.9 * mirror.SlantRange * mirror.InverseFocalLength)) / 24);
    }

    /// <summary>Halves the least uniform cohort until there are enough. It does not depend on the sun.</summary>
    public static Cohort[] Form(OpticalModel model, AimedField field, int[] slots, int most)
    {
        var pending = new PriorityQueue<Group, (double, int)>();
        foreach (Kind kind in model.Kinds)
        {
            if (Array.FindAll(slots, slot => field.KindOf(slot) == kind) is [_, ..] own)
            {
                ConvolutionOptics optics = model.Images(kind);
                Add(ParallelBlocks.Fill(own.Length, MembersPerBlock, model.Options.Threads, index => Member.Of(own[index], field.Mirrors[own[index]], optics, kind.Absorber)));
            }
        }

        while (pending.Count < most && pending.Count > 0 && pending.Peek().Members.Count > 1)
        {
            var (members, isByBearing, middle) = pending.Dequeue();
            int cut = 0;
            Span<Member> all = members;
            foreach (ref Member member in all)
            {
                // Without a branch, which would fail half the time.
                int isBelow = (isByBearing ? member.Bearing : member.Depth) < middle ? 1 : 0;
                (all[cut], member) = (member, all[cut]);
                cut += isBelow;
            }

            cut = cut > 0 && cut < members.Count ? cut : members.Count / 2;
            Add(members[..cut]);
            Add(members[cut..]);
        }

        Group[] groups = [.. pending.UnorderedItems.Select(item => item.Element)];
        return ParallelBlocks.Fill(groups.Length, PerBlock, model.Options.Threads, index => Of(groups[index].Members));

        void Add(ArraySegment<Member> members)
        {
            Member mean = Member.MeanOf(members);
            double byBearing = 0, byDepth = 0;
            foreach (Member member in members.AsSpan())
            {
                (byBearing, byDepth) = (byBearing + Square(mean.Lever * (member.Bearing - mean.Bearing)), byDepth + Square(member.Depth - mean.Depth));
            }

            // A small image that is out of place does more harm than a large one.
            pending.Enqueue(
                new Group(members, byBearing > byDepth, byBearing > byDepth ? mean.Bearing : mean.Depth),
                (members.Count > 1 ? -(byBearing + byDepth) / mean.ImageMeters : 1, members[0].Slot));
        }
    }

    private static double Square(double value) => value * value;

    private static Cohort Of(ArraySegment<Member> members)
    {
        Member mean = Member.MeanOf(members);
        Member typical = members.MinBy(member => Square(mean.Lever * (member.Bearing - mean.Bearing)) + Square(member.Depth - mean.Depth));
        int parcels = Math.Min(members.Count, MostParcels);
        return new Cohort([.. Enumerable.Range(0, parcels).Select(SlotsOf)], typical.Slot, typical.ImageMeters);

        int[] SlotsOf(int parcel)
        {
            int[] slots = new int[(members.Count - parcel + parcels - 1) / parcels];
            for (int index = 0; index < slots.Length; index++)
            {
                slots[index] = members[parcel + index * parcels].Slot;
            }

            return slots;
        }
    }

    private readonly record struct Group(ArraySegment<Member> Members, bool IsByBearing, double Middle);

    /// <summary>A heliostat, in measures by which its image changes about as much as itself.</summary>
    /// <param name="Slot">Which.</param>
    /// <param name="Bearing">From the receiver, in radians.</param>
    /// <param name="Lever">The image's change for a radian of that. On a cylinder it moves round the wall.</param>
    /// <param name="Depth">Twice the logarithm of its range, since the peak falls with the square.</param>
    /// <param name="ImageMeters">Its image's size.</param>
    private readonly record struct Member(int Slot, double Bearing, double Lever, double Depth, double ImageMeters)
    {
        public static Member Of(int slot, in AimedMirror mirror, ConvolutionOptics optics, Absorber absorber)
        {
            double imageMeters = ImageSize(optics, mirror), lever = 1 + (absorber.IsCylinder ? absorber.HalfWidth / imageMeters : 0);
            return new(slot, Math.Atan2(-mirror.ToAim.X, -mirror.ToAim.Y), lever, 2 * Math.Log(mirror.SlantRange), imageMeters);
        }

        public static Member MeanOf(ArraySegment<Member> members)
        {
            double bearing = 0, lever = 0, depth = 0, image = 0;
            foreach (Member member in members.AsSpan())
            {
                (bearing, lever, depth, image) = (bearing + member.Bearing, lever + member.Lever, depth + member.Depth, image + member.ImageMeters);
            }

            return new(-1, bearing / members.Count, lever / members.Count, depth / members.Count, image / members.Count);
        }
    }
}
