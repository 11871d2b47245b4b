using System.Numerics;
using System.Runtime.CompilerServices;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Engine;

/// <summary>The one path from scenario numbers to rows of results, for the CLI, the API and the workers. Not thread-safe.</summary>
internal sealed class ScenarioEvaluator
{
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
        results = new(study.Columns, capacity, column => column == ResultColumn.Problem ? model.Problems
            : column.IsText ? null
            : Numbers(column));
        axes = [.. study.Axes.Select(axis => (axis, study.StrideOf(axis)))];
        wordColumns = [.. study.Columns.Where(column => column.Words.Count > 0)];
        caseStride = study.Scenarios / study.Cases.Count;
        foreach (var input in study.Model.Inputs.Where(input => !study.Varies(input)))
        {
            model.Fix(input, study.ConstantOf(input));
        }
    }

    /// <summary>Rows that take about 20 ms, within what stays in a core's cache.</summary>
    public static int BatchSize(Study study) => (int)Math.Clamp(0.02 / study.SecondsPerScenario, 1, 8192);

    /// <summary>The batch is overwritten by the next call.</summary>
    public ResultBatch Evaluate(long first, int count, IEvaluator evaluator, CancellationToken cancellation)
    {
        model.Count = results.Count = count;
        FillSequence(results.Numbers(ResultColumn.Scenario).AsSpan(0, count), first);
        FillCases(first, count);
        foreach (var (axis, stride) in axes)
        {
            FillRuns(model[axis.Input].AsSpan(0, count), first, stride, axis.Count, level => axis[level]);
        }

        if (study.Sample is { } sample)
        {
            FillSample(sample, first, count);
        }

        evaluator.Evaluate(model, cancellation);
        foreach (var column in wordColumns)
        {
            var (indexes, texts, words) = (Numbers(column)!, results.Texts(column), column.Words.ToArray());
            for (var row = 0; row < count; row++)
            {
                texts[row] = double.IsNaN(indexes[row]) ? null : words[(int)indexes[row]];
            }
        }

        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillSequence(Span<double> column, double first)
    {
        var row = 0;
        for (
            var next = Vector.CreateSequence(first, 1);
            row <= column.Length - Vector<double>.Count;
            row += Vector<double>.Count, next += new Vector<double>(Vector<double>.Count)
        )
        {
            next.CopyTo(column[row..]);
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
        var (level, done) = (first / stride % levels, first % stride);
        for (var row = 0; row < period; done = 0, level = level + 1 == levels ? 0 : level + 1)
        {
            var run = (int)Math.Min(period - row, stride - done);
            column[row] = valueAt(level);

            // Doubling by copies is fast from the first call, which Span.Fill is not.
            Repeat(column.Slice(row, run), 1);
            row += run;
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

    private double[]? Numbers(ResultColumn column) =>
        column.Input is { } input ? model[input]
        : column.Output is { } output ? model[output]
        : null;

    private void FillCases(long first, int count)
    {
        var cases = study.Cases;
        if (cases.Labels is { } labels)
        {
            FillRuns(results.Texts(ResultColumn.Label).AsSpan(0, count), first, caseStride, cases.Count, row =>
                labels[row]
            );
        }

        foreach (var (input, _) in cases.Columns)
        {
            FillRuns(model[input].AsSpan(0, count), first, caseStride, cases.Count, row =>
                study.CaseValue(input, (int)row)
            );
        }
    }

    private void FillSample(Sample sample, long first, int count)
    {
        var runs = sample.Runs;
        var period = (int)Math.Min(count, runs);
        foreach (var (index, uncertain) in sample.Inputs.Index())
        {
            var column = model[uncertain.Input].AsSpan(0, count);
            var (run, probability, value) = (first % runs, double.NaN, 0.0);
            for (var row = 0; row < period; row++, run = run + 1 == runs ? 0 : run + 1)
            {
                // Most runs of a Saltelli or Morris block leave an input where it was.
                var next = sample.Probability(run, index);
                (probability, value) = (next, next == probability ? value : uncertain.Quantile(next));
                column[row] = value;
            }

            Repeat(column, period);
        }
    }
}
