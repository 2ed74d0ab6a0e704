namespace Heliostat.Optimization;

/// <summary>Receivers that must get something together: a power, or a number of heliostats.</summary>
internal sealed record Demand(int[] Receivers, double Amount);

/// <summary>
/// Shares places among demands so that each is met with little mirror area. A demand that is short raises its price until it
/// wins enough, from free land or from the others. A place goes to whoever values it most, at price times efficiency.
/// </summary>
internal sealed class Auction
{
    private const int MaxRounds = 200;

    /// <summary>A bid is raised by this share beyond need, and by more in later rounds, so that ties between like receivers end.</summary>
    private const double LeastRaise = 0.0005;

    private const int Nobody = -1;

    private readonly IReadOnlyList<Demand> _demands;
    private readonly (int Receiver, double Worth, double Gives)[][] _offers;
    private readonly double[] _prices;
    private readonly int[] _owners;

    /// <param name="demands">Between them they have each receiver once.</param>
    /// <param name="places">How many there are.</param>
    /// <param name="worth">By receiver and place: the efficiency over the year.</param>
    /// <param name="gives">By receiver and place: what it adds to a demand's amount.</param>
    public Auction(IReadOnlyList<Demand> demands, int places, Func<int, int, double> worth, Func<int, int, double> gives)
    {
        _demands = demands;
        _offers = [.. demands.Select(demand => Enumerable.Range(0, places)
            .Select(place => demand.Receivers.Select(receiver => (Receiver: receiver, Worth: worth(receiver, place), Gives: gives(receiver, place))).MaxBy(offer => offer.Worth))
            .ToArray())];
        _prices = new double[demands.Count];
        _owners = new int[places];
    }

    /// <summary>Tries to meet a multiple of every demand.</summary>
    public bool Settle(double multiple)
    {
        Array.Clear(_prices);
        Array.Fill(_owners, Nobody);
        for (int round = 0; round < MaxRounds; round++)
        {
            int[] wanting = [.. Enumerable.Range(0, _demands.Count).Where(demand => Lack(demand, multiple) > 0)];
            if (wanting.Length == 0 || !Array.TrueForAll(wanting, demand => Bid(demand, multiple, 1 + LeastRaise * (1 + round / 4.0))))
            {
                return wanting.Length == 0;
            }
        }

        return false;
    }

    public double PriceOf(int receiver) => _prices[_demands.Index().First(demand => demand.Item.Receivers.Contains(receiver)).Index];

    /// <summary>The places that were won and the rest, each with its best receiver at these prices, and the best first.</summary>
    public Selection Outcome(Stand[] stands)
    {
        ILookup<bool, Stand> isWon = stands
            .Select((stand, place) => (stand, place, Demand: _owners[place] != Nobody ? _owners[place] : Enumerable.Range(0, _demands.Count).MaxBy(demand => Value(demand, place))))
            .OrderByDescending(entry => Value(entry.Demand, entry.place))
            .ToLookup(entry => _owners[entry.place] != Nobody, entry => entry.stand with { Receiver = _offers[entry.Demand][entry.place].Receiver });
        return new Selection([.. isWon[true]], [.. isWon[false]]);
    }

    private double Value(int demand, int place) => _prices[demand] * _offers[demand][place].Worth;

    private double Lack(int demand, double multiple) =>
        multiple * _demands[demand].Amount - Enumerable.Range(0, _owners.Length).Where(place => _owners[place] == demand).Sum(place => _offers[demand][place].Gives);

    /// <summary>False if all the places together are not enough.</summary>
    private bool Bid(int demand, double multiple, double raise)
    {
        double lack = Lack(demand, multiple);
        foreach (int place in Enumerable.Range(0, _owners.Length).Where(place => _owners[place] != demand).OrderBy(WinningPrice))
        {
            double price = WinningPrice(place);
            _owners[place] = demand;
            lack -= _offers[demand][place].Gives;
            if (lack <= 0)
            {
                _prices[demand] = raise * Math.Max(_prices[demand], price);
                return true;
            }
        }

        return false;

        double WinningPrice(int place) => Math.Max(1, _owners[place] == Nobody ? 0 : Value(_owners[place], place)) / Math.Max(_offers[demand][place].Worth, 1e-9);
    }
}
