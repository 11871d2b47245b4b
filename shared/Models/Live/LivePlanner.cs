using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Live;

/// <summary>Plans the period at <c>as_of</c> from the counts so far. Threads share one, so it keeps no state.</summary>
internal abstract class LivePlanner(Ledger ledger, InputSeries deliveries)
{
    /// <summary>The study's own.</summary>
    public Ledger Ledger => ledger;

    /// <summary>The series that says what will arrive.</summary>
    public InputSeries Deliveries => deliveries;

    /// <summary>A rough time for one plan on one core. It sizes the work and changes no result.</summary>
    public virtual double SecondsPerPlan => 1e-3 + (2e-6 * ledger.Groups.Count * (ledger.Periods + 50));

    /// <summary>What the forecast is made from, for each of the ledger's groups.</summary>
    /// <param name="known">The study's ledger, or in a replay an earlier state of it.</param>
    public abstract IReadOnlyList<DemandHistory> Histories(Ledger known, LiveScenario scenario);

    public IReadOnlyList<GroupForecast> Forecast(Ledger known, LiveScenario scenario) =>
        DemandForecast.Of(Histories(known, scenario), known.Period);

    /// <exception cref="Calculators.ImpossibleScenarioException">The inputs are impossible together.</exception>
    public abstract NowPlan Plan(Ledger known, LiveScenario scenario);
}
