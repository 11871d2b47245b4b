using VaxPlan.Models.Planning;

namespace VaxPlan.Studies.Parsing;

/// <summary>What a plan would have said of each case's tables, for a study that gets none.</summary>
internal static class UnplannedCases
{
    private const int MostNoted = 5;

    public static void Note(Study study, Checker check) => check.Notes.AddRange(study.GetsPlan ? [] : Notes(study));

    /// <summary>The same for a study that does get a plan, where its scenarios are shown without it.</summary>
    public static IEnumerable<string> BesideScenarios(Study study) => study.GetsPlan ? Notes(study) : [];

    private static IEnumerable<string> Notes(Study study)
    {
        var hasTables = study.Model.Binding.Tables.Values.Any(rows => rows.Count > 0);
        if (!hasTables || study.Model.Planner is not { } planner)
        {
            yield break;
        }

        var atMiddle = study.RunsPerPoint > 1 || study.Axes.Count > 0;
        var caveat = atMiddle ? " That is at the middle value of each input that varies." : "";
        var notes = Enumerable
            .Range(0, study.Cases.Count)
            .SelectMany(row => planner.WithoutPlan(MiddleOf(study, row)).Select(remark => (Row: row, Remark: remark)))
            .GroupBy(each => each.Remark, each => each.Row)
            .OrderByDescending(rows => rows.Key.IsWarning)
            .ToList();
        foreach (var rows in notes.Take(MostNoted))
        {
            var whose = rows.Count() < study.Cases.Count ? $"For {UnusedValues.Named(study, rows)}: " : "";
            var note = whose + rows.Key.Text + caveat;
            yield return rows.Key.IsWarning ? Warnings.Of(note) : note;
        }

        if (notes.Count > MostNoted)
        {
            var others = notes.Skip(MostNoted).SelectMany(rows => rows).Distinct();
            yield return $"There is more of the kind to say of {UnusedValues.Named(study, others)}.";
        }
    }

    private static Draws MiddleOf(Study study, int row)
    {
        double Middle(Input input) =>
            study.AxisOf(input) is { } axis
                ? axis[axis.Count / 2]
                : study.UncertaintyOf(input, row)?.Quantile(0.5) ?? study.CaseValue(input, row);
        var start = new Draws(study.Model, 1) { Label = study.Cases.Labels?[row] };
        return study.Model.Inputs.Aggregate(start, (draws, input) => draws.With(input, Middle(input)));
    }
}
