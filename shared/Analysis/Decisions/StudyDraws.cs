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

    // Draws are made a page at a time as they are needed, since a worker's slice of a comparison needs few.
    private const int PageSize = 128;

    private readonly Model model;
    private readonly Lazy<double[][]>[] pages;
    private Draws? all;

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
        model = study.Model;
        pages = [.. Enumerable.Sequence(0, Count - 1, PageSize).Select(from => new Lazy<double[][]>(() => Page(from)))];
    }

    /// <summary>Null for a study with nothing uncertain, which has one draw.</summary>
    public Sample? Sample { get; }

    public bool DrawsItsOwn { get; }

    public int Count { get; }

    /// <summary>Only the uncertain inputs are set.</summary>
    public Draws All(CancellationToken cancellation) => all ??= Some(0, Count, cancellation);

    /// <inheritdoc cref="All"/>
    public Draws Some(int from, int count, CancellationToken cancellation)
    {
        if (Sample is not { } sample)
        {
            return new(model, 1);
        }

        double[][] columns = [.. sample.Inputs.Select(_ => new double[count])];
        var done = 0;
        while (done < count)
        {
            cancellation.ThrowIfCancellationRequested();
            var (page, skipped) = Math.DivRem(from + done, PageSize);
            var length = Math.Min(PageSize - skipped, count - done);
            for (var input = 0; input < columns.Length; input++)
            {
                Array.Copy(pages[page].Value[input], skipped, columns[input], done, length);
            }

            done += length;
        }

        var blocks = sample.BlockSize > 1 ? Enumerable.Range(from, count).Select(run => run / sample.BlockSize) : null;
        var blank = new Draws(model, count) { Blocks = blocks?.ToArray() };
        return sample.Inputs.Zip(columns).Aggregate(blank, (draws, each) => draws.With(each.First.Input, each.Second));
    }

    private double[][] Page(int from) => [.. Sample!.Inputs.Select((_, input) => Draw(Sample, input, from))];

    private double[] Draw(Sample sample, int input, int from)
    {
        var values = new double[Math.Min(PageSize, Count - from)];
        var last = double.NaN;
        for (var draw = 0; draw < values.Length; draw++)
        {
            // Most runs of a Saltelli or Morris block leave an input where it was.
            var level = sample.Probability(sample.FairRun(from + draw), input);
            values[draw] = level == last ? values[draw - 1] : sample.Inputs[input].Quantile(level);
            last = level;
        }

        return values;
    }
}
