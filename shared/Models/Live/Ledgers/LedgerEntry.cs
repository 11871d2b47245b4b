namespace VaxPlan.Models.Live.Ledgers;

/// <summary>A row of <c>given</c>.</summary>
/// <param name="Group">Its position among the ledger's.</param>
/// <param name="Period">Counted from 0 at the ledger's first.</param>
/// <param name="Day">Of that period, from 0.</param>
internal readonly record struct GivenEntry(
    int Group,
    int Period,
    int Day,
    double First,
    double Second,
    double TurnedAway
)
{
    public double Doses => First + Second;
}

/// <summary>A row of <c>received</c>.</summary>
/// <param name="Group">Null where all share one stock.</param>
internal readonly record struct ReceivedEntry(int? Group, int Period, double Doses);
