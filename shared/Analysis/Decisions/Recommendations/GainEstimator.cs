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

/// <param name="Inputs">In the model's order.</param>
/// <param name="OutOfReach">For an input, the chance of learning a value at which no plan meets the goal.</param>
internal sealed record Gains(List<Information> Inputs, Dictionary<string, double> OutOfReach);

/// <summary>An input's gain on one design of inner draws.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
internal readonly record struct GainEstimate(double Gain, double? People, double Accuracy, double OutOfReach);

/// <summary>
/// The value of learning one input X before planning: L(all draws) − E[L(draws given X)], where L is the loss of the
/// best plan. X's distribution is cut into strata, and a plan is made for the same inner draws in each of them. The
/// first term is taken over those same draws pooled, so their own error cancels, and an idle input gains exactly 0.
/// </summary>
internal sealed class GainEstimator
{
    /// <summary>The whole design, and all its sections.</summary>
    public const int PiecesPerInput = 2;

    // A finer cut changes a gain by under 1%.
    private const int StrataOfWhole = 32;

    // The interval comes from estimating again on this many independent designs, each with that share of the inner
    // draws and half the strata, so it shows the error of both.
    private const int Sections = 8;

    // The whole and its sections, each planned stratum by stratum and pooled.
    private const int PassesOverDraws = 3;

    // Inner draws follow the study's own sample, so that more samples narrow the gains too.
    private const int SamplesPerInnerDraw = 8;
    private const int UsualInnerDraws = 256;
    private const int MostUsualInnerDraws = 2048;

    // A rare failure needs about this many inner draws that fail, however small the sample.
    private const int FailingInnerDraws = 20;
    private const int MostInnerDraws = 8192;

    // Nominal seconds of one core for all the gains of a study. Dear models and many points get fewer inner draws.
    private const double AllowedSeconds = 12;
    private const int FewestInnerDraws = 64;

    private readonly PlanningContext context;
    private readonly Sample sample;
    private readonly bool isLimited;
    private readonly int innerDraws;

    /// <param name="context">With inputs to learn.</param>
    /// <param name="points">Those that one plan or one budget covers.</param>
    /// <param name="searchSeconds">The nominal time for each draw of an appraisal.</param>
    /// <param name="isLimited">Whether the plan must keep some mean within a limit.</param>
    public GainEstimator(PlanningContext context, IReadOnlyList<GridPoint> points, double searchSeconds, bool isLimited)
    {
        this.context = context;
        this.isLimited = isLimited;
        sample = context.Draws.Sample!;

        var limits = points.SelectMany(
            _ => context.Planner.GoalInputs.Where(input => input.IsProportion),
            (point, input) => point[input]
        );
        var rarest = limits.Where(limit => limit > 0).Select(limit => Math.Min(limit, 1 - limit)).Append(1).Min();
        var secondsPerInnerDraw = PassesOverDraws * StrataOfWhole * context.Learnable.Count * searchSeconds;
        var usual = Math.Clamp(sample.Plan.Samples / SamplesPerInnerDraw, UsualInnerDraws, MostUsualInnerDraws);
        var wanted = BitOperations.RoundUpToPowerOf2(
            (uint)Math.Clamp(FailingInnerDraws / rarest, usual, MostInnerDraws)
        );
        var affordable = Math.Clamp(AllowedSeconds / context.Points / secondsPerInnerDraw, FewestInnerDraws, wanted);
        innerDraws = 1 << BitOperations.Log2((uint)affordable);
    }

    /// <summary>How many draws a piece hands to appraisers in all, which its time follows.</summary>
    public int DrawsAppraised(int piece)
    {
        var input = sample.Inputs[context.Learnable[piece / PiecesPerInput]];
        var strata = Strata.MostOf(input, piece % PiecesPerInput == 0 ? StrataOfWhole : StrataOfWhole / 2);

        // Once the only uncertain input is known, one draw is all there is.
        return strata * (innerDraws + (sample.Inputs.Count == 1 ? 1 : innerDraws));
    }

    /// <param name="piece">Its number, among those of all the inputs.</param>
    /// <param name="createAppraiser">Is called for each design, so none depends on which went before.</param>
    public List<GainEstimate> Estimate(
        int piece,
        Func<CancellationToken, Appraiser> createAppraiser,
        CancellationToken cancellation
    )
    {
        var input = context.Learnable[piece / PiecesPerInput];
        var numbers = piece % PiecesPerInput == 0 ? [0] : Enumerable.Range(1, Sections);
        var designs = numbers.Select(number => context.Design(innerDraws, number, () => Design(number)));
        return [.. designs.Select(design => GainOn(design, input, createAppraiser(cancellation), cancellation))];
    }

    /// <param name="estimates">Those of every piece, in order.</param>
    public Gains Combine(IEnumerable<GainEstimate> estimates)
    {
        var gains = new Gains([], []);
        foreach (var (input, ofInput) in context.Learnable.Zip(estimates.Chunk(1 + Sections)))
        {
            var name = sample.Inputs[input].Input.Name;
            var whole = ofInput[0];
            var margin = SamplingError.OfSections(whole.Gain, [.. ofInput.Skip(1).Select(section => section.Gain)]);
            var gain = Math.Abs(whole.Gain) <= whole.Accuracy ? 0 : whole.Gain;
            margin = Math.Max(margin, whole.Accuracy);

            // With no limit to keep, the plan made in ignorance is always still open, so learning cannot lose.
            var least = isLimited ? double.NegativeInfinity : 0;
            gains.Inputs.Add(
                new(name, Math.Max(least, gain), [Math.Max(least, gain - margin), Math.Max(least, gain) + margin])
                {
                    GainInPeople = gain == 0 && whole.People is not null ? 0 : whole.People,
                }
            );
            gains.OutOfReach[name] = whole.OutOfReach;
        }

        return gains;
    }

    private NestedDraws Design(int number)
    {
        var model = context.Study.Model;
        var seed = (long)(Hash.Of((ulong)sample.Plan.Seed, number) >> 11);
        if (number == 0)
        {
            return new(model, sample, seed, innerDraws, StrataOfWhole, new(sample, section: 0, sections: 1));
        }

        return new(model, sample, seed, innerDraws / Sections, StrataOfWhole / 2, new(sample, number - 1, Sections));
    }

    private GainEstimate GainOn(NestedDraws design, int input, Appraiser appraise, CancellationToken cancellation)
    {
        // A limit on a tail needs the input's values between the strata's middles too. A plain mean does not, and
        // pooling the very draws that were planned for keeps its gain from going below 0.
        var strata = design.StrataOf(input);
        var pooled = design.Pooled(input, strata, spreadsInput: isLimited, cancellation);
        if (appraise(pooled)?.Appraisal is not { } ignorant)
        {
            return default;
        }

        var weight = 0.0;
        var loss = 0.0;
        double? people = 0;
        var outOfReach = 0.0;
        foreach (var stratum in strata)
        {
            if (appraise(design.Given(input, stratum)) is var (informed, possibleShare))
            {
                var chance = stratum.Width * possibleShare;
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
