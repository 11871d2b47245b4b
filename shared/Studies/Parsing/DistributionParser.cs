using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads <c>{distribution: NAME, …}</c> and fits it to the input's legal range.</summary>
internal sealed class DistributionParser(Node node, string field, Input input, Checker check)
{
    public static readonly IReadOnlyList<(string Name, string[] Needs, string[] Allows)> Families =
    [
        ("uniform", ["min", "max"], []),
        ("log_uniform", ["min", "max"], []),
        ("triangular", ["min", "mode", "max"], []),
        ("pert", ["min", "mode", "max"], []),
        ("normal", ["mean", "sd"], ["min", "max"]),
        ("lognormal", ["mean", "sd"], []),
        ("gamma", ["mean", "sd"], []),
        ("beta", ["mean", "sd"], []),
        ("choice", ["values"], ["weights"]),
    ];

    // A draw is one of 2^32 levels of probability, so a smaller cut than this changes none.
    private const double UnnoticedCut = 1e-10;

    private Dictionary<string, Entry> given = [];

    public UncertainInput? Parse()
    {
        var before = check.ErrorCount;
        var named = node.Entries!.First(entry => Wording.Nearest(entry.Key, ["distribution"]) is not null);
        if (
            check.Word(named.Value, $"{field}.distribution", [.. Families.Select(family => family.Name)])
            is not { } index
        )
        {
            return null;
        }

        var (name, needs, allows) = Families[index];
        List<string> misspelt = [];
        given = check.Mapping(node, field, ["distribution", .. needs, .. allows], misspelt.Add);
        foreach (var missing in needs.Except(given.Keys).Except(misspelt))
        {
            Refuse(missing, $"is missing. A {name} distribution needs {Wording.List(needs)}.");
        }

        if (name == "choice")
        {
            return check.ErrorCount > before ? null : ParseChoice();
        }

        if (input.Kind == ValueKind.Word)
        {
            return Refuse("distribution", $"must be choice, since {input.Name} takes words.");
        }

        var numbers = needs
            .Concat(allows)
            .Where(given.ContainsKey)
            .Select(key => (key, check.Number(given[key].Value, $"{field}.{key}", input) ?? 0))
            .ToList();
        return check.ErrorCount > before ? null : Fit(name, numbers);
    }

    private UncertainInput? ParseChoice()
    {
        var values = check.Values(given["values"].Value, $"{field}.values", input);
        var weight = new Input("weights", Unit.Share, "")
        {
            Title = "the weights",
            Range = new(0, 1e100),
            Example = "1",
        };
        var weights = given.TryGetValue("weights", out var entry)
            ? check.Values(entry.Value, $"{field}.weights", weight)
            : values?.ConvertAll(_ => 1.0);
        return values is null || weights is null ? null
            : weights.Count != values.Count
                ? Refuse("weights", $"has {weights.Count} entries for {values.Count} values. Give one weight for each.")
            : weights.Sum() == 0 ? Refuse("weights", "are all 0. Give at least one value some weight.")
            : new ChoiceInput(input, values, weights);
    }

    private UncertainInput? Fit(string name, List<(string Key, double Value)> numbers)
    {
        double Get(string key, double absent = double.NaN) =>
            numbers.Exists(number => number.Key == key) ? numbers.Find(number => number.Key == key).Value : absent;
        var (min, mode, max, mean, sd) = (
            Get("min", double.NegativeInfinity),
            Get("mode"),
            Get("max", double.PositiveInfinity),
            Get("mean"),
            Get("sd")
        );
        var whole = input.Kind == ValueKind.Whole;
        var (key, mistake) = name switch
        {
            _ when numbers.Find(number => Math.Abs(number.Value) is > 1e30 or (> 0 and < 1e-30)).Key is { } extreme => (
                extreme,
                "is out of all proportion. Keep its size between 1e-30 and 1e30."
            ),
            _ when min > max => ("min", $"is {min}, above the max of {max}. Swap them."),
            _ when mode < min || mode > max => ("mode", $"is {mode} but must lie between min and max."),
            _ when sd < 0 => ("sd", "is negative. Give 0 or more."),
            _ when whole
                    && numbers.Find(number => number.Key is "min" or "max" && number.Value % 1 != 0).Key is { } bound =>
                (bound, $"must be a whole number, as {input.Name} is."),
            "log_uniform" when min <= 0 => (
                "min",
                $"is {min}, but log_uniform needs bounds above 0. Raise it, or use uniform."
            ),
            "lognormal" or "gamma" when mean <= 0 => ("mean", $"is {mean}, but {name} needs a mean above 0."),
            "beta" when mean is <= 0 or >= 1 => (
                "mean",
                $"is {mean}, but beta needs a mean between 0 and 1. For another range use pert."
            ),
            "beta" when sd * sd >= mean * (1 - mean) * (1 - 1e-9) => (
                "sd",
                $"is too large: a beta with this mean needs an sd below {Math.Sqrt(mean * (1 - mean)):G4}."
            ),
            _ => ("", null),
        };
        if (mistake is not null)
        {
            return Refuse(key, mistake);
        }

        if (min == max || sd == 0)
        {
            var only = min == max ? min : mean;
            return input.Allows(only) && only >= min && only <= max
                ? new ChoiceInput(input, [only], [1])
                : Refuse(
                    "",
                    $"allows only {only}, but must be {input.Allowed}{(only < min || only > max ? " and within its own min and max" : "")}."
                );
        }

        // A whole number owns the half unit on each side, which makes the end points as likely as their neighbours.
        var margin = whole ? 0.5 : 0;
        var curve = Curve.Of(name, min - margin, mode, max + margin, mean, sd);
        var own = curve.Between(min - margin, max + margin);
        var (low, high) = (Math.Max(min, input.Range.Min) - margin, Math.Min(max, input.Range.Max) + margin);
        var legal = low < high ? curve.Between(low, high) / own : 0;
        if (!(own > 1e-6))
        {
            return Refuse(
                "",
                "has almost no probability between its min and max. Move the mean between them, or widen the sd."
            );
        }

        if (!(legal >= 0.5 - 1e-9))
        {
            return Refuse(
                "",
                $"has a {name} distribution that is mostly illegal: only {legal:0.#%} of it is {input.Allowed}. Move it into that range{(input.IsProportion ? ", and write a percentage with its sign, like 70%" : "")}."
            );
        }

        if (1 - legal > UnnoticedCut)
        {
            check.Notes.Add(
                $"The {name} distribution of {input.Name} is cut to the legal range ({input.Range}), which removes {(1 - legal < 1e-4 ? "under 0.01%" : $"{1 - legal:0.##%}")} of it."
            );
        }

        return new ContinuousInput(input, name, numbers, curve, low, high);
    }

    private UncertainInput? Refuse(string key, string message)
    {
        check.Fail(
            key is "" ? field : $"{field}.{key}",
            given.TryGetValue(key, out var entry) ? entry.Line : node.Line,
            message
        );
        return null;
    }
}
