using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Reports;
using VaxPlan.Studies.Surveys;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Formats.Answers;

/// <summary>How the report of one <see cref="AnswerKind"/> is shown: briefly, and in full.</summary>
internal abstract class AnswerView(Study study)
{
    // A page with more rows than this is slow to draw and to read.
    private const int MostRowsOnPage = 400;

    private const int MostPlacesNamed = 4;

    public abstract object Report { get; }

    /// <summary>The grid points that it answers for.</summary>
    public abstract List<Dictionary<string, object?>> Places { get; }

    /// <summary>Those of its sentences which say that it may be wrong.</summary>
    public virtual List<string> Warnings => [];

    protected Study Study => study;

    protected Vocabulary Vocabulary => study.Vocabulary;

    /// <summary>What it adds to a study's JSON.</summary>
    /// <param name="kind">Its kind's name.</param>
    public virtual IEnumerable<(string Name, object? Value)> Members(string kind) => [(kind, Report)];

    /// <summary>What to do, and all that a reader must know before doing it.</summary>
    public abstract IEnumerable<IBlock> Brief();

    /// <summary>The assumptions that matter most to it, and the input that is most worth finding out.</summary>
    public abstract IEnumerable<string> LeansOn();

    /// <summary>In full, what covers all its places, with tables of no more than so many rows.</summary>
    public abstract IEnumerable<IBlock> AllPlaces(int mostRows);

    /// <summary>One of its <see cref="Places"/> in full.</summary>
    public abstract IEnumerable<IBlock> At(int place);

    public List<IBlock> Lead() => [.. Brief(), new Subheading("What it leans on"), new Sentences([.. LeansOn()])];

    /// <summary>The lead and, for a single place, its charts. The rest is folded under them.</summary>
    /// <param name="places">Draws some of several places in full.</param>
    /// <param name="isUnfolded">For a reader who has just used a control inside the fold.</param>
    public Html ToHtml(Func<Html> places, bool isUnfolded = false)
    {
        var lead = Lead();
        var isSingle = Places.Count == 1;
        var details = AllPlaces(MostRowsOnPage).Concat(isSingle ? At(0) : []).Beyond(lead).ToList();
        var charts = details.FindAll(block => isSingle && block is Figures);
        var rules = Sections.Notes(Glossary.Rules(study));
        var folded = Html.Join(details.Except(charts).ToHtml(), isSingle ? Html.Empty : places(), rules);
        var fold = string.IsNullOrWhiteSpace($"{folded}") ? folded : Sections.FoldedPart("In full", folded, isUnfolded);
        return Html.Join(lead.ToHtml(), charts.ToHtml(), fold);
    }

    /// <summary>The short answer's sentences but for its warnings, and in words any table of its surveys.</summary>
    protected List<string> InWords(
        IEnumerable<IBlock> brief,
        List<(Dictionary<string, object?> At, List<string> Findings)> places
    )
    {
        // One at a time, since their names may differ only in a figure.
        IEnumerable<string> Of(Survey survey) =>
            Gathered(
                places.SelectMany(
                    place => place.Findings.Where(sentence => SurveyFindings.IsOf(survey.Name, sentence)),
                    (place, sentence) => (place.At, sentence)
                )
            );
        var said = brief.OfType<Sentences>().SelectMany(block => block.Items);
        return [.. Studies.Messages.Warnings.Without(said), .. places.Count > 1 ? study.Surveys.SelectMany(Of) : []];
    }

    /// <summary>Sentences about several places, with those that differ only in their figures said once.</summary>
    protected IEnumerable<string> Gathered(IEnumerable<(Dictionary<string, object?> At, string Sentence)> remarks)
    {
        foreach (var alike in remarks.GroupBy(remark => SentenceHtml.WithoutFigures(remark.Sentence)))
        {
            var (first, sentence) = alike.First();
            var isForAll = alike.Count() == Places.Count || first.Count == 0;
            var names = NamesOf([.. alike.Select(remark => remark.At)]);
            if (alike.Any(remark => remark.Sentence != sentence))
            {
                var own = Vocabulary.Place(first);
                var others = isForAll ? "the others" : Listed(names.Except([own]));
                yield return $"For “{own}”: {sentence} The same goes for {others}, with different figures.";
            }
            else
            {
                yield return isForAll ? sentence : $"For {Listed(names)}: {sentence}";
            }
        }
    }

    private static string Listed(IEnumerable<string> names) =>
        $"{NotedPlaces.Of(names.Select(name => $"“{name}”"), MostPlacesNamed)}";

    // A case stands for all its places.
    private IEnumerable<string> NamesOf(List<Dictionary<string, object?>> some)
    {
        string CaseAt(Dictionary<string, object?> at) => CaseLayout.CaseAt(study, at);
        var all = Places.CountBy(CaseAt).ToDictionary();
        return some.GroupBy(CaseAt)
            .SelectMany(own =>
                own.Count() == all.GetValueOrDefault(own.Key) ? [own.Key] : own.Select(Vocabulary.Place)
            );
    }
}
