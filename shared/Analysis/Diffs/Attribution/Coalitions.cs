using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Diffs.Attribution;

/// <summary>One player's turn from old to new, between two coalitions.</summary>
/// <param name="Weight">Those of a player add up to 1.</param>
internal readonly record struct Step(int Player, int From, int To, double Weight);

/// <summary>
/// The mixtures of old and new that Shapley values are worked out from: all of them where that is affordable, and
/// otherwise those along some fixed orders of the players, each taken forwards and backwards.
/// </summary>
internal sealed class Coalitions
{
    /// <summary>The number of the one in which every player is old.</summary>
    public const int None = 0;

    /// <summary>That in which every player is new.</summary>
    public const int Everyone = 1;

    public const int MostExact = 8;

    // So few are always worth the wait, since one order each way would take nearly half as long.
    private const int AlwaysExact = 4;

    private readonly Dictionary<BigInteger, int> numbers = [];
    private readonly List<BigInteger> members = [];

    /// <param name="affordable">How many mixtures there is time for.</param>
    public Coalitions(int players, int affordable)
    {
        Players = players;
        members.AddRange([BigInteger.Zero, (BigInteger.One << players) - 1]);
        numbers[members[Everyone]] = Everyone;
        numbers[members[None]] = None;
        var most = Math.Min(affordable, 1 << MostExact);
        if (players <= AlwaysExact || (players <= MostExact && 1 << players <= most))
        {
            TakeAll();
        }
        else
        {
            Orders = 2 * Math.Max(1, most / (2 * players));
            TakeOrders(Orders.Value);
        }
    }

    public int Players { get; }

    /// <summary>How many orders are taken. Null if all are.</summary>
    public int? Orders { get; }

    public List<Step> Steps { get; } = [];

    public int Count => members.Count;

    public bool Has(int coalition, int player) => !(members[coalition] >> player).IsEven;

    private void TakeAll()
    {
        for (var set = 0; set < 1 << Players; set++)
        {
            // The share of all orders in which just these come before a player: 1 / (n · C(n − 1, |set|)).
            var size = BitOperations.PopCount((uint)set);
            var ways = Enumerable.Range(1, size).Aggregate(1.0, (product, each) => product * (Players - each) / each);
            foreach (var player in Enumerable.Range(0, Players).Where(player => (set >> player) % 2 == 0))
            {
                Add(player, set, 1 / (Players * ways));
            }
        }
    }

    // With its reverse, an order shares the joint effect of any two players equally, as all orders would.
    private void TakeOrders(int orders)
    {
        for (var order = 0; order < orders; order++)
        {
            var key = Hash.Of(0, order / 2);
            var forwards = Enumerable.Range(0, Players).OrderBy(player => Hash.Of(key, player));
            var set = BigInteger.Zero;
            foreach (var player in order % 2 == 0 ? forwards : forwards.Reverse())
            {
                Add(player, set, 1.0 / orders);
                set |= BigInteger.One << player;
            }
        }
    }

    private void Add(int player, BigInteger before, double weight) =>
        Steps.Add(new(player, NumberOf(before), NumberOf(before | (BigInteger.One << player)), weight));

    private int NumberOf(BigInteger set)
    {
        if (numbers.TryAdd(set, Count))
        {
            members.Add(set);
        }

        return numbers[set];
    }
}
