using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Summaries;

/// <summary>Summarises every output over one set of rows.</summary>
internal sealed class SummarySink(Study study, bool inBackground = false) : IRowSink
{
    private readonly OutputTally[] outputs =
    [
        .. study.Outputs.Select(output => new OutputTally(study, output, inBackground)),
    ];

    private string? firstProblem;

    public IEnumerable<ResultColumn> Needs => outputs.SelectMany(output => output.Needs).Append(ResultColumn.Problem);

    public long Scenarios { get; private set; }

    public long Invalid { get; private set; }

    public void Add(ResultBatch batch) => Add(batch, 0, batch.Count);

    public void Add(ResultBatch batch, int from, int count)
    {
        Scenarios += count;
        Invalid += batch.CountProblems(from, count);
        if (Invalid > 0 && firstProblem is null)
        {
            firstProblem = batch.Texts(ResultColumn.Problem).Skip(from).First(problem => problem is not null);
        }

        foreach (var output in outputs)
        {
            output.Add(batch, from, count);
        }
    }

    public Dictionary<string, OutputSummary> FinishOutputs() =>
        outputs.ToDictionary(output => output.Name, output => output.Finish());

    public SummaryReport Finish(List<GroupSummary>? groups = null)
    {
        var numbers = new SummaryReport(Scenarios, Invalid, FinishOutputs(), groups, Findings: []);
        return numbers with { Findings = [.. new SummaryFindings(study, numbers).Sentences(firstProblem)] };
    }
}
