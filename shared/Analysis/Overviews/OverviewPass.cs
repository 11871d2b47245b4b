using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Overviews;

/// <summary>Gathers the states of all an <see cref="Overview"/>'s analyses from the same rows.</summary>
internal sealed class OverviewPass : Pass
{
    private readonly SummaryPass summary;
    private readonly SensitivityPass? sensitivity;
    private readonly string? obstacle;
    private readonly List<ProfilePass> profiles = [];
    private readonly DiscoveryPass? discovery;
    private readonly FewRowsPass? rows;
    private readonly List<Pass> parts;

    public OverviewPass(Study study, bool illustrated)
        : base(study, [])
    {
        summary = new(study, [], Overview.GroupBy(study));
        sensitivity = CannotAnalyseException.Catch(() => new SensitivityPass(study, [], []), out obstacle);
        rows = Overview.ListsRows(study) ? new(study) : null;
        if (illustrated)
        {
            profiles.AddRange(Overview.Profiled(study).Select(output => new ProfilePass(study, output, [])));
            discovery = Overview.Failure(study) is { } failure ? new(study, [failure], []) : null;
        }

        Pass?[] wanted = [summary, sensitivity, rows, discovery, .. profiles];
        parts = [.. wanted.OfType<Pass>()];
    }

    public override IEnumerable<ResultColumn> Needs => parts.SelectMany(part => part.Needs);

    public override bool NeedsOrderedScan => sensitivity is { NeedsOrderedScan: true };

    public override IState Start() => new States([.. parts.Select(part => part.Start())]);

    public override void Prepare() => parts.ForEach(part => part.Prepare());

    public override IOrderedScan? StartOrderedScan() => sensitivity?.StartOrderedScan();

    public override Overview Report(IState all, IOrderedScan? scan)
    {
        var drivers = CannotAnalyseException.Catch(
            () => sensitivity?.Report(StateOf(sensitivity, all), scan),
            out var refusal
        );
        return ReportSoFar(all) with
        {
            Sensitivity = drivers,
            Refusal = obstacle ?? refusal,
            Discovery = discovery?.Report(StateOf(discovery, all), scan: null),
            Rows = rows?.Report(StateOf(rows, all), scan: null),
        };
    }

    /// <summary>Only what means something before all the rows are there: the summaries and the profiles.</summary>
    public Overview ReportSoFar(IState some)
    {
        var tallies = (SummaryState)StateOf(summary, some);
        var charts = profiles.ConvertAll(profile => profile.Report(StateOf(profile, some), scan: null));
        return new(summary.Report(tallies, scan: null), null, null, charts, null, null)
        {
            Ungrouped = summary.GroupBy.Count > 0 ? tallies.Report(groups: null) : null,
        };
    }

    private IState StateOf(Pass part, IState all) => ((States)all).Parts[parts.IndexOf(part)];

    private sealed class States(IState[] parts) : IState
    {
        public IState[] Parts => parts;

        public void Add(ResultBatch batch, int from, int count)
        {
            foreach (var part in parts)
            {
                part.Add(batch, from, count);
            }
        }

        public void Absorb(IState later)
        {
            foreach (var (part, laterPart) in parts.Zip(((States)later).Parts))
            {
                part.Absorb(laterPart);
            }
        }

        public void Settle(ScenarioRange seen) => Array.ForEach(parts, part => part.Settle(seen));

        public void Exchange(StateArchive archive) => Array.ForEach(parts, part => part.Exchange(archive));
    }
}
