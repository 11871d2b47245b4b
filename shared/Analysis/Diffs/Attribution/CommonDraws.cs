using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs.Inputs;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Diffs.Attribution;

/// <summary>
/// Has every mixture draw an input at the levels that the new study draws it at, whatever else is uncertain there. If
/// the new study draws nothing, the old one's levels serve.
/// </summary>
internal sealed class CommonDraws(Study old, Study @new)
{
    /// <summary>Null if neither study has a design.</summary>
    public SamplingPlan? PlanFor(bool hasGivenDraws, bool hasCorrelations)
    {
        var designed = Preferring(hasGivenDraws).Where(sample => sample.UsesPlan);
        var plan = designed.Select(sample => StudyDraws.FairPlan(sample.Plan)).FirstOrDefault();
        return plan is { GivesPlainDraws: false } && (hasGivenDraws || hasCorrelations)
            ? plan with
            {
                Design = Design.Sobol,
            }
            : plan;
    }

    /// <param name="cases">The mixture's, in order.</param>
    public Study Align(Study mixture, List<CasePair> cases)
    {
        if (mixture.Sample is not { } sample)
        {
            return mixture;
        }

        var followed = Preferring(sample.IsGiven).ToList();
        var names = followed.SelectMany(each => each.Inputs).Select(each => each.Input.Name).Distinct().ToList();
        int[] columns = [.. sample.Inputs.Select(each => names.IndexOf(each.Input.Name))];
        int RowOf(CasePair pair) =>
            followed[0] == @new.Sample
                ? pair.New ?? (@new.Cases.Count + pair.Old!.Value)
                : pair.Old ?? (old.Cases.Count + pair.New!.Value);
        DesignLevels LevelsOf(int? row) =>
            new(sample.Plan, followed[0].Inputs.Count, row is null ? null : RowOf(cases[row.Value]), columns);
        return mixture.WithSample(sample.DrawnAt(LevelsOf));
    }

    // Given draws set a sample's size and order, so a mixture can share only the levels of a study that is like it.
    private IEnumerable<Sample> Preferring(bool isGiven) =>
        ((Sample?[])[@new.Sample, old.Sample]).OfType<Sample>().OrderBy(sample => sample.IsGiven != isGiven);
}
