namespace VaxPlan.Analysis.Summaries;

/// <summary>Gathers every output over one set of rows.</summary>
internal sealed class RowsTally(IReadOnlyList<SummarisedOutput> wanted, int mostExact) : IState
{
    private OutputTally[] outputs = [.. wanted.Select(output => new OutputTally(output, mostExact))];
    private long scenarios;
    private long invalid;
    private string? firstProblem;
    private long firstScenario;
    private Dictionary<string, OutputSummary>? finished;

    public long Scenarios => scenarios;

    public long Invalid => invalid;

    public long FirstScenario => firstScenario;

    public string? FirstProblem => firstProblem;

    /// <summary>How many numbers it holds.</summary>
    public long Footprint => outputs.Sum(output => output.Footprint);

    public void Add(ResultBatch batch, int from, int count)
    {
        if (scenarios == 0)
        {
            firstScenario = batch.ScenarioAt(from);
        }

        scenarios += count;
        invalid += batch.CountProblems(from, count);
        if (invalid > 0 && firstProblem is null)
        {
            firstProblem = batch.Texts(ResultColumn.Problem).Skip(from).First(problem => problem is not null);
        }

        foreach (var output in outputs)
        {
            output.Add(batch, from, count);
        }
    }

    public void Absorb(IState later)
    {
        var other = (RowsTally)later;
        scenarios += other.scenarios;
        invalid += other.invalid;
        firstProblem ??= other.firstProblem;
        foreach (var (output, otherOutput) in outputs.Zip(other.outputs))
        {
            output.Absorb(otherOutput);
        }
    }

    public void Settle(ScenarioRange seen) => Array.ForEach(outputs, output => output.Settle(seen));

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref scenarios);
        archive.Value(ref invalid);
        archive.Text(ref firstProblem);
        archive.Value(ref firstScenario);
        archive.Piece(ref finished);
        if (finished is not null)
        {
            outputs = [];
        }

        Array.ForEach(outputs, output => output.Exchange(archive));
    }

    /// <summary>Lets go of the values, so no more rows may come.</summary>
    public Dictionary<string, OutputSummary> Finish()
    {
        finished ??= outputs.ToDictionary(output => output.Name, output => output.Finish());
        outputs = [];
        return finished;
    }
}
