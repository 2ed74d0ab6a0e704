namespace Heliostat.Core;

/// <summary>A <see cref="Core.Land"/> bound to a plant and one of its designs of heliostat, and indexed for many queries. Thread-safe.</summary>
internal sealed class LandRules
{
    private readonly double _sectorCosine;
    private readonly double _sweep;
    private readonly double _maxRadius;
    private readonly double _maxDesignRadius;
    private readonly Tower[] _towers;
    private readonly Absorber[] _absorbers;
    private readonly PolygonRegion? _included;
    private readonly PolygonRegion? _excluded;

    /// <param name="plant">The plant.</param>
    /// <param name="land">The land.</param>
    /// <param name="mirror">The design; null for the plant's first.</param>
    public LandRules(Plant plant, Land land, Mirror? mirror = null)
    {
        (Plant, Land, Mirror) = (plant, land, mirror ?? plant.Mirror);
        _maxRadius = GreatestRadius("The land's greatest radius", land.MinRadiusMeters, land.MaxRadiusMeters);
        _maxDesignRadius = GreatestRadius($"The greatest radius of the heliostat {Mirror.Name}".TrimEnd(), Mirror.MinRadiusMeters, Mirror.MaxRadiusMeters);
        (_towers, _absorbers) = ([.. plant.Towers], Absorber.AllOf(plant));
        Foot = (plant.Tower.XMeters, plant.Tower.YMeters);
        Spacing = Mirror.SpacingMeters;
        PoleSign = plant.Site.LatitudeDegrees < 0 ? -1 : 1;
        _sweep = Mirror.DiagonalMeters / 2;
        _sectorCosine = land.SectorDegrees < 360 ? double.CosPi(land.SectorDegrees / 360) : -2;
        ReceiverClearance = _absorbers.Max(absorber => plant.Tower.DistanceTo(absorber.Center.X, absorber.Center.Y) + absorber.PlanRadius) + _sweep;
        _included = land.Include.Count > 0 ? new PolygonRegion(land.Include, _sweep, Foot) : null;
        _excluded = land.Exclude.Count > 0 ? new PolygonRegion(land.Exclude, _sweep, Foot) : null;
        InnerRadius = new[] { land.MinRadiusMeters, Mirror.MinRadiusMeters, plant.Tower.DiameterMeters / 2 + _sweep, _included?.NearestMeters ?? 0 }.Max();
        double reach = Math.Min(_maxRadius, _maxDesignRadius) + _towers.Max(tower => tower.DistanceTo(Foot.X, Foot.Y));
        OuterRadius = Math.Min(reach, _included?.FarthestMeters ?? reach);
        if ((land.MaxRadiusMeters ?? Mirror.MaxRadiusMeters) is not null || _included is not null)
        {
            Bounds = Square(OuterRadius).Intersect(_included?.Box ?? Square(OuterRadius));
        }
    }

    public Plant Plant { get; }

    public Land Land { get; }

    public Mirror Mirror { get; }

    /// <summary>Of the first tower. The radii here, and the places of patterns, count from it.</summary>
    public (double X, double Y) Foot { get; }

    /// <summary>Narrows <see cref="Allows"/> to the part of the land that one part of a design may use; null for all of it.</summary>
    public Func<double, double, bool>? Claim { get; init; }

    /// <summary>The least distance in plan between centres.</summary>
    public double Spacing { get; }

    /// <summary>1 where the nearer pole is north, −1 where it is south.</summary>
    public int PoleSign { get; }

    /// <summary>No allowed centre is nearer to the tower.</summary>
    public double InnerRadius { get; }

    /// <summary>No allowed centre is farther from the tower.</summary>
    public double OuterRadius { get; }

    /// <summary>From this radius on, no mirror can touch a receiver, however high it stands.</summary>
    public double ReceiverClearance { get; }

    /// <summary>A box around every allowed centre; null if the land is endless.</summary>
    public PlanBox? Bounds { get; }

    /// <summary>The rules of each of the plant's designs.</summary>
    public static LandRules[] ByDesign(Plant plant, Land land) => [.. plant.Mirrors.Select(mirror => new LandRules(plant, land, mirror))];

    public bool Allows(double x, double y) => Objection(x, y) is null && Claim?.Invoke(x, y) != false;

    public double HeightAt(double x, double y) => Land.Terrain?.HeightMeters(x, y) ?? 0;

    public Position OnGround(double x, double y) => new(x, y, HeightAt(x, y));

    /// <summary>The box around a circle about the tower.</summary>
    public PlanBox Square(double radius) => new(Foot.X - radius, Foot.Y - radius, Foot.X + radius, Foot.Y + radius);

    /// <summary>Where the place of a pattern lies, which counts from the tower and towards the pole.</summary>
    public (double X, double Y) FromPattern(double x, double poleward) => Foot == (0, 0) ? (x, PoleSign * poleward) : (Foot.X + x, Foot.Y + PoleSign * poleward);

    public Tower NearestTower(double x, double y) => _towers is [var only] ? only : _towers.MinBy(tower => tower.DistanceTo(x, y))!;

    /// <summary>The first rule that a heliostat here would break. It keeps clear of every tower, and is within the radius and the sector of one at least.</summary>
    public LayoutRule? Objection(double x, double y)
    {
        var (nearest, isInSector, touches) = (double.MaxValue, false, false);
        foreach (Tower tower in _towers)
        {
            double radius = tower.DistanceTo(x, y);
            nearest = Math.Min(nearest, radius);
            isInSector |= radius <= _maxRadius && !(PoleSign * (y - tower.YMeters) < radius * _sectorCosine);
            touches |= radius < tower.DiameterMeters / 2 + _sweep;
        }

        return nearest < Land.MinRadiusMeters || nearest < Mirror.MinRadiusMeters ? LayoutRule.MinRadius
            : !(nearest <= _maxRadius && nearest <= _maxDesignRadius) ? LayoutRule.MaxRadius
            : !isInSector ? LayoutRule.Sector
            : touches || TouchesReceiver(x, y) ? LayoutRule.Tower
            : _included?.HoldsDisc(x, y) == false ? LayoutRule.Include
            : _excluded?.MissesDisc(x, y) == false ? LayoutRule.Exclude
            : null;
    }

    private static double GreatestRadius(string name, double least, double? greatest) => greatest <= least
        ? Check.Refuse(name, greatest.Value, FormattableString.Invariant($"above its least radius, {least}"))
        : greatest ?? Check.MaxLengthMeters;

    private bool TouchesReceiver(double x, double y)
    {
        foreach (Absorber absorber in _absorbers)
        {
            double east = x - absorber.Center.X, north = y - absorber.Center.Y, clearance = absorber.PlanRadius + _sweep;
            if (east * east + north * north < clearance * clearance
                && Math.Abs(HeightAt(x, y) + Mirror.PivotHeightMeters - absorber.Center.Z) < absorber.HalfHeight + _sweep)
            {
                return true;
            }
        }

        return false;
    }
}
