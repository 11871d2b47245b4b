using System.Text.Json;
using VaxPlan.Engine;
using VaxPlan.Studies;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Messages;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Benchmarks.Estimates;

/// <summary>A legal study that follows, but for its size, from a seed and a number.</summary>
internal sealed class RandomStudy
{
    private const double MostScenariosWithRows = 1e8;
    private const double MostScenarios = 1e10;

    private readonly Dice dice;
    private readonly Dictionary<string, object> keys;
    private readonly Dictionary<string, object> inputs = [];
    private readonly List<Choice> unused;

    private RandomStudy(int number, Dice dice)
    {
        this.dice = dice;
        var setting = RandomModels.Of(number, dice);
        keys = setting.Keys;
        keys["inputs"] = inputs;
        unused = setting.Inputs;
    }

    public static byte[] Json(int seed, int number)
    {
        var dice = new Dice((seed * 100_003) + number);
        while (true)
        {
            try
            {
                return new RandomStudy(number, dice).Write();
            }
            catch (InputException)
            {
                // Chance made an illegal one, such as a distribution that lies mostly out of range.
            }
        }
    }

    public static Study Parse(byte[] json) =>
        StudyParser.Parse(StudyDocument.Read(json, Limits.Default), Limits.Default);

    private byte[] Write()
    {
        var stretched = Take(1, input => input is { Words: null, IsWhole: false })[0];
        var design = dice.OneOf("", "", "sobol", "sobol", "latin_hypercube", "random", "saltelli", "morris");
        design = dice.Chance(0.1) ? dice.OneOf("one_at_a_time", "draws") : design;
        AddUncertainty(design);
        AddGrid();
        foreach (var input in unused)
        {
            inputs[input.Name] = Value(input);
        }

        var growsSample = design is not ("" or "one_at_a_time" or "draws") && dice.Chance(0.8);
        var samples = (long)dice.Magnitude(16, 2048);
        var only = Value(stretched);
        void Resize(long size)
        {
            var range = new
            {
                from = stretched.Low,
                to = stretched.High,
                count = size,
            };
            inputs[stretched.Name] = growsSample ? only : range;
            if (design is not ("" or "draws"))
            {
                keys["sampling"] = new { design, samples = growsSample ? size : samples };
            }
        }

        const int Smallest = 2;
        Resize(Smallest);
        ChooseOutputs();

        // Most take seconds, so that much of their work is measured. The rest are long, and have the longest chunks.
        var seconds = dice.Chance(0.7) ? dice.Magnitude(1.5, 8) : dice.Magnitude(10, 10_000);
        var mayKeepRows = dice.Chance(0.6);
        var scenariosPerStep = Parse(Text()).Scenarios / Smallest;
        void ResizeFor(double secondsEach)
        {
            var scenarios = Math.Min(MostScenarios, seconds / secondsEach);
            keys["keep"] = mayKeepRows && scenarios <= MostScenariosWithRows ? "rows" : "findings";
            Resize(Math.Max(Smallest, (long)(scenarios / scenariosPerStep)));
        }

        // The formula alone would leave a third of them under a second. Rounding keeps most sizes from run to run.
        ResizeFor(Parse(Text()).SecondsPerScenario);
        var study = Parse(Text());
        ResizeFor(Math.Pow(2, Math.Round(Math.Log2(TimingTrial.Of(study).Mean + WorkEstimate.OfFindings(study)))));
        Parse(Text());
        return Text();
    }

    private byte[] Text() => JsonSerializer.SerializeToUtf8Bytes(keys);

    private List<Choice> Take(int most, Func<Choice, bool> suits)
    {
        var taken = dice.SomeOf(unused.Where(suits), most);
        unused.RemoveAll(taken.Contains);
        return taken;
    }

    private void AddUncertainty(string design)
    {
        if (design == "draws")
        {
            keys["draws"] = Table(Take(dice.Next(2, 5), input => input.Words is null), (int)dice.Magnitude(50, 5000));
            return;
        }

        var uncertain = Take(design == "" ? 0 : dice.Next(1, 7), input => input.Words is null || dice.Chance(0.3));
        uncertain.ForEach(input => inputs[input.Name] = Distribution(input));
        if (design is "sobol" or "latin_hypercube" or "random" && dice.Chance(0.4))
        {
            var names = uncertain.Where(input => input.Words is null).Select(input => input.Name).ToList();
            keys["correlations"] = names
                .Zip(names.Skip(1), (a, b) => new { between = new[] { a, b }, rank = dice.Between(-0.5, 0.6) })
                .Take(dice.Next(1, 4))
                .ToList();
        }
    }

    private void AddGrid()
    {
        // These change the work the most, so they are listed more often than chance would have it.
        var telling = Take(2, input => (input.Words is not null || input.Name == "precision") && dice.Chance(0.5));
        foreach (var input in telling.Concat(Take(dice.Next(3), _ => true)))
        {
            var count = dice.Next(2, 7);
            var isList = input.Words is not null || input.IsWhole || dice.Chance(0.5);
            inputs[input.Name] = isList
                ? Values(input, count).Distinct().ToList()
                : new
                {
                    from = input.Low,
                    to = input.High,
                    count,
                    scale = dice.OneOf("linear", "log"),
                };
        }

        if (dice.Chance(0.25) && Take(dice.Next(1, 4), _ => true) is [_, ..] columns)
        {
            keys["cases"] = Table(columns, (int)dice.Magnitude(2, 60));
        }
    }

    private void ChooseOutputs()
    {
        if (dice.Chance(0.4))
        {
            return;
        }

        var usual = Parse(Text()).Outputs.Select(output => output.Name);
        string[] published = ["published_shortage_probability", "published_required_stockpile"];
        var onRequest =
            (string)keys["model"] == "stockpile" && dice.Chance(0.3) ? [dice.OneOf(published)] : published[..0];
        keys["outputs"] = dice.SomeOf(usual, dice.Next(1, 5)).Concat(onRequest).ToList();
    }

    private object Table(List<Choice> columns, int rows) =>
        new
        {
            columns = columns.ConvertAll(input => input.Name),
            rows = Enumerable.Range(0, rows).Select(_ => columns.ConvertAll(Value)).ToList(),
        };

    private List<object> Values(Choice input, int count) => [.. Enumerable.Range(0, count).Select(_ => Value(input))];

    private object Value(Choice input) =>
        input.Words is { } words ? dice.OneOf(words) : Fitted(input, dice.Magnitude(input.Low, input.High));

    private static double Fitted(Choice input, double value) => input.IsWhole ? Math.Round(value) : value;

    private object Distribution(Choice input)
    {
        var min = Fitted(input, input.Low);
        var max = Fitted(input, input.High);
        var mean = Fitted(input, Math.Sqrt(min * max));
        var sd = (max - min) / 6;
        string[] families = ["uniform", "log_uniform", "triangular", "pert", "normal", "lognormal", "gamma"];
        var distribution = input.Words is null
            ? dice.OneOf([.. families, max < 1.01 ? "beta" : "uniform", "percentiles", "choice", "observed"])
            : "choice";
        return distribution switch
        {
            "uniform" or "log_uniform" => new
            {
                distribution,
                min,
                max,
            },
            "triangular" or "pert" => new
            {
                distribution,
                min,
                mode = mean,
                max,
            },
            "percentiles" => new
            {
                distribution,
                min,
                p10 = Fitted(input, (min + mean) / 2),
                p50 = mean,
                p90 = Fitted(input, (mean + max) / 2),
                max,
            },
            "choice" => new { distribution, values = Values(input, 4).Distinct().ToList() },
            "observed" => new { distribution, values = Values(input, 40) },
            _ => (object)
                new
                {
                    distribution,
                    mean,
                    sd,
                    min,
                    max,
                },
        };
    }
}
