namespace Heliostat.Efficiency;

/// <summary>What one pass over a field adds up. Kernels count in mirrors; area and reflectivity come in here, once.</summary>
/// <param name="Heliostats">By slot, so that threads write to their own parts of it.</param>
/// <param name="KindOf">Each slot's kind.</param>
/// <param name="SlotOfIndex">The slot of each place in the field.</param>
/// <param name="Kinds">The sums of each of the plant's kinds.</param>
/// <param name="Crowding">The heliostats that stand too close.</param>
internal sealed record PowerTally(Paged<PowerChain> Heliostats, Func<int, Kind> KindOf, Lazy<int[]> SlotOfIndex, KindTotal[] Kinds, Crowding Crowding)
{
    public double MirrorAreaM2 => Kinds.Sum(total => total.Count * total.Kind.Mirror.AreaM2);

    public EfficiencyFactors Factors => PowerChain.Factors([.. Kinds.Select(total => (total.Kind.Mirror, (double)total.Count, total.Power))]);

    /// <summary>Of a place in the field.</summary>
    public Kind KindAt(int index) => KindOf(SlotOfIndex.Value[index]);

    /// <summary>Of a place in the field.</summary>
    public EfficiencyFactors FactorsAt(int index) => Heliostats[SlotOfIndex.Value[index]].Factors(KindAt(index).Mirror.Reflectivity);

    /// <summary>The power on one receiver over the DNI, as a mean over the sun positions.</summary>
    public double IncidentM2(int receiver) => OnReceiver(receiver).Sum(total => total.ReflectingM2 * total.Power.Intercepted);

    /// <summary>The power on one receiver over the DNI, at each sun position.</summary>
    public double[] IncidentAtEachSunM2(int receiver)
    {
        double[] incident = new double[Kinds[0].AtSun.Length];
        foreach (KindTotal total in OnReceiver(receiver))
        {
            for (int sun = 0; sun < incident.Length; sun++)
            {
                incident[sun] += total.ReflectingM2 * total.AtSun[sun];
            }
        }

        return incident;
    }

    /// <summary>The same sums with a share of the intercepted power kept on each receiver.</summary>
    public PowerTally Keeping(double[] shares)
    {
        var kept = new Paged<PowerChain>(Heliostats.Count);
        for (int slot = 0; slot < kept.Count; slot++)
        {
            kept[slot] = Keep(Heliostats[slot], KindOf(slot));
        }

        return this with { Heliostats = kept, Kinds = Array.ConvertAll(Kinds, total => total with { Power = Keep(total.Power, total.Kind) }) };

        PowerChain Keep(PowerChain power, Kind kind) => power with { Intercepted = power.Intercepted * shares[kind.Absorber.Index] };
    }

    private IEnumerable<KindTotal> OnReceiver(int receiver) => Kinds.Where(total => total.Kind.Absorber.Index == receiver);
}

/// <summary>The heliostats of one kind together.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Power">Their weighted sums.</param>
/// <param name="AtSun">Their intercepted power at each sun position, unweighted.</param>
internal sealed record KindTotal(Kind Kind, int Count, PowerChain Power, double[] AtSun)
{
    /// <summary>One mirror's area times its reflectivity.</summary>
    public double ReflectingM2 { get; } = Kind.Mirror.AreaM2 * Kind.Mirror.Reflectivity;
}
