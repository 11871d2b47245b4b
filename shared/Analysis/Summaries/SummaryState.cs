using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Summaries;

/// <summary>A tally of all the rows, and one for each group.</summary>
internal sealed class SummaryState(SummaryPass pass) : IState
{
    private readonly RowsTally overall = new(pass.Outputs, NumberSketch.UsuallyExact);

    // By the groups' numbers. One that is not wanted has no outputs.
    private readonly List<RowsTally> tallies = [];

    public Groups Groups { get; } = new(pass.GroupBy);

    public long SizeOf(int group) => tallies[group].Scenarios;

    public void Add(ResultBatch batch, int from, int count)
    {
        overall.Add(batch, from, count);
        if (pass.GroupBy.Count > 0)
        {
            Groups.ForEachRun(batch, from, count, (group, first, rows) => TallyOf(group).Add(batch, first, rows));
        }
    }

    public void Absorb(IState later)
    {
        var other = (SummaryState)later;
        overall.Absorb(other.overall);
        foreach (var (otherGroup, tally) in other.tallies.Index())
        {
            var group = Groups.Adopt(other.Groups, otherGroup);
            if (group == tallies.Count)
            {
                tallies.Add(tally);
            }
            else
            {
                tallies[group].Absorb(tally);
            }
        }
    }

    public void Settle(ScenarioRange seen)
    {
        overall.Settle(seen);
        foreach (var tally in tallies)
        {
            tally.Settle(seen);
            if (RangeOf(tally) is { } whole && seen.Covers(whole))
            {
                tally.Finish();
            }
        }

        if (pass.IsCramped && tallies.Sum(tally => tally.Footprint) > pass.Budget)
        {
            throw new InputException(
                "group_by",
                "makes too many large groups for a study that keeps no rows. "
                    + "Group by columns with fewer values, or narrow the rows with where."
            );
        }
    }

    public void Exchange(StateArchive archive)
    {
        overall.Exchange(archive);
        Groups.Exchange(archive);
        for (var group = 0; group < Groups.Count; group++)
        {
            TallyOf(group).Exchange(archive);
        }
    }

    public GroupSummary Summarise(int group) =>
        new(Groups.Describe(group), tallies[group].Scenarios, tallies[group].Invalid, tallies[group].Finish());

    public SummaryReport Report(List<GroupSummary>? groups)
    {
        var numbers = new SummaryReport(overall.Scenarios, overall.Invalid, overall.Finish(), groups, Findings: []);
        var findings = new SummaryFindings(pass.Study, numbers);
        return numbers with { Findings = [.. findings.Sentences(overall.FirstProblem)] };
    }

    private ScenarioRange? RangeOf(RowsTally group)
    {
        if (pass.GroupLength is not { } length)
        {
            return null;
        }

        var first = group.FirstScenario / length * length;
        return new(first, first + length);
    }

    private RowsTally TallyOf(int group)
    {
        if (group == tallies.Count)
        {
            var isWanted = pass.Wanted?.Invoke(Groups, group) ?? true;
            var mostExact = pass.IsCramped ? NumberSketch.Kept : NumberSketch.UsuallyExact;
            tallies.Add(new(isWanted ? pass.Outputs : [], mostExact));
        }

        return tallies[group];
    }
}
