using System.Diagnostics;
using VaxPlan.Analysis.Sensitivity;

namespace VaxPlan.Analysis.Findings;

/// <summary>Why a sensitivity analysis is refused or qualified, and what to do about it.</summary>
internal static class SensitivityReasons
{
    public const string NoMatch = "No scenario matches the conditions.";

    public const string NothingVaries =
        "No input varies among these scenarios, so nothing drives the answer. "
        + "Give some inputs lists, ranges or distributions.";

    public static string NoNumericOutput(Study study) =>
        $"This study has no numeric output to explain. {AddANumericOutput(study)}";

    public static string NotANumericOutput(Study study, ResultColumn column)
    {
        var cure =
            study.Headline.Kind == ValueKind.Word
                ? $"This study has none. {AddANumericOutput(study)}"
                : $"Use one such as {study.Headline.Name}.";
        return $"names {column.Name}, which is not a numeric output. {cure}";
    }

    public static string DesignCut(string method, Condition condition) =>
        $"The `{method}` method needs its design whole, and the condition "
        + $"`{MessageText.Printable(condition.ToString())}` would cut holes in it. "
        + "Filter only on labels and on inputs that are listed, in ranges or in cases.";

    public static string TooManyPoints(long points) =>
        $"There would be an analysis for each of {points:N0} grid points, and the most is {Study.MostPointsRanked:N0}. "
        + "Choose some with `where`, or give the listed inputs distributions.";

    public static string SampledGrid(long used) =>
        $"This grid is too large for exact shares. They are estimated from a fair sample of {used:N0} of its "
        + "scenarios, with every value of an input equally likely, and depend on the values that were listed.";

    /// <summary>What applies to every output at every grid point.</summary>
    /// <param name="isCut">Whether conditions drop rows from within its sample.</param>
    public static List<string> Notes(Study study, bool isCut)
    {
        if (study.Sample is not { } sample)
        {
            return
            [
                "Shares are exact for this grid, with every value of an input equally likely. "
                    + "They depend on the values that were listed.",
            ];
        }

        List<string> notes = [.. sample.Plan.Notes];
        if (isCut)
        {
            notes.Add(
                "The conditions can make the inputs depend on each other, "
                    + "so an input may take credit for another's effect."
            );
        }

        return notes;
    }

    public static string Of(Refusal refusal, Study study, Output output) =>
        Titles.Capitalised(Why(refusal, study, output));

    public static string Of(Caveat caveat, Study study, Output output) =>
        caveat switch
        {
            Caveat.FewCarriers => $"A few extreme runs carry most of the variation in {output.Title}, "
                + "so an input that matters may not have shown yet.",
            Caveat.Thinned(var used, var seen) => $"This uses a fair sample of {used:N0} of the {seen:N0} scenarios.",
            Caveat.RowsLeftOut(var empty) =>
                $"{Scenarios(empty)} without a value {CommonSentences.IsOrAre(empty)} left out, "
                    + "so this describes the possible scenarios only.",
            Caveat.MovesLeftOut(var empty) => $"Moves to or from {Scenarios(empty)} without a value are left out, "
                + "so the effects describe the possible scenarios only.",
            Caveat.Unmeasured unmeasured => Unmeasured(unmeasured, study, output),
            Caveat.NoSwing(var inputs) => $"There is no swing for {Listed(study, inputs)}: "
                + "one end gives a scenario without a value.",
            Caveat.WordsNotRun(var input) => $"Some choices of {study.Vocabulary.Title(input)} are not run, "
                + "so its swing may be larger. Make it a list to compare them all.",
            _ => throw new UnreachableException(),
        };

    private static string Why(Refusal refusal, Study study, Output output) =>
        refusal switch
        {
            Refusal.HolesInGrid(var empty) => $"{output.Title} has no value in {Scenarios(empty)}. "
                + "Shares of variation need a full grid, and leaving those out would bias them. "
                + "Analyse a part of the grid in which it always has one, by putting `where` conditions on the inputs.",
            Refusal.HolesInBlocks(var empty) => $"{output.Title} has no value in {Scenarios(empty)}. "
                + "Sobol indices compare matched runs, so leaving those out would bias them. "
                + "Narrow the distributions until no scenario has a problem, "
                + "or use the `sobol` design, which can leave them out.",
            Refusal.TooFewValues(0) => $"{output.Title} has no value in any scenario. "
                + "Change the inputs until some are possible and give it one.",
            Refusal.TooFewValues(var values) => $"{output.Title} has a value in only {Scenarios(values)}, "
                + $"too few to tell what drives it. {CommonSentences.MoreSamples(study)}.",
            Refusal.TooFewChanges => $"{output.Title} changes in too few of the runs to estimate its variance. "
                + "Use more samples.",
            Refusal.TooFewMoves(var inputs) => Of(inputs, study, output),
            Refusal.NoValueAtMedians => $"{output.Title} has no value with every input at its median, "
                + "so there is nothing to swing from. See the results for the problem.",
            _ => throw new UnreachableException(),
        };

    private static string Unmeasured(Caveat.Unmeasured caveat, Study study, Output output)
    {
        var them = caveat.Inputs.Count > 1 ? "them" : "it";
        var cure = caveat.HasHoles
            ? "Narrow the distributions until no scenario has a problem, or use more samples."
            : "Use more samples.";
        return $"Fewer than two trajectories move {Listed(study, caveat.Inputs, "or")} and give {output.Title} "
            + $"a value before and after, so no effect can be given for {them}. {cure}";
    }

    // Only an output that the study's inputs allow is worth suggesting.
    private static string AddANumericOutput(Study study)
    {
        var candidates = study.Model.Headlines.Concat(study.Model.Outputs);
        var example = candidates.FirstOrDefault(output => output.Kind != ValueKind.Word && output.AppliesTo(study.Has));
        return example is null ? "Nor has its model." : $"Add one to its outputs, such as {example.Name}.";
    }

    private static string Listed(Study study, IEnumerable<string> inputs, string last = "and") =>
        MessageText.List(inputs.Select(study.Vocabulary.Title), last);

    private static string Scenarios(long count) => MessageText.Count(count, "scenario");
}
