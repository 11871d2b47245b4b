using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Findings;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;

namespace VaxPlan.Formats.Charts;

/// <summary>Chooses which charts to draw of one output, and against which inputs.</summary>
internal sealed class ProfileCharts(Study study, ProfileReport profile)
{
    private readonly Output output = study.Outputs.First(output => output.Name == profile.Output);

    /// <summary>What varies, with the inputs that move the output most first.</summary>
    public List<ProfileLine> Ranked { get; } =
        Charted(study, profile)
            .OrderByDescending(line => line.Words?.Distinct().Count())
            .ThenByDescending(line => line.Values.Max() - line.Values.Min())
            .ToList();

    /// <summary>What a reader must know before trusting the charts, or why there are none.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (profile.Scenarios == 0)
            {
                var none = profile.Subsampled ? "no sampled scenario" : "no scenario";
                return [$"There is nothing to chart, since {none} here has a value of {output.Title}."];
            }

            if (study.Sample is { IsFair: false })
            {
                return ["These runs move one input at a time and are no sample, so their spread is not charted."];
            }

            if (IsConstant || (!profile.MixedBasis && !Figures().Any()))
            {
                return [$"There is nothing to chart, since {output.Title} does not vary here."];
            }

            return Cautions();
        }
    }

    // Charts of a constant would magnify its rounding.
    private bool IsConstant =>
        profile.Histogram?.Edges is [var least, .., var most]
        && (most - least <= Rounding.Floor(output) || UnitFormat.ReadAlike(output.ShownUnit, least, most));

    /// <summary>The inputs that were asked for, or else the two that matter most.</summary>
    public (ProfileLine? X, ProfileLine? Y) Choose(string? x, string? y)
    {
        var first = Ranked.Find(line => line.Input == x) ?? UsualX();
        var others = Ranked.FindAll(line => line != first);
        return (first, others.Find(line => line.Input == y) ?? others.FirstOrDefault());
    }

    public IEnumerable<Figure> Figures(string? x = null, string? y = null) =>
        Candidates(x, y).OfType<Figure>().Select(figure => figure.About(study, output));

    // Where the cases are charted by name, their own inputs would only tell the same again.
    private static IEnumerable<ProfileLine> Charted(Study study, ProfileReport profile)
    {
        var hasCases = profile.Lines.Exists(line => line.Input == GridFactor.Cases);
        bool IsOfCases(ProfileLine line) => study.Cases.Columns.Any(column => column.Input.Name == line.Input);
        return profile.Lines.Where(line => !hasCases || !IsOfCases(line));
    }

    private IEnumerable<string> Cautions()
    {
        foreach (var sentence in CommonSentences.Hindsight(study, [output]))
        {
            yield return sentence;
        }

        if (profile.MixedBasis)
        {
            var basis = Titles.Bare(output.Basis!.SetBy.Title);
            var varies = Titles.Capitalised(CommonSentences.MeaningVaries(output));
            yield return $"{varies}, so whatever would pool or average them is left out, "
                + $"and values under one {basis} cannot be compared with those under another. Chart one at a time.";
        }

        if (study.Cases is { Count: > 1, Uncertain: [_, ..] byCase })
        {
            var titles = MessageText.List(byCase.Select(each => each.Input.Title));
            yield return $"The cases differ in what is known of {titles}. "
                + $"To see what {(byCase.Count == 1 ? "it does" : "each does")}, chart one case at a time.";
        }

        if (profile.Subsampled)
        {
            yield return $"The charts and their counts are of a sample: {profile.Scenarios + profile.LeftOut:N0} "
                + $"of the study's {study.Scenarios:N0} scenarios.";
        }

        if (profile.LeftOut > 0)
        {
            var scenarios = MessageText.Count(profile.LeftOut, profile.Subsampled ? "sampled scenario" : "scenario");
            yield return $"{scenarios} without a value {CommonSentences.IsOrAre(profile.LeftOut)} left out. "
                + "Where they gather, a mean is over the others only and can show a false trend.";
        }
    }

    private IEnumerable<Figure?> Candidates(string? x, string? y)
    {
        if (profile.Scenarios == 0 || IsConstant || study.Sample is { IsFair: false })
        {
            yield break;
        }

        if (profile is { Histogram: { } histogram, Scenarios: > 1, MixedBasis: false })
        {
            yield return HistogramChart.Of(study.Vocabulary, output, histogram, profile.Subsampled);
        }

        var (first, second) = Choose(x, y);
        if (first is null)
        {
            yield break;
        }

        var slice = new ProfileSlice(study, output, profile, first, second);
        if (output.Kind != ValueKind.Word)
        {
            foreach (var figure in MeansChart.Of(slice))
            {
                yield return figure;
            }
        }

        var hasMap = output.Kind == ValueKind.Word ? IsChosenByModel() : second is not null;
        if (hasMap)
        {
            yield return HeatMap.Of(slice);
        }
    }

    // By a rule that does not depend on the output, so that maps side by side face the same way.
    private ProfileLine? UsualX() =>
        Ranked
            .Take(2)
            .OrderBy(line => line.Positions is null)
            .ThenByDescending(line => line.Names.Length)
            .ThenBy(profile.Lines.IndexOf)
            .FirstOrDefault();

    // A word that the study itself sets makes no map. The model chooses only when an input has a word, such as "best",
    // that the output never holds.
    private bool IsChosenByModel()
    {
        bool LeavesChoice(Input input) =>
            input.Words.Index().Any(word => !output.Words.Contains(word.Item) && study.MayBe(input, word.Index));
        return study.Model.Inputs.Where(input => input.Words.Intersect(output.Words).Any()).All(LeavesChoice);
    }
}
