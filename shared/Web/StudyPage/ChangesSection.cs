using VaxPlan.Analysis;
using VaxPlan.Analysis.Diffs;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Diffs;

namespace VaxPlan.Web.StudyPage;

/// <summary>What changed since the study that a clone came from.</summary>
internal static class ChangesSection
{
    // A longer table scrolls in its box.
    private const int MostRows = 200;

    public static PagePart Part { get; } = new("changes", "What changed", "", RowsNeeded.None);

    /// <summary>Null for a study that is no clone.</summary>
    public static async Task<Html?> DrawAsync(SectionRequest asked, StudyDiffs diffs)
    {
        if (asked.Opened.View.ClonedFrom is not { } parent)
        {
            return null;
        }

        try
        {
            if (await diffs.AskAsync(asked.Opened, parent, asked.WaitPolicy, asked.Cancellation) is not var (old, job))
            {
                return Quietly("The study that this one was cloned from has been deleted, or is not shared with you.");
            }

            if (asked.Await(job).Read(typeof(DiffReport)) is not DiffReport report)
            {
                return DecisionControls.Standing(job);
            }

            var since = Html.Of($"""<p class="quiet">Since <a href="#/studies/{parent}">{old.View.Name}</a></p>""");
            return Html.Join(since, new DiffView(old.Study, asked.Study, report).Blocks(MostRows).ToHtml());
        }
        catch (ReaderCannotStartException)
        {
            return Quietly("This is shown once the study's owner has opened its page.");
        }
        catch (CannotAnalyseException refusal)
        {
            return Controls.Notice(refusal.Message);
        }
    }

    private static Html Quietly(string sentence) => Html.Of($"""<p class="quiet">{sentence}</p>""");
}
