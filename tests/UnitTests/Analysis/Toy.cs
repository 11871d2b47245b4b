using VaxPlan.Models.Declaration;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Grids;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.UnitTests.Analysis;

/// <summary>
/// A function whose sensitivities are known, as a model. Its inputs are x0, x1… and the word `shade`; NaN is a problem.
/// </summary>
internal sealed class Toy(int inputs, Func<double[], double> function) : Model(new ToyDeclaration(), new()), IEvaluator
{
    public override IReadOnlyList<Input> Inputs { get; } =
    [
        .. Enumerable
            .Range(0, inputs)
            .Select(i => new Input($"x{i}", Unit.None, "")
            {
                Title = $"x{i}",
                Index = i,
                Range = new(-1e9, 1e9),
                Example = "0",
            }),
        new("shade", Unit.None, "")
        {
            Title = "the shade",
            Index = inputs,
            Kind = ValueKind.Word,
            Terms = [new("red", "red", ""), new("green", "green", ""), new("blue", "blue", "")],
            Default = 0,
            Example = "red",
        },
    ];

    public override IReadOnlyList<Output> Outputs { get; } = [new("y", Unit.None, "") { Title = "y" }];

    public override IReadOnlyList<Output> Headlines => Outputs;

    public static double Ishigami(double[] x) =>
        Math.Sin(x[0]) + (7 * Math.Sin(x[1]) * Math.Sin(x[1])) + (0.1 * Math.Pow(x[2], 4) * Math.Sin(x[0]));

    public static string Uniform(double min, double max) => $"{{distribution: uniform, min: {min}, max: {max}}}";

    /// <summary>Every x has the same values.</summary>
    public static Study Study(
        int inputs,
        string values,
        Func<double[], double> function,
        Design design = Design.Sobol,
        int samples = 1024,
        int seed = 1,
        string shade = "red"
    ) => Study([.. Enumerable.Repeat(values, inputs)], function, design, samples, seed, shade);

    public static Study Study(
        string[] values,
        Func<double[], double> function,
        Design design = Design.Sobol,
        int samples = 1024,
        int seed = 1,
        string shade = "red"
    )
    {
        var inputs = string.Concat(values.Select((value, i) => $"x{i}: {value}\n")) + $"shade: {shade}";
        return StudyOf(new Toy(values.Length, function), inputs, design, samples, seed);
    }

    /// <summary>A study of any model that is not in the catalogue, from the lines under its `inputs`.</summary>
    public static Study StudyOf(
        Model model,
        string inputs,
        Design design = Design.Sobol,
        int samples = 1024,
        int seed = 1
    )
    {
        var check = new Checker(Limits.Default);
        var read = new InputsSection(StudyDocument.Read(inputs, Limits.Default), model, check);
        if (check.ErrorCount > 0)
        {
            throw check.Failure();
        }

        var plan = new SamplingPlan(design, samples, seed, Scramble: true);
        var sample = read.Uncertain.Count > 0 ? new Sample(plan, read.Uncertain) : null;
        return Assemble(model, read.Constants, read.Axes, sample);
    }

    /// <summary>The same study, with a rank correlation between x0 and x1.</summary>
    public static Study Correlated(Study study, double rank)
    {
        var uncertain = study.Sample!.Inputs;
        var copulas = Copula.Of(uncertain, [new(uncertain[0].Input, uncertain[1].Input, rank)]);
        return Assemble(study.Model, study.Constants, study.Axes, new(study.Sample.Plan, uncertain, copulas));
    }

    /// <summary>A study whose sample is these rows of x0, x1…</summary>
    public static Study OfDraws(IReadOnlyList<double[]> rows, Func<double[], double> function)
    {
        var model = new Toy(rows[0].Length, function);
        var columns = model.Inputs.SkipLast(1).Select(x => GivenInput.Of(x, [.. rows.Select(row => row[x.Index])]));
        var sample = new Sample(new(Design.Sobol, rows.Count, Seed: 1, Scramble: true), [.. columns]);
        return Assemble(model, new Dictionary<Input, double>(), [], sample);
    }

    public static Design DesignNamed(string name) => (Design)SamplingPlan.DesignNames.ToList().IndexOf(name);

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf) => 1e-6;

    public override IEvaluator CreateEvaluator() => this;

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        var x = new double[Inputs.Count];
        for (var row = 0; row < batch.Count; row++)
        {
            for (var i = 0; i < x.Length; i++)
            {
                x[i] = batch[Inputs[i]][row];
            }

            var y = function(x);
            batch[Outputs[0]]![row] = y;
            batch.Problems[row] = double.IsNaN(y) ? "impossible" : null;
        }
    }

    private static Study Assemble(
        Model model,
        IReadOnlyDictionary<Input, double> constants,
        IReadOnlyList<Axis> axes,
        Sample? sample
    ) =>
        new()
        {
            Name = "toy",
            Model = model,
            Constants = constants,
            Cases = CaseTable.None,
            Axes = axes,
            Sample = sample,
            Outputs = model.Outputs,
            NamesItsOutputs = false,
            Notes = [],
        };
}

internal sealed class ToyDeclaration : ModelDeclaration
{
    public override string Name => "toy";

    public override string Question => "";

    public override IReadOnlyList<string> Assumptions => [];

    public override Model Bind(Binding binding) => new Toy(1, x => x[0]);
}
