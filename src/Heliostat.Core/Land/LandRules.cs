namespace Heliostat.Core;

/// <summary>A <see cref="Core.Land"/> bound to a plant and indexed for many queries. Thread-safe.</summary>
internal sealed class LandRules
{
    private readonly double _sectorCosine;
    private readonly double _towerClearance;
    private readonly double _maxRadius;
    private readonly PolygonRegion? _included;
    private readonly PolygonRegion? _excluded;

    public LandRules(Plant plant, Land land)
    {
        if (land.MaxRadiusMeters is { } max && max <= land.MinRadiusMeters)
        {
            Check.Refuse("The land's greatest radius", max, FormattableString.Invariant($"above its least radius, {land.MinRadiusMeters}"));
        }

        Plant = plant;
        Land = land;
        Spacing = plant.Mirror.SpacingMeters;
        PoleSign = plant.Site.LatitudeDegrees < 0 ? -1 : 1;
        double sweep = plant.Mirror.DiagonalMeters / 2;
        _sectorCosine = land.SectorDegrees < 360 ? double.CosPi(land.SectorDegrees / 360) : -2;
        _towerClearance = plant.Tower.DiameterMeters / 2 + sweep;
        ReceiverClearance = Absorber.Of(plant).PlanRadius + sweep;
        _maxRadius = land.MaxRadiusMeters ?? Check.MaxLengthMeters;
        _included = land.Include.Count > 0 ? new PolygonRegion(land.Include, sweep) : null;
        _excluded = land.Exclude.Count > 0 ? new PolygonRegion(land.Exclude, sweep) : null;
        InnerRadius = Math.Max(Math.Max(land.MinRadiusMeters, _towerClearance), _included?.NearestMeters ?? 0);
        OuterRadius = Math.Min(_maxRadius, _included?.FarthestMeters ?? _maxRadius);
        if (land.MaxRadiusMeters is not null || _included is not null)
        {
            var circle = new PlanBox(-OuterRadius, -OuterRadius, OuterRadius, OuterRadius);
            Bounds = circle.Intersect(_included?.Box ?? circle);
        }
    }

    public Plant Plant { get; }

    public Land Land { get; }

    /// <summary>The least distance in plan between centres.</summary>
    public double Spacing { get; }

    /// <summary>1 where the nearer pole is north, −1 where it is south.</summary>
    public int PoleSign { get; }

    /// <summary>No allowed centre is nearer to the tower.</summary>
    public double InnerRadius { get; }

    /// <summary>No allowed centre is farther from the tower.</summary>
    public double OuterRadius { get; }

    /// <summary>From this radius on, no mirror can touch the receiver, however high it stands.</summary>
    public double ReceiverClearance { get; }

    /// <summary>A box around every allowed centre; null if the land is endless.</summary>
    public PlanBox? Bounds { get; }

    public bool Allows(double x, double y) => Objection(x, y) is null;

    public double HeightAt(double x, double y) => Land.Terrain?.HeightMeters(x, y) ?? 0;

    public Position OnGround(double x, double y) => new(x, y, HeightAt(x, y));

    /// <summary>The first rule that a heliostat here would break.</summary>
    public LayoutRule? Objection(double x, double y)
    {
        double radius = Math.Sqrt(x * x + y * y);
        return radius < Land.MinRadiusMeters ? LayoutRule.MinRadius
            : !(radius <= _maxRadius) ? LayoutRule.MaxRadius
            : PoleSign * y < radius * _sectorCosine ? LayoutRule.Sector
            : radius < _towerClearance || (radius < ReceiverClearance && IsLevelWithReceiver(x, y)) ? LayoutRule.Tower
            : _included?.HoldsDisc(x, y) == false ? LayoutRule.Include
            : _excluded?.MissesDisc(x, y) == false ? LayoutRule.Exclude
            : null;
    }

    private bool IsLevelWithReceiver(double x, double y) =>
        Math.Abs(HeightAt(x, y) + Plant.Mirror.PivotHeightMeters - Plant.Tower.HeightMeters)
            < (Plant.Receiver.HeightMeters + Plant.Mirror.DiagonalMeters) / 2;
}
