using System.Runtime.CompilerServices;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// A layout that is being moved about. Every heliostat is always on allowed land. Spacing is softer: heliostats may press
/// into each other a little, which lets a packed zone flow, and are pushed apart before a layout is judged.
/// </summary>
internal sealed class MovingField
{
    /// <summary>Pairs are pushed this much beyond the spacing, so that the pushing ends in a finite number of sweeps.</summary>
    private const double Overshoot = 1.0002;

    /// <summary>Pairs within this many spacings are watched; the list holds until a heliostat has moved half the surplus.</summary>
    private const double WatchedSpacings = 1.3;

    /// <summary>A move that would leave the land is turned aside by these angles in turn, and shortened to match.</summary>
    private static readonly (double Sin, double Cos)[] Swerves =
        [.. new[] { 0.0, 20, -20, 45, -45, 65, -65, 80, -80 }.Select(degrees => double.SinCosPi(degrees / 180))];

    private readonly Ground _ground;
    private readonly LandRules[] _rules;
    private readonly double[] _halfSpacings;
    private readonly double _widestSpacing;
    private readonly double _slack;
    private readonly (double X, double Y)[] _watchedFrom;
    private readonly List<(int A, int B)> _watched = [];
    private Field _heliostats;
    private bool _watchIsStale = true;

    public MovingField(Ground ground, Field start, bool[] mayChoose)
    {
        (_ground, _heliostats, MayChoose) = (ground, start, mayChoose);
        _rules = [.. start.Select((_, index) => ground.RulesOf(start, index))];
        _halfSpacings = Array.ConvertAll(_rules, rules => rules.Spacing / 2);
        _widestSpacing = 2 * _halfSpacings.Max();

        // Shadows go by the mirror's size, however wide the spacing.
        _slack = (WatchedSpacings - Overshoot) / 2 * Math.Min(_widestSpacing, ground.ByDesign.Max(rules => rules.Mirror.DiagonalMeters));
        Places = [.. start.Select(position => (position.X, position.Y))];
        _watchedFrom = new (double, double)[Places.Length];
    }

    public (double X, double Y)[] Places { get; }

    public int Count => Places.Length;

    /// <summary>Which heliostats may change their receiver.</summary>
    public bool[] MayChoose { get; }

    public int DesignOf(int index) => _heliostats.MirrorIndices?[index] ?? 0;

    /// <param name="scratch">Memory for a layout that is read once and forgotten, or null.</param>
    public Field Layout(Position[]? scratch = null)
    {
        Position[] positions = scratch ?? new Position[Count];
        for (int index = 0; index < Count; index++)
        {
            positions[index] = _ground.At(Places[index].X, Places[index].Y);
        }

        return _heliostats.MovedTo(positions);
    }

    public void SetReceivers(IEnumerable<int?>? receivers) => _heliostats = _heliostats.WithReceiverIndices(receivers);

    /// <summary>Moves a heliostat, sliding along the land's edge if it meets one. Threads may move different ones at once.</summary>
    public void Move(int index, double east, double north)
    {
        var (x, y) = Places[index];
        foreach (var (sin, cos) in Swerves)
        {
            double toX = x + cos * (cos * east - sin * north), toY = y + cos * (sin * east + cos * north);
            if (_rules[index].Allows(toX, toY))
            {
                Put(index, toX, toY);
                return;
            }
        }
    }

    public void Put(int index, double x, double y)
    {
        Places[index] = (x, y);
        double east = x - _watchedFrom[index].X, north = y - _watchedFrom[index].Y;
        if (!_watchIsStale && east * east + north * north > _slack * _slack)
        {
            _watchIsStale = true;
        }
    }

    /// <summary>Whether it has moved so far since <see cref="WatchClosePairs"/> that it may have met a neighbour which was not near then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasStrayed(int index, in Mobility mobility) =>
        mobility.SquaredLength(Places[index].X - _watchedFrom[index].X, Places[index].Y - _watchedFrom[index].Y) > _slack * _slack;

    /// <summary>Pushes apart the pairs that are too close, and says whether none is left.</summary>
    public bool Separate(int maxSweeps)
    {
        for (int sweep = 0; sweep < maxSweeps; sweep++)
        {
            if (_watchIsStale)
            {
                WatchClosePairs();
            }

            if (!PushApart())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The same for the pairs that were last watched, however far heliostats have moved since.</summary>
    public void Ease(int maxSweeps)
    {
        while (maxSweeps-- > 0 && PushApart())
        {
        }
    }

    public void WatchClosePairs()
    {
        Places.CopyTo(_watchedFrom, 0);
        _watchIsStale = false;
        _watched.Clear();
        SearchOptics.FindClosePairs(Places, WatchedSpacings * _widestSpacing, _ground.Rules.Mirror.DiagonalMeters, _watched);
    }

    /// <summary>
    /// Undoes a jam: heliostats that are too close go back to where they stood in a legal layout, then those that they
    /// meet there, and so on. The rest of the field keeps what it has gained.
    /// </summary>
    public void RetreatTo((double X, double Y)[] legal)
    {
        for (bool retreated = true; retreated;)
        {
            WatchClosePairs();
            retreated = false;
            foreach (var (a, b) in _watched)
            {
                if (AreTooClose(a, b) && (Places[a], Places[b]) != (legal[a], legal[b]))
                {
                    Put(a, legal[a].X, legal[a].Y);
                    Put(b, legal[b].X, legal[b].Y);
                    retreated = true;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreTooClose(int a, int b)
    {
        double east = Places[b].X - Places[a].X, north = Places[b].Y - Places[a].Y;
        return Math.Sqrt(east * east + north * north) < _halfSpacings[a] + _halfSpacings[b];
    }

    /// <summary>One sweep. Says whether any pair was too close.</summary>
    private bool PushApart()
    {
        bool pushed = false;
        foreach (var (a, b) in _watched)
        {
            if (AreTooClose(a, b))
            {
                // Two on one spot have no line between them to be pushed along.
                double east = Places[a] == Places[b] ? 1e-9 * _widestSpacing : Places[b].X - Places[a].X, north = Places[b].Y - Places[a].Y;
                double share = (Overshoot * (_halfSpacings[a] + _halfSpacings[b]) / Math.Sqrt(east * east + north * north) - 1) / 2;
                Move(a, -share * east, -share * north);
                Move(b, share * east, share * north);
                pushed = true;
            }
        }

        return pushed;
    }
}
