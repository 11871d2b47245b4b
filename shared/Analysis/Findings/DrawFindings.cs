using VaxPlan.Analysis.Decisions;

namespace VaxPlan.Analysis.Findings;

internal static class DrawFindings
{
    /// <summary>Says so when a decision rests on other draws than all of the study's own.</summary>
    public static IEnumerable<string> Of(StudyDraws draws)
    {
        if (draws.DrawsItsOwn)
        {
            yield return "The study's runs move one input at a time and are no sample, "
                + $"so this rests on {draws.Count:N0} draws of its own.";
        }
        else if (draws.Sample is { } sample && sample.Runs > draws.Count)
        {
            var which = sample.IsGiven ? "a fair choice of" : "the first";
            yield return $"This rests on {which} {draws.Count:N0} of the study's {sample.Runs:N0} draws.";
        }
    }
}
