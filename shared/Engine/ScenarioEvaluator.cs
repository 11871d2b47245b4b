using System.Numerics;
using System.Runtime.CompilerServices;
using VaxPlan.Studies.Grids;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Engine;

/// <summary>
/// The one path from scenario numbers to rows of results, for the CLI, the API and the workers. Not thread-safe.
/// </summary>
internal sealed class ScenarioEvaluator
{
    // Short enough that a cancellation is felt at once.
    private const double SecondsPerBatch = 0.02;

    // The columns of more rows would not stay in a core's cache.
    private const int MostRowsPerBatch = 8192;

    private readonly Study study;
    private readonly ModelBatch model;
    private readonly ResultBatch results;
    private readonly (Axis Axis, long Stride)[] axes;
    private readonly ResultColumn[] wordColumns;
    private readonly long caseStride;

    public ScenarioEvaluator(Study study, int capacity)
    {
        this.study = study;
        model = new(study.Model, study.Outputs, capacity);
        results = new(study.Columns, capacity, SharedWithModel);
        axes = [.. study.Axes.Select(axis => (axis, study.StrideOf(axis)))];
        wordColumns = [.. study.Columns.Where(column => column.Words.Count > 0)];
        caseStride = study.Scenarios / study.Cases.Count;
        foreach (var input in study.Model.Inputs.Where(input => !study.Varies(input)))
        {
            model.Fix(input, study.ConstantOf(input));
        }
    }

    public static int BatchSize(Study study) =>
        (int)Math.Clamp(SecondsPerBatch / study.SecondsPerScenario, 1, MostRowsPerBatch);

    /// <summary>The batch is overwritten by the next call.</summary>
    public ResultBatch Evaluate(long first, int count, IEvaluator evaluator, CancellationToken cancellation)
    {
        model.Count = count;
        results.Count = count;
        FillSequence(results.Numbers(ResultColumn.Scenario).AsSpan(0, count), first);
        FillCases(first, count);
        foreach (var (axis, stride) in axes)
        {
            FillRuns(model[axis.Input].AsSpan(0, count), first, stride, axis.Count, level => axis[level]);
        }

        if (study.Cases.Uncertain.Count > 0)
        {
            FillSampleByCase(first, count);
        }
        else if (study.Sample is { } sample)
        {
            FillSample(sample, first, from: 0, count);
        }

        evaluator.Evaluate(model, cancellation);
        FillWords(count);
        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillSequence(Span<double> column, double first)
    {
        var lanes = Vector<double>.Count;
        var next = Vector.CreateSequence(first, 1);
        var row = 0;
        for (; row <= column.Length - lanes; row += lanes)
        {
            next.CopyTo(column[row..]);
            next += new Vector<double>(lanes);
        }

        for (; row < column.Length; row++)
        {
            column[row] = first + row;
        }
    }

    // Each level lasts for `stride` scenarios, and after the last level the column repeats itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillRuns<T>(Span<T> column, long first, long stride, long levels, Func<long, T> valueAt)
    {
        var period = (int)Math.Min(column.Length, stride * levels);
        var level = first / stride % levels;
        var done = first % stride;
        var row = 0;
        while (row < period)
        {
            var run = (int)Math.Min(period - row, stride - done);
            column[row] = valueAt(level);

            // Doubling by copies is fast from the first call, which Span.Fill is not.
            Repeat(column.Slice(row, run), 1);
            row += run;
            done = 0;
            level = level + 1 == levels ? 0 : level + 1;
        }

        Repeat(column, period);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Repeat<T>(Span<T> column, int period)
    {
        for (var filled = period; filled < column.Length; filled *= 2)
        {
            column[..Math.Min(filled, column.Length - filled)].CopyTo(column[filled..]);
        }
    }

    // The model reads and writes the very arrays that the results hold, so nothing is copied between them.
    private Array? SharedWithModel(ResultColumn column)
    {
        if (column == ResultColumn.Problem)
        {
            return model.Problems;
        }

        if (column == ResultColumn.Label)
        {
            return model.Labels;
        }

        return column.IsText ? null : Numbers(column);
    }

    private double[]? Numbers(ResultColumn column) =>
        column switch
        {
            { Input: { } input } => model[input],
            { Output: { } output } => model[output],
            _ => null,
        };

    private void FillWords(int count)
    {
        foreach (var column in wordColumns)
        {
            var indexes = Numbers(column)!;
            var texts = results.Texts(column);
            var words = column.Words.ToArray();
            for (var row = 0; row < count; row++)
            {
                texts[row] = double.IsNaN(indexes[row]) ? null : words[(int)indexes[row]];
            }
        }
    }

    private void FillCases(long first, int count)
    {
        var cases = study.Cases;
        if (cases.Labels is { } labels)
        {
            var column = results.Texts(ResultColumn.Label).AsSpan(0, count);
            FillRuns(column, first, caseStride, cases.Count, row => labels[row]);
        }

        foreach (var (input, _) in cases.Columns)
        {
            var column = model[input].AsSpan(0, count);
            FillRuns(column, first, caseStride, cases.Count, row => study.CaseValue(input, (int)row));
        }
    }

    private void FillSampleByCase(long first, int count)
    {
        var from = 0;
        while (from < count)
        {
            var row = study.CaseIn(first + from);
            var length = (int)Math.Min(count - from, ((row + 1) * caseStride) - (first + from));
            FillSample(study.SampleOf(row), first + from, from, length);
            foreach (var certain in study.Cases.Uncertain.Where(input => input.In(row) is null))
            {
                model[certain.Input].AsSpan(from, length).Fill(certain.ValueIn(row));
            }

            from += length;
        }
    }

    private void FillSample(Sample sample, long first, int from, int count)
    {
        var runs = sample.Runs;
        var period = (int)Math.Min(count, runs);
        var firstRun = first % runs;
        var toLastRun = (int)Math.Min(period, runs - firstRun);
        for (var index = 0; index < sample.Inputs.Count; index++)
        {
            var column = model[sample.Inputs[index].Input].AsSpan(from, count);
            sample.Draw(firstRun, index, column[..toLastRun]);
            sample.Draw(0, index, column[toLastRun..period]);
            Repeat(column, period);
        }
    }
}
