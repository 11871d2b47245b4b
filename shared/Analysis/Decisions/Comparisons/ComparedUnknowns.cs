namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>What could be learnt before choosing among the options of some cases.</summary>
internal sealed class ComparedUnknowns(Study study, StudyDraws draws, List<int> cases)
{
    /// <summary>Each gain goes through every option, and nobody reads more of them.</summary>
    public const int MostOwn = 100;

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

    public IEnumerable<string> Notes =>
        own.Count > MostOwn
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
        foreach (var (row, input) in own.Count > MostOwn ? [] : own)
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
}
