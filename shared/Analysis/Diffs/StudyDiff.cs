using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs.Attribution;
using VaxPlan.Analysis.Diffs.Inputs;
using VaxPlan.Analysis.Diffs.Questions;

namespace VaxPlan.Analysis.Diffs;

/// <summary>A diff as a job stores it.</summary>
/// <param name="From">The old study. The job is the new one's.</param>
internal sealed record DiffRequest(Guid From);

/// <summary>What changed from one study to another. The README beside this has the method.</summary>
internal sealed class StudyDiff : Decision
{
    // Of one core, for the mixtures beyond those that any answer needs.
    private const double SecondsAllowed = 30;

    // Past this, the mixtures get fewer samples.
    private const double SecondsTolerated = 60;
    private const int FewestSamples = 32;

    // The coalitions that are the two studies themselves.
    private const int Ends = 2;

    private const double PieceSeconds = 0.25;
    private const int MostPieces = 1024;

    // Writing and parsing a mixture.
    private const double SecondsToParse = 2e-3;
    private const double SecondsToParseByte = 1e-7;

    private readonly Differences differences;
    private readonly List<Decision> ends = [];
    private readonly MixtureRuns runs;
    private readonly Func<List<List<Reading>>, DiffReport> report;

    /// <exception cref="CannotAnalyseException">They are of different models.</exception>
    public StudyDiff(Study old, Study @new)
    {
        if (old.Model.Name != @new.Model.Name)
        {
            throw new CannotAnalyseException(
                $"The old study uses the {old.Model.Name} model and the new one the {@new.Model.Name} model, so their "
                    + "inputs and plans cannot be compared. Name two studies of the same model."
            );
        }

        var thinned = Thinning.Of(old, @new);
        List<string> notes = thinned is var (_, fewer) ? [DiffFindings.Thinned(@new, fewer)] : [];
        (old, @new) = thinned ?? (old, @new);
        differences = new(old, @new);
        var inputs = differences.All.ConvertAll(new ChangeWords(differences).Of);
        var question = Question.Of(old, @new);
        var refusal = DiffFindings.DifferentQuestions(old, @new);
        if (question is null || CannotAnalyseException.Catch(() => DecisionsOf(question), out refusal) is not { } both)
        {
            runs = new(new NowQuestion(), [(() => null, SecondsToParse)], pieces: 1);
            report = _ => new(inputs, [], DiffFindings.WithoutPlans(inputs, refusal!));
            return;
        }

        ends = both;
        (runs, report) = Prepare(question, inputs, notes);
    }

    public override string Key => "diff";

    public override int Items => runs.Items;

    public override double SecondsPerItem => runs.SecondsPerItem;

    public override Type PartType => runs.PartType;

    public override string? WhyTooLong(Limit secondsOfItem) =>
        ends.Select(end => end.WhyTooLong(secondsOfItem)).FirstOrDefault(why => why is not null);

    public override double SecondsFor(int item) => runs.SecondsFor(item);

    public override object RunWhole(int threads, Action<long>? onProgress, CancellationToken cancellation) =>
        report(runs.Run(threads, onProgress, cancellation));

    public override object RunPart(int from, int count, CancellationToken cancellation) =>
        runs.RunPart(from, count, cancellation);

    public override object JoinParts(IEnumerable<object> parts, CancellationToken cancellation) =>
        report((List<List<Reading>>)runs.JoinParts(parts, cancellation));

    private static double PlacesOf(Question question, params StudyParts[] studies)
    {
        var axes = studies.SelectMany(parts => parts.Study.Axes).Where(axis => !question.Chooses(axis.Input.Name));
        var counts = axes.GroupBy(axis => axis.Input.Name, axis => axis.Count).Select(each => (double)each.Max());
        var cases = studies.Max(parts => (double)parts.Study.Cases.Count);
        return counts.Aggregate(cases * studies.Max(parts => Math.Max(1, parts.Study.Budgets.Count)), (a, b) => a * b);
    }

    private (MixtureRuns, Func<List<List<Reading>>, DiffReport>) Prepare(
        Question question,
        List<InputChange> inputs,
        List<string> notes
    )
    {
        var players = new Players(differences, question);
        var seconds = SecondsOfMixture(question);
        var coalitions = new Coalitions(players.Count, (int)(SecondsAllowed / seconds));
        var mixer = new Mixer(differences, players, coalitions);
        var fewer = question.Draws ? FewerSamples((coalitions.Count - Ends) * seconds) : null;

        // Each gives the place of its readings.
        List<(Func<Study?> Make, double Seconds)> studies = [];
        int Add(Func<Study?> make, double share = 1)
        {
            studies.Add((make, share * seconds));
            return studies.Count - 1;
        }

        var @new = Add(() => mixer.Mix(Coalitions.Everyone));
        var old = inputs.Count == 0 ? @new : Add(() => mixer.Mix(Coalitions.None));
        int? asRun = question.Draws && HasOtherDraws() ? Add(mixer.OldAsRun) : null;
        int PlaceOf(int coalition) =>
            (coalition, fewer) switch
            {
                (Coalitions.None, null) => old,
                (Coalitions.Everyone, null) => @new,
                _ => Add(() => mixer.Mix(coalition, fewer?.Samples), fewer?.Share ?? 1),
            };
        var mixtures = Enumerable.Range(0, coalitions.Count).Select(PlaceOf).ToList();

        DiffReport ReportOf(List<List<Reading>> all)
        {
            Readings readings = new(
                all[old],
                all[@new],
                asRun is { } own ? all[own] : [],
                mixtures.ConvertAll(place => all[place])
            );
            var changes = new PlanChanges(differences, question, players, coalitions, readings);
            var findings = new DiffFindings(differences, inputs, changes, question).All(
                players,
                coalitions,
                fewer?.Samples
            );
            return new(inputs, changes.All, [.. findings, .. notes]);
        }

        return (new(question, studies, (int)Math.Clamp(seconds / PieceSeconds, 1, MostPieces)), ReportOf);
    }

    // Null unless the fewest mixtures that will do would take far too long.
    private (long Samples, double Share)? FewerSamples(double seconds)
    {
        var plan = new CommonDraws(differences.Old.Study, differences.New.Study).PlanFor(false, false);
        var all = Math.Min(plan?.Samples ?? 0, StudyDraws.Most);
        var samples = Math.Max(
            FewestSamples,
            (long)BitOperations.RoundUpToPowerOf2((ulong)(all * SecondsAllowed / Math.Max(seconds, 1)))
        );
        return seconds > SecondsTolerated && samples < all ? (samples, (double)samples / all) : null;
    }

    private List<Decision> DecisionsOf(Question question)
    {
        var (old, @new) = (differences.Old, differences.New);
        if (PlacesOf(question, old, @new) > Grid.MostEntries)
        {
            throw new CannotAnalyseException(
                $"Together the studies have more than {Grid.MostEntries:N0} grid points. List fewer values or cases."
            );
        }

        return question.DecisionFor(old.Study) is { } before && question.DecisionFor(@new.Study) is { } after
            ? [before, after]
            : throw new CannotAnalyseException("One of the studies has no case with a goal.");
    }

    // By formula, and a power of two, since every worker must make the same items.
    private double SecondsOfMixture(Question question)
    {
        StudyParts[] both = [differences.Old, differences.New];

        // A mixture may have the draws of one and the slow scenarios of the other.
        static double OfScenario(StudyParts parts) => parts.Study.WithOutputs([]).SecondsPerScenario + 1e-9;
        var slowest = both.Max(OfScenario);
        double OfPlace(Decision end, StudyParts parts) =>
            end.Items * end.SecondsPerItem / PlacesOf(question, parts) * (slowest / OfScenario(parts));
        var perPlace = ends.Zip(both, OfPlace).Max();
        var parsing = SecondsToParse + (SecondsToParseByte * both.Max(study => study.Bytes));
        return Math.Pow(2, Math.Round(Math.Log2(parsing + (perPlace * PlacesOf(question, both)))));
    }

    // Whether the old study, by itself, may draw at other levels than the new one does.
    private bool HasOtherDraws()
    {
        if ((differences.Old.Study.Sample, differences.New.Study.Sample) is not ({ } old, { } @new))
        {
            return false;
        }

        return old.Plan != @new.Plan
            || !old.Inputs.Select(each => each.Input.Name).SequenceEqual(@new.Inputs.Select(each => each.Input.Name))
            || (old.ByCase.Count > 0 && differences.Cases.Exists(pair => pair.Old != pair.New));
    }
}
