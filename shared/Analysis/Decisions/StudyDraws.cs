using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions;

/// <summary>
/// The draws that decisions rest on: those that all grid points share or, from <see cref="OfCase"/>, a case's.
/// </summary>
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
    private readonly Sample? whole;

    // Set for a case's, whose own inputs are drawn anew on each call, since the cases may be thousands.
    private readonly StudyDraws? shared;
    private Draws? all;

    public StudyDraws(Study study, int most = Most)
    {
        DrawsItsOwn = study.Sample is { IsFair: false };
        whole = study.Sample;
        if (study.Sample is { IsFair: false } unfair)
        {
            whole = new(FairPlan(unfair.Plan), unfair.Inputs);
        }

        Sample = whole?.Shared;
        Count = (int)Math.Min(most, Sample?.Runs ?? 1);
        model = study.Model;
        pages = [.. Enumerable.Sequence(0, Count - 1, PageSize).Select(from => new Lazy<double[][]>(() => Page(from)))];
    }

    private StudyDraws(StudyDraws shared, int row)
    {
        this.shared = shared;
        DrawsItsOwn = shared.DrawsItsOwn;
        Sample = shared.whole!.OfCase(row);
        Count = shared.Count;
        model = shared.model;
        pages = [];
    }

    /// <summary>Null for a study with nothing uncertain, which has one draw.</summary>
    public Sample? Sample { get; }

    public bool DrawsItsOwn { get; }

    public int Count { get; }

    /// <summary>The plan that decisions draw by, for a study with this one.</summary>
    public static SamplingPlan FairPlan(SamplingPlan plan) =>
        plan.Design == Design.OneAtATime
            ? plan with
            {
                Design = Design.Sobol,
                Samples = OwnSamples,
                Scramble = true,
            }
            : plan;

    public StudyDraws OfCase(int row) => whole is { ByCase.Count: > 0 } ? new(this, row) : this;

    /// <summary>The inputs that a case draws by itself, in a study that has a sample.</summary>
    public Sample OwnOf(int row) => whole!.OwnOf(row);

    /// <summary>Only the uncertain inputs are set.</summary>
    public Draws All(CancellationToken cancellation) =>
        shared is null ? all ??= Some(0, Count, cancellation) : WithOwn(shared.All(cancellation), from: 0);

    /// <summary>A few of a case's, only to size work by, since its distributions may be slow to make.</summary>
    public Draws Roughly(int row, int count)
    {
        var few = Some(0, Math.Min(count, Count), CancellationToken.None);
        foreach (var byCase in whole?.ByCase.Where(input => input.Own[row] is not null) ?? [])
        {
            var levels = Enumerable.Range(0, few.Count).Select(draw => Hash.Uniform((ulong)byCase.Input.Index, draw));
            few = few.With(byCase.Input, [.. levels.Select(byCase.RoughlyIn(row)!.Quantile)]);
        }

        return few;
    }

    /// <inheritdoc cref="All"/>
    public Draws Some(int from, int count, CancellationToken cancellation)
    {
        if (Sample is not { } sample)
        {
            return new(model, 1);
        }

        if (shared is not null)
        {
            return WithOwn(shared.Some(from, count, cancellation), from);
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

    private Draws WithOwn(Draws draws, int from)
    {
        foreach (var input in Enumerable.Range(0, Sample!.Inputs.Count).Where(Sample.IsOwn))
        {
            draws = draws.With(Sample.Inputs[input].Input, Draw(Sample, input, from, draws.Count));
        }

        return draws;
    }

    private double[][] Page(int from) =>
        [.. Sample!.Inputs.Select((_, input) => Draw(Sample, input, from, Math.Min(PageSize, Count - from)))];

    private static double[] Draw(Sample sample, int input, int from, int count)
    {
        var values = new double[count];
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
