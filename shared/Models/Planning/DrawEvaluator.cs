using VaxPlan.Models.Declaration;

namespace VaxPlan.Models.Planning;

/// <summary>Runs a model over draws by the path that studies take, and so to the same bits. Not thread-safe.</summary>
internal sealed class DrawEvaluator
{
    // Few enough that a batch stays in a core's cache, and that changing a constant costs little.
    private const int BatchSize = 512;

    private readonly Model model;
    private readonly IEvaluator evaluator;
    private readonly ModelBatch batch;
    private readonly double?[] loadedConstants;
    private readonly double[][] results;
    private readonly CancellationToken cancellation;

    public DrawEvaluator(Model model, IReadOnlyList<Output> outputs, CancellationToken cancellation)
    {
        this.model = model;
        this.cancellation = cancellation;
        Outputs = outputs;
        evaluator = model.CreateEvaluator();
        batch = new(model, outputs, BatchSize);
        loadedConstants = new double?[model.Inputs.Count];
        results = [.. outputs.Select(_ => Array.Empty<double>())];
    }

    public IReadOnlyList<Output> Outputs { get; }

    /// <inheritdoc cref="ModelBatch.IsRough"/>
    public bool IsRough
    {
        get => batch.IsRough;
        init => batch.IsRough = value;
    }

    /// <summary>A column for each output, which the next call overwrites. It may be longer than the draws.</summary>
    /// <param name="onProblem">Is told each impossible draw and what is wrong with it.</param>
    public double[][] Evaluate(Draws draws, Action<int, string>? onProblem = null)
    {
        for (var i = 0; i < results.Length; i++)
        {
            if (results[i].Length < draws.Count)
            {
                results[i] = new double[draws.Count];
            }
        }

        for (var from = 0; from < draws.Count; from += BatchSize)
        {
            Load(draws, from);
            evaluator.Evaluate(batch, cancellation);
            for (var i = 0; i < results.Length; i++)
            {
                Array.Copy(batch[Outputs[i]]!, 0, results[i], from, batch.Count);
            }

            if (onProblem is not null)
            {
                ReportProblems(from, onProblem);
            }
        }

        return results;
    }

    /// <summary>The mean of each output that has a value.</summary>
    public Dictionary<Output, double> Means(Draws draws) =>
        Outputs
            .Zip(Evaluate(draws), (output, values) => KeyValuePair.Create(output, draws.Mean(values)))
            .Where(mean => !double.IsNaN(mean.Value))
            .ToDictionary();

    /// <summary>Parts the draws that the model can answer from those that it calls impossible.</summary>
    public SiftedDraws Sift(Draws draws)
    {
        HashSet<int> impossible = [];
        Dictionary<string, int> problems = [];
        Evaluate(draws, (draw, problem) =>
        {
            impossible.Add(draw);
            problems[problem] = problems.GetValueOrDefault(problem) + 1;
        });
        if (impossible.Count == 0)
        {
            return new(draws, problems);
        }

        var possible = Enumerable.Range(0, draws.Count).Where(draw => !impossible.Contains(draw));
        return new(draws.Keep([.. possible]), problems);
    }

    private void ReportProblems(int from, Action<int, string> onProblem)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            if (batch.Problems[row] is { } problem)
            {
                onProblem(from + row, problem);
            }
        }
    }

    private void Load(Draws draws, int from)
    {
        batch.Count = Math.Min(BatchSize, draws.Count - from);
        if (!ReferenceEquals(batch.Labels[0], draws.Label))
        {
            Array.Fill(batch.Labels, draws.Label);
        }

        for (var i = 0; i < loadedConstants.Length; i++)
        {
            var input = model.Inputs[i];
            var drawn = draws[input];
            if (drawn.Values is { } values)
            {
                batch.Vary(input, values.AsSpan(from, batch.Count));
                loadedConstants[i] = null;
            }
            else if (!Nullable.Equals(loadedConstants[i], drawn.Constant))
            {
                batch.Fix(input, drawn.Constant);
                loadedConstants[i] = drawn.Constant;
            }
        }
    }
}

/// <param name="Possible">The draws that the model can answer.</param>
/// <param name="Problems">How many of the others have each problem.</param>
internal sealed record SiftedDraws(Draws Possible, IReadOnlyDictionary<string, int> Problems)
{
    public int Impossible => Problems.Values.Sum();
}
