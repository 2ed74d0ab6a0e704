using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>One design with one receiver: a plain plant, which the patterns can serve.</summary>
/// <param name="Index">Its place among the zones.</param>
/// <param name="Design">The design's index in the whole plant.</param>
/// <param name="Receiver">The receiver's.</param>
/// <param name="Alone">The plain plant on all the land.</param>
/// <param name="Map">What a lone heliostat of it gives.</param>
internal sealed record Zone(int Index, int Design, int Receiver, LandRules Alone, PromiseMap Map)
{
    public double Worth(double x, double y) => Map.At(x, y).Promise * Alone.Plant.Receiver.Absorptance;
}

/// <summary>Divides the land among a plant's zones: between designs by their radii, and between receivers by what a heliostat gives each.</summary>
internal sealed class Zones
{
    private readonly LandRules[] _byDesign;
    private readonly Zone[][] _ofDesign;

    /// <exception cref="InvalidInputException">The designs' ranges of radii overlap.</exception>
    public Zones(FieldEvaluator evaluator, Land land)
    {
        Plant = evaluator.Plant;
        _byDesign = LandRules.ByDesign(Plant, land);
        RefuseOverlaps(Plant);

        // Only convolution knows which way a receiver faces.
        EvaluationOptions options = evaluator.Options.ForAnyReceiver(Plant) with { Interception = new ConvolutionInterception() };
        Absorber[] absorbers = Absorber.AllOf(Plant);
        _ofDesign = [.. Plant.Mirrors.Select((mirror, design) => Array.ConvertAll(absorbers, absorber =>
        {
            Plant plain = Plant with
            {
                Mirror = mirror,
                Receiver = absorber.Receiver with { Center = new Position(absorber.Center.X, absorber.Center.Y, absorber.Center.Z) },
                Tower = absorber.Tower,
                OtherMirrors = [],
                OtherReceivers = [],
                OtherTowers = [],
            };
            var alone = new LandRules(plain, land);
            return new Zone(design * absorbers.Length + absorber.Index, design, absorber.Index, alone, new PromiseMap(alone, evaluator.With(plain, options)));
        }))];
        All = [.. _ofDesign.SelectMany(zones => zones)];
        Prices = Array.ConvertAll(absorbers, _ => 1.0);
    }

    public Plant Plant { get; }

    public Zone[] All { get; }

    /// <summary>By receiver. One that needs more than its natural share of the land has a higher price.</summary>
    public double[] Prices { get; set; }

    public Zone Of(int design, int receiver) => _ofDesign[design][receiver];

    /// <summary>What results call a zone.</summary>
    public string NameOf(Zone zone) => string.Join(
        '.', new[] { Plant.OtherReceivers.Count > 0 ? Plant.ReceiverNames[zone.Receiver] : null, Plant.OtherMirrors.Count > 0 ? Plant.MirrorNames[zone.Design] : null }.OfType<string>());

    /// <summary>A zone's own land, up to a distance from its tower; null if none can be so near.</summary>
    public LandRules? LandOf(Zone zone, double reach)
    {
        double[] prices = Prices;
        double outer = Math.Min(reach, zone.Alone.OuterRadius);
        return outer <= zone.Alone.InnerRadius ? null : new LandRules(zone.Alone.Plant, zone.Alone.Land with { MaxRadiusMeters = outer }) { Claim = Claims };

        bool Claims(double x, double y)
        {
            double own = prices[zone.Receiver] * zone.Worth(x, y);
            foreach (Zone rival in _ofDesign[zone.Design])
            {
                if (rival.Index != zone.Index && prices[rival.Receiver] * rival.Worth(x, y) is var bid && (bid > own || (bid == own && rival.Index < zone.Index)) && rival.Alone.Allows(x, y))
                {
                    return false;
                }
            }

            return _byDesign[zone.Design].Allows(x, y);
        }
    }

    /// <summary>The places of every zone within a reach of its tower, without those that collide across a border.</summary>
    public Stand[] Places(double reach, Func<LandRules, IEnumerable<(double X, double Y)>> placesOn) => Stand.WithRoom(Plant, All.SelectMany(zone =>
        LandOf(zone, reach) is { } rules ? placesOn(rules).Select(place => new Stand(rules.OnGround(place.X, place.Y), zone.Design, zone.Receiver, zone.Index)) : []));

    private static void RefuseOverlaps(Plant plant)
    {
        var outwards = plant.Mirrors.Zip(plant.MirrorNames, (mirror, name) => (Mirror: mirror, Name: name)).OrderBy(type => type.Mirror.MinRadiusMeters).ToList();
        foreach (var (inner, outer) in outwards.Zip(outwards.Skip(1)))
        {
            if (!(inner.Mirror.MaxRadiusMeters <= outer.Mirror.MinRadiusMeters))
            {
                throw new InvalidInputException(
                    $"A design cannot choose between the heliostats {inner.Name} and {outer.Name}. Give each type a range of radii of its own, with minRadius and maxRadius.");
            }
        }
    }
}
