using System.Runtime.CompilerServices;
using VaxPlan.Engine.Concurrency;

namespace VaxPlan.Engine;

/// <summary>
/// The rows of a study that keeps none, computed for one request at a time. A request may have only so many computed.
/// </summary>
/// <param name="cores">Shared with other requests, and held for one batch at a time.</param>
internal sealed class RecomputedRows(Study study, Limits limits, CallerLimiter cores) : IResultSource
{
    // The limit on seconds admits a request by its estimate, which may be this many times too low.
    private const int Leeway = 3;

    public Func<double> Clock { get; init; } = () => ThreadClock.Seconds;

    public Study Study => study;

    private long InTime => Math.Max(1, (long)(limits.RecomputedSeconds.Value / study.SecondsPerScenario));

    private long Most => Math.Min(limits.RecomputedScenarios.Value, InTime);

    public void CheckScan(RowQuery query)
    {
        var (first, end) = RangeOf(query);
        if (end - first > Most)
        {
            throw TooLong(first);
        }
    }

    public async IAsyncEnumerable<ResultBatch> ReadAsync(
        RowQuery query,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        // A page stops as soon as it is full, so it is refused only if it runs out of scenarios before that.
        if (query.Limit is null)
        {
            CheckScan(query);
        }

        var (first, end) = RangeOf(query);
        var wanted = query.Where.Count == 0 ? query.Limit ?? int.MaxValue : int.MaxValue;
        var size = Math.Min(wanted, ScenarioEvaluator.BatchSize(study));
        var scenarios = new ScenarioEvaluator(study, size);
        var model = study.Model.CreateEvaluator();
        var spent = 0.0;
        for (var next = first; next < end; next += size)
        {
            if (next - first >= Most)
            {
                throw TooLong(first);
            }

            if (spent > Leeway * limits.RecomputedSeconds.Value)
            {
                throw TooSlow(first, next);
            }

            ResultBatch batch;
            using (await cores.EnterAsync(cancellation))
            {
                var start = Clock();
                batch = scenarios.Evaluate(next, (int)Math.Min(size, end - next), model, cancellation);
                spent += Clock() - start;
            }

            batch.Keep(query.Where);
            yield return batch;
        }
    }

    // Conditions on the scenario's number say which need be computed at all.
    private (long First, long End) RangeOf(RowQuery query)
    {
        double first = query.From;
        double end = study.Scenarios;
        foreach (
            var condition in query.Where.Where(each => each.Column == ResultColumn.Scenario && !each.TestsEmptiness)
        )
        {
            var number = condition.Number;
            if (!condition.Holds(double.NegativeInfinity))
            {
                first = Math.Max(first, condition.Holds(number) ? Math.Ceiling(number) : Math.Floor(number) + 1);
            }

            if (!condition.Holds(double.PositiveInfinity))
            {
                end = Math.Min(end, condition.Holds(number) ? Math.Floor(number) + 1 : Math.Ceiling(number));
            }
        }

        return first < end ? ((long)first, (long)end) : (0, 0);
    }

    private InputException TooSlow(long first, long reached) =>
        new(
            "where",
            $"leaves scenarios that took far more seconds to compute than {limits.RecomputedSeconds}. Ask for a part, "
                + $"as with `scenario>={first}` and `scenario<{first + Math.Max(1, (reached - first) / Leeway)}`."
        );

    private InputException TooLong(long first)
    {
        var setting = Most < InTime ? limits.RecomputedScenarios.Setting : limits.RecomputedSeconds.Setting;
        return new(
            "where",
            "leaves too many scenarios to go through. This study keeps no rows, and one request may have "
                + $"{Most:N0} of them computed ({setting}). "
                + $"Ask for a part, as with `scenario>={first}` and `scenario<{first + Most}`."
        );
    }
}
