using System.Diagnostics;
using System.Runtime.InteropServices;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Engine;
using VaxPlan.Models.Calculators;
using VaxPlan.Models.Declaration;
using VaxPlan.Studies;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Results;

namespace VaxPlan.Benchmarks;

/// <summary>A study file, evaluated on one thread by the path that the CLI and the workers use.</summary>
internal sealed class Workload
{
    // A study's cost changes along its axes, so a batch's worth is taken from this many places.
    private const int Places = 10;

    // As for NumPy: the best of enough runs, over enough time, that a slow spell of the machine is left out.
    private const int LeastRuns = 5;
    private const int LeastSeconds = 2;

    private readonly Study study;
    private readonly int size;
    private readonly ScenarioEvaluator scenarios;
    private readonly IEvaluator evaluator;

    public Workload(string path, int? batch = null)
    {
        study = Read(path);
        size = batch ?? ScenarioEvaluator.BatchSize(study);
        scenarios = new(study, size);
        evaluator = study.Model.CreateEvaluator();
    }

    /// <summary>Seconds from a parsed study to its plans, curves and gains, from cold and on every core.</summary>
    public static double TimeRecommendation(string path)
    {
        var study = Read(path);
        var clock = Stopwatch.StartNew();
        var report = Recommender.For(study)!.Run(Environment.ProcessorCount, null, CancellationToken.None);
        var seconds = clock.Elapsed.TotalSeconds;
        var gains = report.Budgets?[0].Information ?? report.Results[0].Information;
        var own = study.Cases.Uncertain.Sum(input => input.Own.Count(each => each is not null));
        if (
            report.Results.Exists(entry => entry.Plan is null)
            || gains.Count != study.Sample!.Shared.Inputs.Count + own
        )
        {
            throw new InvalidOperationException("A plan or a gain is missing.");
        }

        return seconds;
    }

    /// <summary>Seconds for the calculator's answer to a study's first grid point, with median draws.</summary>
    public static double TimeAnswer(string path)
    {
        var study = Read(path);
        double ValueOf(Input input) =>
            study.AxisOf(input)?[0] ?? study.UncertaintyOf(input)?.Quantile(0.5) ?? study.ConstantOf(input);
        return Fastest(() => new WhatIf(study.Model, ValueOf, CancellationToken.None).Answer());
    }

    /// <summary>One batch's worth of scenarios, in short runs from all over the study.</summary>
    public void EvaluateSpread()
    {
        var length = size / Places;
        for (var place = 0; place < Places; place++)
        {
            var first = (study.Scenarios - length) * place / (Places - 1);
            scenarios.Evaluate(first, length, evaluator, CancellationToken.None);
        }
    }

    /// <summary>
    /// Seconds for each scenario. Writes every input and output as raw doubles, for NumPy to start from and check.
    /// </summary>
    public double TimeKernel(string folder)
    {
        var columns = study.Columns.Where(column => column.Input is not null || column.Output is not null).ToList();
        var values = columns.ConvertAll(_ => new List<double>());
        foreach (var batch in Batches())
        {
            foreach (var (column, kept) in columns.Zip(values))
            {
                kept.AddRange(
                    column.IsText
                        ? batch.Texts(column).Take(batch.Count).Select(word => (double)column.IndexOf(word!))
                        : batch.Numbers(column).Take(batch.Count)
                );
            }
        }

        var constants = study
            .Model.Inputs.Where(input => study.Has(input) && !study.Varies(input))
            .Select(input => (input.Name, new List<double> { study.ConstantOf(input) }));
        foreach (var (name, kept) in columns.Select(column => column.Name).Zip(values).Concat(constants))
        {
            File.WriteAllBytes(Path.Combine(folder, name), MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(kept)));
        }

        return Fastest(() => _ = Batches().Sum(batch => batch.Count)) / study.Scenarios;
    }

    /// <summary>Seconds to analyse rows that are already in memory, from cold.</summary>
    public double TimeSensitivity()
    {
        var rows = new ResultBatch(study.Columns, (int)study.Scenarios);
        foreach (var batch in Batches())
        {
            rows.Append(batch, 0);
        }

        var clock = Stopwatch.StartNew();
        var pass = new SensitivityPass(study, [], []);
        var state = pass.Start();
        state.Add(rows, 0, rows.Count);
        if (pass.Report(state, scan: null).Results[0].Inputs.Exists(effect => effect.TotalCi is null))
        {
            throw new InvalidOperationException("There are no intervals.");
        }

        return clock.Elapsed.TotalSeconds;
    }

    private static Study Read(string path) =>
        StudyParser.Parse(StudyDocument.Read(File.ReadAllBytes(path), Limits.Default), Limits.Default);

    public static double Fastest(Action work)
    {
        var total = Stopwatch.StartNew();
        var best = double.MaxValue;
        for (var run = 0; run < LeastRuns || total.Elapsed.TotalSeconds < LeastSeconds; run++)
        {
            var start = total.Elapsed;
            work();
            best = Math.Min(best, (total.Elapsed - start).TotalSeconds);
        }

        return best;
    }

    private IEnumerable<ResultBatch> Batches()
    {
        for (var first = 0L; first < study.Scenarios; first += size)
        {
            yield return scenarios.Evaluate(
                first,
                (int)Math.Min(size, study.Scenarios - first),
                evaluator,
                CancellationToken.None
            );
        }
    }
}
