using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Live;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>A study with weekly logs, as a planner would write it. Its tiers are named a, b, c and so on.</summary>
/// <param name="Tiers">The inside of each tier's mapping, but for its name.</param>
internal sealed record LiveCampaign(params string[] Tiers)
{
    public static DateOnly FirstWeek { get; } = new(2021, 1, 4);

    public IReadOnlyList<double> Received { get; init; } = [];

    /// <summary>By past week, and then by tier.</summary>
    public IReadOnlyList<double[]> First { get; init; } = [];

    public IReadOnlyList<double[]> Second { get; init; } = [];

    public IReadOnlyList<double[]> TurnedAway { get; init; } = [];

    public required IReadOnlyList<double> Deliveries { get; init; }

    public string Inputs { get; init; } = "";

    public string More { get; init; } = "";

    /// <summary>The week to plan, if it is not the one after the counts.</summary>
    public int? Week { get; init; }

    public Study Study()
    {
        var tiers = Tiers.Select((tier, position) => $"{{name: {NameOf(position)}, {tier}}}");
        var received = Received.Select((doses, week) => $"{{date: {DayOf(week)}, doses: {doses}}}");
        var given = First.SelectMany((counts, week) => counts.Select((_, tier) => Row(week, tier)));
        return Given.Study(
            $$"""
            model: campaign
            as_of: {{DayOf(Week ?? First.Count)}}
            period: week
            tiers: [{{string.Join(", ", tiers)}}]
            received: [{{string.Join(", ", received)}}]
            given: [{{string.Join(", ", given)}}]
            deliveries: [{{string.Join(", ", Deliveries)}}]
            inputs: { {{Inputs}} }
            {{More}}
            """
        );
    }

    public NowPlan Now() => Assert.Single(NowDecision.For(Study(), [])!.Run(1, null, default).Plans);

    private static string DayOf(int week) => PeriodCalendar.Show(FirstWeek.AddDays(7 * week));

    private static char NameOf(int tier) => (char)('a' + tier);

    private string Row(int week, int tier)
    {
        string Cell(string key, IReadOnlyList<double[]> counts) =>
            counts.Count > 0 ? $", {key}: {counts[week][tier]}" : "";

        var cells = Cell("first", First) + Cell("second", Second) + Cell("turned_away", TurnedAway);
        return $"{{date: {DayOf(week)}, tier: {NameOf(tier)}{cells}}}";
    }
}
