using Microsoft.AspNetCore.Http.Extensions;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;
using static VaxPlan.Web.StudyPage.Controls;
using static VaxPlan.Web.StudyPage.DecisionControls;

namespace VaxPlan.Web.StudyPage;

/// <summary>Which of a study's listed options is best, by an output that the reader picks.</summary>
internal sealed class ComparisonSection(SectionRequest asked)
{
    private const string Highest = "highest";
    private const string Lowest = "lowest";

    // Only the reader knows whether more is better, and a guess would name the worst option as the best.
    private static readonly Pick[] Directions = [new("", "Choose…"), new(Highest, "Highest"), new(Lowest, "Lowest")];
    private static readonly Pick[] Bounds = [new(">=", "At least"), new("<=", "At most")];

    private readonly List<string> comparable = OptionSets.Comparable(asked.Study);

    // Options are computed afresh, so they may be judged by outputs that the study does not keep.
    private readonly List<Pick> outputs =
    [
        .. asked
            .Study.Model.Outputs.Where(output => output.Kind != ValueKind.Word && output.AppliesTo(asked.Study.Has))
            .Select(output => new Pick(output.Name, output.Heading)),
    ];

    private string Compared => asked["compare"] ?? comparable[0];

    private string Judged => asked["judged"] ?? UsualOutput().Value;

    private string Required => asked["required"] ?? "";

    private string Bound => asked["bound"] ?? Bounds[0].Value;

    private string Requirement => $"{Required}{Bound}{asked["limit"]}";

    private Output? RequiredOutput => asked.Study.Model.Outputs.FirstOrDefault(each => each.Name == Required);

    /// <summary>Null for a study that has no options.</summary>
    public async Task<Html?> DrawAsync()
    {
        if (comparable.Count == 0)
        {
            return null;
        }

        if (WhatIsMissing() is { } missing)
        {
            return Html.Join(FormWith(), Sections.Notes([missing]));
        }

        try
        {
            var outcome = (await asked.DecideAsync(Request()))!;
            if (outcome.Read(typeof(ComparisonReport)) is not ComparisonReport report)
            {
                return Html.Join(FormWith(), Standing(outcome));
            }

            var view = new ComparisonView(asked.Study, report);
            var chosen = ChosenPlace(asked, view.Places.Count);
            return Html.Join(FormWith(Places(asked.Study, view.Places, chosen)), view.At(chosen).ToHtml(), ForReport());
        }
        catch (Exception refusal) when (refusal is InputException or CannotAnalyseException)
        {
            // Fewer grid points may cure what is not a mistake in the controls.
            return Html.Join(FormWith(narrows: refusal is CannotAnalyseException), Notice(InPageTerms(refusal)));
        }
    }

    /// <summary>The page adds this query to its link to the report.</summary>
    private Html ForReport()
    {
        var request = Request();
        var options = request.Comparison!;
        var query = new QueryBuilder
        {
            { "compare", options.Compare },
            { options.Maximize is null ? "minimize" : "maximize", Judged },
            { "require", options.Require },
            { "compare_where", request.Where.Where(condition => !string.IsNullOrWhiteSpace(condition)) },
        };
        return Html.Of($"""<p class="quiet" data-report="{query}">The report will include this comparison.</p>""");
    }

    private Pick UsualOutput() => outputs.Find(output => output.Value == asked.Study.Headline.Name) ?? outputs[0];

    private string? WhatIsMissing()
    {
        if (asked["best"] is not (Highest or Lowest))
        {
            return "Pick what to judge the options by, and say whether the highest or the lowest is best.";
        }

        var lacksLimit = Required != "" && string.IsNullOrWhiteSpace(asked["limit"]);
        return lacksLimit ? "Give the value that an option's average must reach or stay within, and apply it." : null;
    }

    private DecisionRequest Request() =>
        new()
        {
            Where = asked.Conditions(asked["where"]),
            Comparison = new(
                Compare: [Compared],
                Maximize: asked["best"] == Highest ? Judged : null,
                Minimize: asked["best"] == Lowest ? Judged : null,
                Require: Required == "" ? [] : [Requirement]
            ),
        };

    private Html FormWith(Html? more = null, bool narrows = false)
    {
        List<Html> controls =
        [
            Choice("compare", "Compare", Comparable(), Compared),
            Choice("judged", "Judged by", outputs, Judged),
            Choice("best", "Best is", Directions, asked["best"]),
            Choice("required", "Requirement", outputs.Prepend(new("", "None")), Required),
        ];
        if (Required != "")
        {
            controls.Add(Choice("bound", "On average", Bounds, Bound));
            controls.Add(LimitEntry());
        }

        if (narrows || !string.IsNullOrWhiteSpace(asked["where"]))
        {
            controls.Add(GridNarrowing(asked));
        }
        else if (Required != "")
        {
            controls.Add(Button("Apply"));
        }

        return Html.Join(Form([.. controls, more ?? Html.Empty]), LimitEcho());
    }

    private List<Pick> Comparable()
    {
        var inputs = asked.Study.Model.Inputs;
        var picks = comparable.ConvertAll(name => new Pick(
            name,
            inputs.FirstOrDefault(input => input.Name == name)?.Heading ?? "The cases"
        ));
        if (picks.Count > 1)
        {
            picks.Add(new(string.Join(',', comparable), "Every combination"));
        }

        return picks;
    }

    private Html LimitEcho() =>
        RequiredOutput is { } output
            ? ConditionReadings.Of(asked.Study.WithOutputs([output]), [Requirement])
            : Html.Empty;

    private Html LimitEntry()
    {
        var example = RequiredOutput?.ShownUnit.IsShownAsPercent == true ? "95%" : "1000";
        return Entry("limit", "Value", asked["limit"], example);
    }
}
