using System.Text.RegularExpressions;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Analyses;
using VaxPlan.Web.Decisions;

namespace VaxPlan.Web.StudyPage;

/// <summary>What a section is drawn from: the study's rows, and what the section's controls say.</summary>
internal sealed class SectionRequest(
    IOpenStudy opened,
    IQueryCollection controls,
    AnalysisReports reports,
    StudyDecisions decisions,
    CancellationToken cancellation
)
{
    // Far more than any typed condition needs; it only bounds text made to be slow.
    private static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(1);

    // A quick decision appears without a flash of progress, and a slow one's bar moves this often.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(500);

    /// <summary>Whether the section shows work in progress, so that the page should ask for it again.</summary>
    public bool IsWaiting { get; private set; }

    public IOpenStudy Opened => opened;

    public Study Study => opened.Study;

    public CancellationToken Cancellation => cancellation;

    public string Output => this["output"] ?? Study.Headline.Name;

    /// <summary>A warning, if what is shown does not come from all of the study's rows.</summary>
    public Html Caveat
    {
        get
        {
            if (opened.IsPartial)
            {
                var view = opened.View;
                return Sections.Warning(
                    $"Partial: these are only the scenarios so far, {view.Completed:N0} of {view.Scenarios:N0}, "
                        + "which need not be a fair sample of all."
                );
            }

            const string FirstLook =
                "This is a first look, from a sample of the rows, and its counts are of that sample. "
                + "The exact figures will replace it.";
            return opened.IsSample ? Sections.Warning(FirstLook) : Html.Empty;
        }
    }

    public WaitPolicy WaitPolicy => new(LongestWait, Restarts: controls.ContainsKey("again"));

    /// <summary>The value of a control, or null before its form has been sent.</summary>
    public string? this[string control] => controls[control];

    /// <summary>"and" parts conditions only where another follows, so that a label may hold the word.</summary>
    public string[] Conditions(string? typed)
    {
        var names = string.Join('|', Study.Columns.Select(column => column.Name.Replace("_", "[_ -]")));
        var beforeCondition = $@"\sand\s(?=\s*(?:\w+|{names})\s*[<>=!≠≤≥])";
        return Regex.Split(typed ?? "", beforeCondition, RegexOptions.IgnoreCase, LongestMatch);
    }

    /// <exception cref="NotReadyException">It takes a further pass, which has no report yet.</exception>
    public async Task<T> RunAsync<T>(AnalysisRequest<T> request)
        where T : class
    {
        try
        {
            return await reports.GetAsync(opened, request, WaitPolicy, cancellation);
        }
        catch (NotReadyException waiting)
        {
            IsWaiting = waiting.Outcome.State.IsUnfinished;
            throw;
        }
    }

    /// <summary>Null for a study that has no recommendation.</summary>
    public async Task<ReportJobOutcome?> DecideAsync(DecisionRequest request)
    {
        var outcome = await decisions.AskAsync(opened, request, WaitPolicy, cancellation);
        return outcome is null ? null : Await(outcome);
    }

    /// <summary>Has the page ask again for as long as the job is unfinished.</summary>
    public ReportJobOutcome Await(ReportJobOutcome outcome)
    {
        IsWaiting = outcome.State.IsUnfinished;
        return outcome;
    }
}
