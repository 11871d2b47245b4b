using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Findings;

/// <summary>Where one output's values lie, in words.</summary>
internal sealed class SpreadSentence(Study study, Output output, SummaryReport report)
{
    // With fewer, the 5th and 95th percentiles are little more than the extremes.
    private const int FewestForPercentiles = 40;

    // Where nine scenarios in ten span less than this share of the range, the rest are the news.
    private const double NearlyAllAgree = 1e-6;

    // Nearer than this to 0 or to 1, a percentage with one decimal says nothing.
    private const double SmallestPercentage = 0.001;

    private readonly OutputSummary numbers = report.Summary[output.Name];

    private double Min => numbers.Min!.Value;

    private double Max => numbers.Max!.Value;

    private double Median => numbers.P50!.Value;

    private string UnitSuffix => output.Unit.Suffix;

    private bool ShowsExtremes =>
        numbers.Count < FewestForPercentiles || numbers.P95 - numbers.P5 < NearlyAllAgree * (Max - Min);

    private double Low => ShowsExtremes ? Min : numbers.P5!.Value;

    private double High => ShowsExtremes ? Max : numbers.P95!.Value;

    /// <summary>Shows values so that these two can be told apart, and a probability as a percentage.</summary>
    public static Func<double, string> Format(Output output, double low, double high)
    {
        if (output.Unit != Unit.Probability)
        {
            return Readable.Distinguishing(low, high);
        }

        if (Percent(low) != Percent(high))
        {
            return Percent;
        }

        var finely = Readable.Distinguishing(100 * low, 100 * high);
        return probability => $"{finely(100 * probability)}%";
    }

    public string Text() => study.HasHindsight(output) ? $"With hindsight, {Describe()}" : Describe();

    // As the end of a range, "between under 0.1% and" would not read.
    private static string Percent(double probability) =>
        probability switch
        {
            > 0 and < SmallestPercentage => "nearly 0%",
            > 1 - SmallestPercentage and < 1 => "nearly 100%",
            _ => Readable.Percent(probability),
        };

    // With the digits that tell it from 0% or 100%.
    private static string NearCertainty(double probability)
    {
        var show = Readable.Distinguishing(100 * probability, 100 * Math.Round(probability));
        return $"{show(100 * probability)}%";
    }

    private string Describe()
    {
        if (numbers.Shares is { } shares)
        {
            return OfShares(shares);
        }

        if (Rounding.IsConstant(output, Min, Max))
        {
            return OfConstant();
        }

        if (numbers.RangeOnly)
        {
            var show = Format(output, Min, Max);
            return $"{output.Name} runs from {show(Min)} to {show(Max)}{UnitSuffix}.";
        }

        return output.Unit == Unit.Probability ? OfProbability() : OfNumber();
    }

    private string OfShares(Dictionary<string, double> shares)
    {
        var present = shares.Where(pair => pair.Value > 0).OrderByDescending(pair => pair.Value);
        var parts = present.Select(pair => $"{pair.Key} in {Readable.Percent(pair.Value)}");
        return $"{output.Name} is {Wording.List(parts)} of scenarios.";
    }

    private string OfConstant()
    {
        var value = Math.Abs(Median) < Rounding.Floor(output) ? 0 : Median;
        var where = numbers.Count > 1 ? " in every scenario" : "";
        return $"{output.Name} is {Readable.Number(value, 6)}{UnitSuffix}{where}.";
    }

    private string OfNumber()
    {
        var show = Format(output, Low, High);
        if (ShowsExtremes)
        {
            return $"{output.Name} runs from {show(Low)} to {show(High)}{UnitSuffix}, with a median of {show(Median)}.";
        }

        return $"{output.Name} has a median of {show(Median)}{UnitSuffix}, "
            + $"and nine scenarios in ten lie between {show(Low)} and {show(High)}.";
    }

    // A few bad draws can make the real risk fifty times the median, so the mean comes first and the median not at all.
    private string OfProbability()
    {
        var show = Format(output, Low, High);
        var mean = numbers.Mean!.Value;
        var shown = mean is < SmallestPercentage or > 1 - SmallestPercentage ? NearCertainty(mean) : show(mean);
        var spread = ShowsExtremes
            ? $"Scenarios run from {show(Low)} to {show(High)}."
            : $"Nine scenarios in ten lie between {show(Low)} and {show(High)}.";
        return $"{output.Name} has a mean of {shown}{MeaningOfMean()}. {spread}";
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
            return " over all the grid points together";
        }

        return study.HasHindsight(output) ? "" : ", which is the overall chance with the uncertainty counted";
    }
}
