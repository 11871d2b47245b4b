using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Decisions;

namespace VaxPlan.Formats.Plans;

/// <summary>The columns of <c>study_recommendation</c>. As there, every model's plans have them all.</summary>
internal sealed class RecommendationColumns(Study study, List<Recommendation> entries)
{
    private const string AnnualCost = "expected_annual_cost";

    private static readonly string[] StockMeans =
    [
        "shortage_probability",
        "expected_minimum_supply",
        "expected_unmet_doses",
        "stockpile_cost",
        "annual_shortage_probability",
        "expired_doses_per_year",
        AnnualCost,
    ];

    private static readonly string[] ReserveMeans =
    [
        "high_service_level",
        "low_service_level",
        "high_fill_rate",
        "low_fill_rate",
        "expected_unused_doses",
    ];

    private readonly Vocabulary vocabulary = study.Vocabulary;

    public List<FlatColumn> All(string engineVersion) =>
        [
            FlatColumn.Of(entries.Index(), "plan_number", each => each.Index + 1),
            Column("goal", entry => entry.Goal),
            .. WithInterval("stockpile"),
            Setting("mechanism"),
            .. WithInterval("reserve"),
            .. StockMeans.Concat(ReserveMeans).Select(name => Mean(name, name, entry => entry.Expected, "")),
            Column("draws", entry => entry.Draws),
            Column("invalid", entry => entry.Invalid) with
            {
                Title = entries.Exists(entry => entry.Invalid > 0) ? "Impossible draws" : null,
                Meaning = "How many draws the plan does not cover",
            },
            Column("reason", entry => entry.Reason),
            Column("finding", entry => entry.Findings.FirstOrDefault()).AsProse("In words", "The plan, or why not"),
            Column("engine_version", _ => engineVersion),
            .. Order(),
            .. StockMeans.Select(Today),
            Column("leans_on", entry => FlatColumn.Joined(entry.LeansOn))
                .AsProse("What it leans on", "The assumptions that move the plan by more than a tenth"),
            Column("warnings", entry => FlatColumn.Joined(Warnings.Among(entry.Findings)))
                .AsProse("Warnings", "Why this plan's figures may be wrong"),
        ];

    private FlatColumn Column(string name, Func<Recommendation, object?> value) => FlatColumn.Of(entries, name, value);

    private FlatColumn Described(FlatColumn column, string name) =>
        column.Values.Any(value => value is not null) ? column.Holding(vocabulary, vocabulary[name]) : column;

    private FlatColumn Setting(string name) =>
        Described(Column(name, entry => entry.Plan?.GetValueOrDefault(name)), name) with
        {
            Meaning = "What the plan sets, once anything that it buys has come",
        };

    private FlatColumn[] WithInterval(string name)
    {
        var amount = Setting(name);
        var isSure = entries.TrueForAll(entry => DecisionTables.IntervalOf(entry) is null);
        FlatColumn End(int end, string word) =>
            Column($"{name}_{word}", entry => entry.PlanCi?.GetValueOrDefault(name)?[end]) with
            {
                Title = isSure ? null : $"{amount.Title}, {word} end of 95% interval",
                Meaning = "It allows only for sampling error",
                Unit = amount.Unit,
            };
        return [amount, End(0, "low"), End(1, "high")];
    }

    private FlatColumn Mean(
        string name,
        string output,
        Func<Recommendation, Dictionary<string, double>?> means,
        string condition
    )
    {
        object? Value(Recommendation entry) => means(entry)?.TryGetValue(output, out var mean) == true ? mean : null;
        var column = Described(Column(name, Value), output);
        return column with { Title = column.Title + condition };
    }

    private FlatColumn Today(string output) =>
        Mean(
            output == AnnualCost ? "annual_cost_today" : $"{output}_today",
            output,
            entry => entry.Today,
            ", if nothing is bought"
        );

    private IEnumerable<FlatColumn> Order()
    {
        FlatColumn[] columns =
        [
            Column("purchase_doses", entry => entry.Purchase?.Doses)
                .Titled(OrderTable.ToBuy, "What the plan adds to the stock in hand", Unit.Doses),
            Column("purchase_cost", entry => entry.Purchase?.Cost)
                .Titled(vocabulary.Currency.Over("Cost of buying"), "At the mean price", Unit.Money),
            Column("stock_in_hand", entry => entry.StockInHand)
                .Titled("In hand (doses)", "The stock that would be used before it expires", Unit.Doses),
            Column("expiring_doses", entry => entry.Expiring?.Doses)
                .Titled("Expiring, not counted (doses)", "What is held, but would expire unused", Unit.Doses),
            Column("expiring_from", entry => entry.Expiring?.From)
                .Titled("Expiring from", "The first day on which some may"),
        ];

        // Where nothing is said to be held, they only repeat the stock and its cost.
        var isOrder = entries.Exists(entry => entry.Today is not null);
        return columns.Select(column => isOrder ? column with { Leads = true } : column with { Title = null });
    }
}
