using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions;

/// <summary>The draws of a study's uncertain inputs that decisions rest on. Every grid point shares them.</summary>
internal sealed class StudyDraws
{
    /// <summary>More would narrow a plan's interval by less than its inputs are ever known.</summary>
    public const int Most = 65_536;

    /// <summary>For a one-at-a-time design, whose runs are no sample. It puts a plan within about a percent.</summary>
    private const int OwnSamples = 4096;

    private readonly Lazy<Draws> draws;

    public StudyDraws(Study study, int most = Most)
    {
        DrawsItsOwn = study.Sample is { IsFair: false };
        Sample = study.Sample;
        if (study.Sample is { IsFair: false } unfair)
        {
            Sample = new(
                unfair.Plan with
                {
                    Design = Design.Sobol,
                    Samples = OwnSamples,
                    Scramble = true,
                },
                unfair.Inputs
            );
        }

        Count = (int)Math.Min(most, Sample?.Runs ?? 1);
        draws = new(() => Draw(study.Model));
    }

    /// <summary>Null for a study with nothing uncertain, which has one draw.</summary>
    public Sample? Sample { get; }

    public bool DrawsItsOwn { get; }

    public int Count { get; }

    /// <summary>Only the uncertain inputs are set.</summary>
    public Draws Uncertain => draws.Value;

    private Draws Draw(Model model)
    {
        if (Sample is not { } sample)
        {
            return new(model, 1);
        }

        var blocks = sample.BlockSize > 1 ? Enumerable.Range(0, Count).Select(run => run / sample.BlockSize) : null;
        var drawn = new Draws(model, Count) { Blocks = blocks?.ToArray() };
        foreach (var (index, uncertain) in sample.Inputs.Index())
        {
            var values = new double[Count];
            var last = double.NaN;
            for (var draw = 0; draw < Count; draw++)
            {
                // Most runs of a Saltelli or Morris block leave an input where it was.
                var level = sample.Probability(sample.FairRun(draw), index);
                values[draw] = level == last ? values[draw - 1] : uncertain.Quantile(level);
                last = level;
            }

            drawn = drawn.With(uncertain.Input, values);
        }

        return drawn;
    }
}
