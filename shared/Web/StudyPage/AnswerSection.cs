using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using static VaxPlan.Web.StudyPage.Controls;
using static VaxPlan.Web.StudyPage.DecisionControls;

namespace VaxPlan.Web.StudyPage;

/// <summary>An answer that a study gets unasked, with the grid point that the reader picks folded under it.</summary>
internal static class AnswerSection
{
    /// <summary>Null for a study that has none of this kind.</summary>
    public static async Task<Html?> DrawAsync(SectionRequest asked, AnswerKind kind)
    {
        try
        {
            var request = kind.RequestFor(asked.Study);
            var where = asked.Conditions(asked["where"]);
            if (request is null || await asked.DecideAsync(request with { Where = where }) is not { } outcome)
            {
                return null;
            }

            var narrowing = string.IsNullOrWhiteSpace(asked["where"]) ? Html.Empty : GridNarrowing(asked);
            if (outcome.Read(kind.ReportType) is not { } report)
            {
                return Html.Join(Form(narrowing), Standing(outcome));
            }

            var view = kind.View(asked.Study, report);
            narrowing = view.Places.Count > Recommender.MostDetailed ? GridNarrowing(asked) : narrowing;
            return Html.Join(Form(narrowing), view.ToHtml(() => OnePlace(asked, view), asked["at"] is not null));
        }
        catch (Exception refusal) when (refusal is InputException or CannotAnalyseException)
        {
            return Html.Join(Notice($"{kind.Lack(asked.Study)} {InPageTerms(refusal)}"), Form(GridNarrowing(asked)));
        }
    }

    private static Html OnePlace(SectionRequest asked, AnswerView view)
    {
        var chosen = ChosenPlace(asked, view.Places.Count);
        var narrowed = Html.Of($"""<input type="hidden" name="where" value="{asked["where"]}">""");
        return Html.Join(Form(Places(asked.Study, view.Places, chosen), narrowed), view.At(chosen).ToHtml());
    }
}
