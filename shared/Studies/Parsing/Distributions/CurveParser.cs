using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Sampling.Curves;

namespace VaxPlan.Studies.Parsing.Distributions;

/// <summary>Reads a continuous distribution, and cuts it to its min and max and to the input's legal range.</summary>
internal sealed class CurveParser(
    Family family,
    Parameters parameters,
    Input input,
    Checker check,
    Action<Func<string>> note
)
{
    // A draw is one of 2³² levels of probability, so a smaller cut than this changes none.
    private const double UnnoticedCut = 1e-10;

    // Half, less the rounding in a normal that is centred on a bound.
    private const double LeastLegalShare = 0.5 - 1e-9;

    // These are not in the input's unit, so they take neither its percent signs nor its words.
    private static readonly string[] PureKeys = ["meanlog", "sdlog", "shape", "rate", "alpha", "beta"];

    private static readonly Input PureNumber = new("parameter", Unit.None, "") { Title = "a parameter", Example = "2" };

    // A whole number owns the half unit on each side, which makes the end points as likely as their neighbours.
    private readonly double margin = input.Kind == ValueKind.Whole ? 0.5 : 0;

    private string Subject => $"The {family.Name} distribution of {input.Name}";

    public static Input LikeOf(string key, Input input) => PureKeys.Contains(key) ? PureNumber : input;

    public UncertainInput? Parse()
    {
        if (ReadNumbers() is not { } numbers)
        {
            return null;
        }

        foreach (var (key, message) in numbers.Mistakes())
        {
            return Refuse(key, message);
        }

        if (numbers.Constant is { } only)
        {
            return Constant(only, numbers);
        }

        var low = Math.Max(numbers.Min, input.Range.Min) - margin;
        var high = Math.Min(numbers.Max, input.Range.Max) + margin;
        return parameters.ArePercentiles ? Fitted(numbers, low, high) : Cut(numbers, low, high);
    }

    private static string Share(double share) => share < 1e-4 ? "under 0.01%" : $"{share:0.##%}";

    private string Moments(ContinuousInput drawn)
    {
        var (mean, sd) = drawn.Moments();
        return $"mean {Shown(mean)} and sd {Shown(sd)}";
    }

    private string Shown(double value)
    {
        const int Digits = 4;
        return input.Unit.IsShownAsPercent ? UnitFormat.InTable(input.Unit, value) : ValueFormat.Number(value, Digits);
    }

    private CurveNumbers? ReadNumbers()
    {
        var before = check.ErrorCount;
        double Read(string key) =>
            check.Number(parameters.Given[key].Value, parameters.FieldOf(key), LikeOf(key, input)) ?? 0;

        var listed = parameters.Keys.ConvertAll(key => (key, Read(key)));
        return check.ErrorCount > before ? null : new(family, input, listed);
    }

    private UncertainInput? Constant(double only, CurveNumbers numbers)
    {
        var isWithinCut = only >= numbers.Min && only <= numbers.Max;
        if (input.Allows(only) && isWithinCut)
        {
            return new ChoiceInput(input, [only], [1]);
        }

        var cut = isWithinCut ? "" : " and within its own min and max";
        return Refuse("", $"allows only {only}, but must be {input.Allowed}{cut}.");
    }

    // The parameters describe the curve before any cut.
    private UncertainInput? Cut(CurveNumbers numbers, double low, double high)
    {
        var from = numbers.Min - margin;
        var to = numbers.Max + margin;
        var curve = numbers.ToCurve(margin);
        var isFar = !(curve.Between(from, to) > Curve.LeastOrdinaryCut);
        if (isFar)
        {
            curve = curve.Density is { } density ? FarCut.Of(density, from, to) : null;
        }

        if (curve is null)
        {
            var stretch = family.Name == "beta" ? " They cut a beta and do not stretch it; for that use pert." : "";
            return Refuse("", $"has no probability between its min and max. Move them to where it has some.{stretch}");
        }

        var legal = low < high ? curve.Between(low, high) / curve.Between(from, to) : 0;
        if (!(legal >= LeastLegalShare))
        {
            var percent = input.Unit.IsProportion ? ", and write a percentage with its sign, like 70%" : "";
            return Refuse(
                "",
                $"has a {family.Name} distribution that is mostly illegal: only {legal:0.#%} of it is {input.Allowed}. "
                    + $"Move it into that range{percent}."
            );
        }

        if (1 - legal > UnnoticedCut)
        {
            note(() => $"{Subject} is cut to the legal range ({input.Range}), which removes {Share(1 - legal)} of it.");
        }

        var cut = new ContinuousInput(input, family.Name, numbers.Listed, curve, low, high);
        NoteSurprisingCut(cut, isFar);
        return cut;
    }

    private void NoteSurprisingCut(ContinuousInput cut, bool isFar)
    {
        var hasBounds = parameters.Keys.Contains("min") || parameters.Keys.Contains("max");
        if (isFar)
        {
            note(() =>
                $"{Subject} has under a millionth of its probability between its min and max. "
                + $"That part is drawn, with {Moments(cut)}."
            );
        }
        else if (hasBounds && parameters.Keys.Contains("alpha"))
        {
            // Some programs take the same four numbers to mean a beta that is stretched from min to max.
            note(() => $"{Subject} is cut at its min and max, not stretched to them. It has {Moments(cut)}.");
        }
    }

    // The percentiles describe what is drawn, so they hold after every cut.
    private UncertainInput? Fitted(CurveNumbers numbers, double low, double high)
    {
        var given = numbers.Percentiles;
        foreach (var (key, value) in given.Where(number => number.Value <= low || number.Value >= high))
        {
            return Refuse(key, $"is {value}, but a percentile must lie {Inside(value, numbers)}");
        }

        var points = given.ConvertAll(number => new Percentile(
            PercentileKey.PercentOf(number.Key) / 100,
            number.Value
        ));
        var stated = MessageText.List(
            given.Select(number => $"{number.Key} {UnitFormat.Exact(input.Unit, number.Value)}")
        );
        if (family.IsThroughPercentiles)
        {
            var through = PercentileCurve.Through(points, low, high);
            return WithTailsNoted(new(input, family.Name, numbers.Listed, through, low, high), stated);
        }

        var range = $"between {low + margin:#,0.##########} and {high - margin:#,0.##########}";
        if (new PercentileFit(family.Name, points[0], points[1], low, high).Find() is not { } curve)
        {
            return Refuse(
                "",
                $"cannot be fitted: no {family.Name} distribution {range} has {stated}. "
                    + "Try another family, such as lognormal for a long tail or beta for a share, or widen its cut."
            );
        }

        var fitted = new ContinuousInput(input, family.Name, numbers.Listed, curve, low, high);
        var isCut = 1 - curve.Between(low, high) > Curve.LeastOrdinaryCut;
        var cut = isCut ? $" These hold after its cut to values {range}." : "";
        note(() => $"{Subject} with {stated} has {Moments(fitted)}.{cut}");
        return fitted;
    }

    // Nobody stated the tails, and a plan for a small risk rests on them.
    private ContinuousInput WithTailsNoted(ContinuousInput drawn, string stated)
    {
        const double Tail = 0.01;
        note(() =>
            $"The distribution of {input.Name} through {stated} has {Moments(drawn)}. One draw in 100 lies below "
            + $"{Shown(drawn.Quantile(Tail))}, and one above {Shown(drawn.Quantile(1 - Tail))}."
        );
        return drawn;
    }

    private string Inside(double value, CurveNumbers numbers)
    {
        if (value <= numbers.Min - margin || value >= numbers.Max + margin)
        {
            return "between min and max, and on neither. Move it, or that bound.";
        }

        var isPercent = input.Unit.IsProportion && value > 1 && input.Allows(value / 100);
        var cure = isPercent
            ? $"For a percentage write {value}%."
            : "For a bound that is never passed, use min or max.";
        return $"inside the legal range ({input.Range}), and not on its edge. {cure}";
    }

    private UncertainInput? Refuse(string key, string message)
    {
        parameters.Fail(key, message);
        return null;
    }
}
