using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;

namespace VaxPlan.Analysis.Diffs.Questions;

/// <summary>The best of the options that a model leads with, and how well it does. A lone option is the best.</summary>
internal sealed class BestOptionQuestion(LeadingComparison leading) : Question
{
    public override string Noun => "answer";

    public override bool Chooses(string input) => input == leading.Compared.Name;

    // A study's inputs may change what it judges by, so every mixture takes the new one's measure.
    public override Decision DecisionFor(Study study)
    {
        var judged = study.Model.Outputs.First(output => output.Name == leading.Judged.Name);
        return ComparisonRequest.Leading(study) is { } request && HasSeveral(study)
            ? OptionComparer.For(study, request with { Maximize = judged.Name })
            : new MeanOutputs(study, [judged], study.Model.Comparison!.Compared);
    }

    public override IEnumerable<Reading> Read(Study study, object report)
    {
        if (report is not ComparisonReport compared)
        {
            return (List<Reading>)report;
        }

        return compared.Results.Select(place =>
        {
            var best = place.Options.Find(option => PlanChange.AreAlike(option.Option, place.Best));
            Dictionary<string, object?>? figures = best is null
                ? null
                : new() { [leading.Compared.Name] = best.Option[leading.Compared.Name], [compared.Output] = best.Mean };
            return new Reading(
                place.At,
                compared.Output,
                figures,
                best is null ? place.Findings.FirstOrDefault() : null
            );
        });
    }

    private static bool HasSeveral(Study study)
    {
        var compared = study.Model.Comparison!.Compared;
        return study.AxisOf(compared)?.Values().Distinct().Count() > 1
            || new Grid(study, []).GroupCases([compared]).Exists(group => group.Count > 1);
    }
}
