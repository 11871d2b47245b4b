using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Findings;

/// <summary>Where one output's values lie, in words.</summary>
internal sealed class SpreadSentence(Study study, Output output, SummaryReport report)
{
    // With fewer, the 5th and 95th percentiles are little more than the extremes.
    private const int FewestForPercentiles = 40;

    // Where nine scenarios in ten span less than this share of the range, the rest are the news.
    private const double NearlyAllAgree = 1e-6;

    // Nearer than this to 0% or 100%, the digits of one end of a range are of no interest beside the other.
    private const double NearlyCertain = 0.001;

    // A value that never changes is likely to be acted on as it stands.
    private const int ConstantDigits = 4;

    private const string AllPoints = " over all the grid points together";

    private readonly OutputSummary numbers = report.Summary[output.Name];

    private double Min => numbers.Min!.Value;

    private double Max => numbers.Max!.Value;

    private double Median => numbers.P50!.Value;

    private Vocabulary Vocabulary => study.Vocabulary;

    private bool ShowsExtremes =>
        numbers.Count < FewestForPercentiles
        || numbers.P95 - numbers.P5 < NearlyAllAgree * (Max - Min)
        || UnitFormat.ReadAlike(output.Unit, numbers.P5!.Value, numbers.P95!.Value);

    private double Low => ShowsExtremes ? Min : numbers.P5!.Value;

    private double High => ShowsExtremes ? Max : numbers.P95!.Value;

    public string Text() =>
        study.HasHindsight(output) ? $"With hindsight, {Describe()}" : Titles.Capitalised(Describe());

    private string Describe()
    {
        if (numbers.Shares is { } shares)
        {
            return OfShares(shares);
        }

        if (Rounding.IsConstant(output, Min, Max) || UnitFormat.ReadAlike(output.Unit, Min, Max))
        {
            return OfConstant();
        }

        if (numbers.RangeOnly)
        {
            return $"{output.Title} runs from {Ends(Min, "to", Max)}.";
        }

        return output.Unit == Unit.Probability ? OfProbability() : OfNumber();
    }

    private string OfShares(Dictionary<string, double> shares)
    {
        if (output.Kind == ValueKind.Boolean)
        {
            var share = shares.GetValueOrDefault("true");
            return share is 0 or 1
                ? $"{output.Says(share == 1)} in every scenario."
                : $"{output.Says(true)} in {ValueFormat.Percent(share)} of scenarios.";
        }

        var present = shares.Where(pair => pair.Value > 0).OrderByDescending(pair => pair.Value);
        var parts = present.Select(pair => $"{Vocabulary.Cell(output, pair.Key)} in {ValueFormat.Percent(pair.Value)}");
        return $"{output.Title} is {MessageText.List(parts)} of scenarios.";
    }

    private string OfConstant()
    {
        var where = numbers.Count > 1 ? " in every scenario" : "";
        var isExact = output.Unit.IsCount && Math.Abs(Median) >= 1;
        var digits = output.Unit.IsShownAsPercent ? UnitFormat.UsualDigits : ConstantDigits;
        var value = isExact ? Vocabulary.Value(output, Median) : Vocabulary.Amount(output, Median, digits);
        return $"{output.Title} is {value}{where}.";
    }

    private string OfNumber()
    {
        var median = Vocabulary.Amount(output, Median, UnitFormat.DigitsApart(output.Unit, Low, High));
        var pooled = study is { Sample: not null, Points: > 1 } && numbers.Count == study.Scenarios ? AllPoints : "";
        return ShowsExtremes
            ? $"{output.Title} runs from {Ends(Low, "to", High)}, with a median of {median}{pooled}."
            : $"{output.Title} has a median of {median}{pooled}, "
                + $"and nine scenarios in ten lie between {Ends(Low, "and", High)}.";
    }

    // A few bad draws can make the real risk fifty times the median, so the mean comes first and the median not at all.
    private string OfProbability()
    {
        var spread = ShowsExtremes
            ? $"Scenarios run from {Ends(Low, "to", High)}."
            : $"Nine scenarios in ten lie between {Ends(Low, "and", High)}.";
        return $"{output.Title} has a mean of {RoundedFormat.Percent(numbers.Mean!.Value)}{MeaningOfMean()}. {spread}";
    }

    private string Ends(double low, string link, double high)
    {
        var digits = UnitFormat.DigitsApart(output.Unit, low, high);

        // "Between under 0.0001% and" would not read.
        string End(double value) =>
            (output.Unit.IsShownAsPercent, value) switch
            {
                (true, > 0 and < NearlyCertain) when value == low => "nearly 0%",
                (true, > 1 - NearlyCertain and < 1) when value == high => "nearly 100%",
                _ => UnitFormat.InSentence(output.Unit, value, digits),
            };
        return Vocabulary.Pair(output, End(low), link, End(high));
    }

    // The mean is the real probability only for one plan, over the whole of a sample.
    private string MeaningOfMean()
    {
        if (study.Sample is null || numbers.Count < study.Scenarios)
        {
            return " over these scenarios";
        }

        if (study.Points > 1)
        {
            return AllPoints;
        }

        return study.HasHindsight(output) ? "" : ", which is the overall chance with the uncertainty counted";
    }
}
