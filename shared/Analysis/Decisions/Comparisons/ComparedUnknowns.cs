using VaxPlan.Analysis.Decisions.Surveys;
using VaxPlan.Studies.Surveys;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>What could be learnt before choosing among the options of some cases.</summary>
internal sealed class ComparedUnknowns(Study study, StudyDraws draws, List<int> cases)
{
    /// <summary>Each gain goes through every option, and nobody reads more of them.</summary>
    public const int MostOwn = 100;

    // Of a survey's likelihoods. The regression on its results is far coarser.
    private const int Resolution = 256;

    private readonly List<Input> shared =
    [
        .. (draws.Sample?.Inputs ?? [])
            .Where(each => cases.Exists(row => study.UncertaintyOf(each.Input, row) == each))
            .Select(each => each.Input),
    ];

    private readonly List<(int Row, Input Input)> own =
    [
        .. cases.SelectMany(
            row => study.Cases.Uncertain.Where(each => each.Own[row] is not null),
            (row, each) => (row, each.Input)
        ),
    ];

    public bool AreTooMany => own.Count > MostOwn;

    public IEnumerable<string> Notes =>
        AreTooMany
            ?
            [
                $"With more than {MostOwn} distributions in the cases, what each is worth finding out is left out. "
                    + "Choose some cases with `where` to get it.",
            ]
            : [];

    /// <summary>The gains of the shared inputs, and then of each case's own.</summary>
    public List<Information> Gains(PairedComparison paired, CancellationToken cancellation)
    {
        Information Gain(Input input, StudyDraws of) =>
            paired.InformationOn(input, of.All(cancellation)[input].Values!, shared.Count + own.Count == 1);

        var gains = shared.ConvertAll(input => Gain(input, draws));
        foreach (var (row, input) in AreTooMany ? [] : own)
        {
            gains.Add(
                Gain(input, draws.OfCase(row)) with
                {
                    Label = cases.Count > 1 ? study.Cases.Labels![row] : null,
                }
            );
        }

        return gains;
    }

    /// <param name="ofInputs">As <see cref="Gains"/> gave them, for all the inputs.</param>
    public SurveyValue ValueOf(
        Survey survey,
        Quantity judged,
        PairedComparison paired,
        List<Information> ofInputs,
        CancellationToken cancellation
    ) =>
        SurveyValue.Of(
            survey,
            judged,
            [.. survey.AtEachSize().Select(each => GainOf(each, paired, ofInputs, cancellation))]
        );

    private Information GainOf(
        Survey survey,
        PairedComparison paired,
        List<Information> ofInputs,
        CancellationToken cancellation
    )
    {
        var measured = shared
            .Select(input => (Input: input, Draws: draws))
            .Concat(own.Select(each => (each.Input, Draws: draws.OfCase(each.Row))))
            .Zip(ofInputs, (each, gain) => (each.Input, each.Draws, Gain: gain, Measure: survey.MeasureOf(each.Input)))
            .Where(each => each.Measure is not null)
            .ToList();
        if (measured.Count == 0)
        {
            return new(survey.Name, 0, [0, 0]);
        }

        var perfect = measured is [var only] ? only.Gain : paired.InformationOnAll(survey.Name);
        var isExact = measured.TrueForAll(each => each.Measure is ExactMeasure);
        if (isExact && (measured.Count == 1 || measured.Count == ofInputs.Count))
        {
            return perfect;
        }

        var measures = measured.Select(each =>
        {
            var uncertain = each.Draws.Sample!.Inputs.First(drawn => drawn.Input == each.Input);
            return new MeasuredDraws(
                new(uncertain, each.Measure!, Resolution),
                each.Draws.All(cancellation)[each.Input].Values!
            );
        });
        return paired.InformationFrom(survey.Name, measures, study.Sample!.Plan.Seed).AtMost(perfect);
    }
}
