using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>
/// How good the best plan is for some draws of the uncertain inputs. Null if none of them is possible.
/// </summary>
internal delegate PossibleAppraisal? Appraiser(Draws uncertain);

/// <param name="Appraisal">Over the possible draws.</param>
/// <param name="PossibleShare">How much of the probability they hold.</param>
internal readonly record struct PossibleAppraisal(Appraisal Appraisal, double PossibleShare);

/// <param name="Inputs">In the model's order, and then those of each case that shares a budget.</param>
/// <param name="OutOfReach">For each, the chance of learning a value at which no plan meets the goal.</param>
internal sealed record Gains(List<Information> Inputs, Dictionary<Information, double> OutOfReach);

/// <summary>A gain on one design of inner draws.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
internal readonly record struct GainEstimate(double Gain, double? People, double Accuracy, double OutOfReach)
{
    /// <param name="pooled">The plan made in ignorance.</param>
    /// <param name="outcomes">The chance of each thing that may be learnt, and the plan made after it.</param>
    public static GainEstimate Of(PossibleAppraisal? pooled, IEnumerable<(double, PossibleAppraisal?)> outcomes)
    {
        if (pooled?.Appraisal is not { } ignorant)
        {
            return default;
        }

        var weight = 0.0;
        var loss = 0.0;
        double? people = 0;
        var outOfReach = 0.0;
        foreach (var (width, appraisal) in outcomes)
        {
            if (appraisal is var (informed, possibleShare))
            {
                var chance = width * possibleShare;
                weight += chance;
                loss += chance * informed.Loss;
                people += chance * informed.People;
                outOfReach += informed.MeetsGoal ? 0 : chance;
            }
        }

        if (weight == 0)
        {
            return default;
        }

        var morePeople = (people / weight) - ignorant.People;
        return new(ignorant.Loss - (loss / weight), morePeople, ignorant.Accuracy, outOfReach / weight);
    }
}

/// <summary>
/// The value of learning one input X before planning: L(all draws) − E[L(draws given X)], where L is the loss of the
/// best plan. X's distribution is cut into strata, and a plan is made for the same inner draws in each of them. The
/// first term is taken over those same draws pooled, so their own error cancels, and an idle input gains exactly 0.
/// </summary>
internal sealed class GainEstimator
{
    /// <summary>The whole design, and all its sections.</summary>
    public const int PiecesPerInput = 2;

    /// <summary>
    /// The interval comes from estimating again on this many independent designs, each with that share of the inner
    /// draws and half the strata, so it shows the error of both.
    /// </summary>
    public const int Sections = 8;

    /// <summary>The whole and its sections, each planned stratum by stratum and pooled.</summary>
    public const int PassesOverDraws = 3;

    public const int FewestInnerDraws = 64;

    // A finer cut changes a gain by under 1%.
    private const int StrataOfWhole = 32;

    // Inner draws follow the study's own sample, so that more samples narrow the gains too.
    private const int SamplesPerInnerDraw = 8;
    private const int UsualInnerDraws = 256;
    private const int MostUsualInnerDraws = 2048;

    // A rare failure needs about this many inner draws that fail, however small the sample.
    private const int FailingInnerDraws = 20;
    private const int MostInnerDraws = 8192;

    // Nominal seconds of one core for all the gains of a study. Dear models and many points get fewer inner draws.
    private const double AllowedSeconds = 12;

    private readonly PlanningContext context;
    private readonly Sample sample;
    private readonly Func<Unknown, bool> isLimited;
    private readonly int innerDraws;

    /// <param name="context">With inputs to learn.</param>
    /// <param name="points">Those that one plan or one budget covers.</param>
    /// <param name="searchSeconds">The nominal time for each draw of an appraisal.</param>
    /// <param name="isLimited">Whether the plan must keep some mean within a limit.</param>
    public GainEstimator(
        PlanningContext context,
        IReadOnlyList<GridPoint> points,
        double searchSeconds,
        Func<Unknown, bool> isLimited
    )
    {
        this.context = context;
        this.isLimited = isLimited;
        sample = context.Draws.Sample!;

        var limits = points.SelectMany(
            _ => context.Planner.GoalInputs.Where(input => input.IsProportion),
            (point, input) => point[input]
        );
        var rarest = limits.Where(limit => limit > 0).Select(limit => Math.Min(limit, 1 - limit)).Append(1).Min();

        // The gain of a case's own input searches that case alone.
        var searches = context.Learnable.Sum(unknown => unknown.Case is null ? 1 : 1.0 / points.Count);
        var secondsPerInnerDraw = PassesOverDraws * StrataOfWhole * searches * searchSeconds;
        var usual = Math.Clamp(sample.Plan.Samples / SamplesPerInnerDraw, UsualInnerDraws, MostUsualInnerDraws);
        var wanted = BitOperations.RoundUpToPowerOf2(
            (uint)Math.Clamp(FailingInnerDraws / rarest, usual, MostInnerDraws)
        );
        var affordable = Math.Clamp(AllowedSeconds / context.Points / secondsPerInnerDraw, FewestInnerDraws, wanted);
        innerDraws = 1 << BitOperations.Log2((uint)affordable);
    }

    public int InnerDraws => innerDraws;

    /// <summary>The numbers of a piece's designs: 0 for the whole, or from 1 for its sections.</summary>
    public static IEnumerable<int> DesignsOf(int piece) =>
        piece % PiecesPerInput == 0 ? [0] : Enumerable.Range(1, Sections);

    /// <param name="estimates">That of the whole design, and then those of its sections.</param>
    public static Information WithInterval(string name, GainEstimate[] estimates, bool isLimited)
    {
        var whole = estimates[0];
        var margin = SamplingError.OfSections(whole.Gain, [.. estimates.Skip(1).Select(section => section.Gain)]);
        var gain = Math.Abs(whole.Gain) <= whole.Accuracy ? 0 : whole.Gain;
        margin = Math.Max(margin, whole.Accuracy);

        // With no limit to keep, the plan made in ignorance is always still open, so learning cannot lose.
        var least = isLimited ? double.NegativeInfinity : 0;
        return new(name, Math.Max(least, gain), [Math.Max(least, gain - margin), Math.Max(least, gain) + margin])
        {
            GainInPeople = gain == 0 && whole.People is not null ? 0 : whole.People,
        };
    }

    /// <summary>What a piece is about.</summary>
    public Unknown UnknownOf(int piece) => context.Learnable[piece / PiecesPerInput];

    /// <summary>How many draws a piece hands to appraisers in all, which its time follows.</summary>
    public int DrawsAppraised(int piece)
    {
        var input = UnknownOf(piece).Distribution;
        var strata = Strata.MostOf(input, piece % PiecesPerInput == 0 ? StrataOfWhole : StrataOfWhole / 2);

        // Once the only uncertain input is known, one draw is all there is.
        var isOnlyInput = sample.Inputs.Count == 1 && context.Learnable.Count == 1;
        return strata * (innerDraws + (isOnlyInput ? 1 : innerDraws));
    }

    /// <param name="piece">Its number, among those of all the inputs.</param>
    /// <param name="createAppraiser">Is called with each design's number, so none depends on those before.</param>
    public List<GainEstimate> Estimate(int piece, Func<int, Appraiser> createAppraiser, CancellationToken cancellation)
    {
        var numbers = DesignsOf(piece);
        return [.. numbers.Select(number => GainOn(number, UnknownOf(piece), createAppraiser(number), cancellation))];
    }

    /// <summary>The inner draws of the context's inputs, or of the own inputs of a case that shares a budget.</summary>
    /// <param name="number">0 for the whole design, and from 1 for its sections.</param>
    /// <param name="ofCase">That case's row.</param>
    /// <param name="draws">How many the whole design has, if not as many as for an input.</param>
    public NestedDraws Design(int number, int? ofCase = null, int? draws = null) =>
        context.Design(draws ?? innerDraws, number, ofCase, () =>
            NewDesign(PartOf(ofCase), number, draws ?? innerDraws)
        );

    /// <summary>The inputs that those draws are of.</summary>
    public Sample PartOf(int? ofCase) => ofCase is { } row ? context.Draws.OwnOf(row) : sample;

    public long SeedOf(int design) => (long)(Hash.Of((ulong)sample.Plan.Seed, design) >> 11);

    /// <param name="estimates">Those of every piece, in order.</param>
    public Gains Combine(IEnumerable<GainEstimate> estimates)
    {
        var gains = new Gains([], []);
        foreach (var (unknown, ofInput) in context.Learnable.Zip(estimates.Chunk(1 + Sections)))
        {
            var gain = WithInterval(unknown.Distribution.Input.Name, ofInput, isLimited(unknown));
            gains.Inputs.Add(gain with { Label = unknown.Case is { } row ? context.Study.Cases.Labels![row] : null });
            gains.OutOfReach[gains.Inputs[^1]] = ofInput[0].OutOfReach;
        }

        return gains;
    }

    private NestedDraws NewDesign(Sample part, int number, int draws)
    {
        var model = context.Study.Model;
        if (number == 0)
        {
            return new(model, part, SeedOf(number), draws, StrataOfWhole, new(part, section: 0, sections: 1));
        }

        return new(model, part, SeedOf(number), draws / Sections, StrataOfWhole / 2, new(part, number - 1, Sections));
    }

    private GainEstimate GainOn(int number, Unknown unknown, Appraiser appraise, CancellationToken cancellation)
    {
        var design = Design(number, unknown.Case);
        var input = unknown.Place;

        // A limit on a tail needs the input's values between the strata's middles too. A plain mean does not, and
        // pooling the very draws that were planned for keeps its gain from going below 0.
        var strata = design.StrataOf(input);
        var pooled = design.Pooled(input, strata, spreadsInput: isLimited(unknown), cancellation);
        var informed = strata.Select(stratum => (stratum.Width, appraise(design.Given(input, stratum))));
        return GainEstimate.Of(appraise(pooled), informed);
    }
}
