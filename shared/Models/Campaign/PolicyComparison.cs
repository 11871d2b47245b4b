namespace VaxPlan.Models.Campaign;

/// <summary>Words the best policy in people served and doses held back.</summary>
internal sealed class PolicyComparison(CampaignModel model) : LeadingComparison
{
    // Gains under this many standard errors of the simulation may be its noise.
    private const double NoiseInErrors = 2;

    private readonly CampaignInputs inputs = model.In;
    private readonly CampaignOutputs outputs = model.Out;

    private enum Figure
    {
        Served,
        Error,
        HeldBack,
        IsOpenAtStart,
    }

    public override Input Compared => inputs.Policy;

    public override Output Judged => model.Score;

    public override int Baseline => (int)CampaignPolicy.FirstCome;

    public override Output StandardError => outputs.StandardError;

    public override IReadOnlyList<Output> Needs =>
        [
            .. outputs.Tiers.SelectMany(tier => new[] { tier.FillRate, tier.HeldBack }),
            outputs.StandardError,
            .. HasLedger ? outputs.PeopleServed : [],
        ];

    private bool HasLedger => model.Binding.AsOf is not null;

    private IEnumerable<int> Tiers => Enumerable.Range(0, inputs.Tiers.Count);

    public override double[] Measure(Func<Input, double> input, Func<Output, double> output)
    {
        var figures = new double[Enum.GetValues<Figure>().Length * inputs.Tiers.Count];
        foreach (var (position, tier) in inputs.Tiers.Index())
        {
            var fillRate = output(outputs.Tiers[position].FillRate);
            var demand =
                HasLedger && fillRate > 0
                    ? output(outputs.PeopleServed[position]) / fillRate
                    : input(tier.People) * input(tier.Uptake);
            var heldBack = output(outputs.Tiers[position].HeldBack);
            figures[IndexOf(Figure.Served, position)] = demand * fillRate;
            figures[IndexOf(Figure.Error, position)] = demand * output(outputs.StandardError);
            figures[IndexOf(Figure.HeldBack, position)] = double.IsNaN(heldBack) ? 0 : heldBack;
            figures[IndexOf(Figure.IsOpenAtStart, position)] = input(tier.Opens) <= model.PastPeriods + 1 ? 1 : 0;
        }

        return figures;
    }

    public override IEnumerable<string> Explain(IReadOnlyDictionary<int, double[]> means, int best)
    {
        var policy = Titles.Capitalised(CampaignInputs.TermOf((CampaignPolicy)best).Title);
        if (best != Baseline && means.TryGetValue(Baseline, out var firstCome))
        {
            var gains = Tiers.Select(tier => Gain(means[best], firstCome, tier));
            yield return $"{policy} serves, on average and against first come: {Listed(gains)}.";
        }
        else
        {
            var served = Tiers.Select(tier => $"{Count(means[best][IndexOf(Figure.Served, tier)])} of {TitleOf(tier)}");
            yield return $"{policy}{(best == Baseline ? "," : "")} serves on average {Listed(served)}.";
        }

        if (means.TryGetValue((int)CampaignPolicy.Dynamic, out var dynamic))
        {
            yield return WhatToHoldBack(dynamic);
        }
    }

    private static string Count(double people) => RoundedFormat.Amount(Math.Round(people));

    private static string Listed(IEnumerable<string> parts) => ValueFormat.FewOf([.. parts], CampaignInputs.MostTiers);

    private int IndexOf(Figure figure, int tier) => ((int)figure * inputs.Tiers.Count) + tier;

    private string TitleOf(int tier) => inputs.Tiers[tier].Title;

    private string Gain(double[] best, double[] firstCome, int tier)
    {
        var gain = best[IndexOf(Figure.Served, tier)] - firstCome[IndexOf(Figure.Served, tier)];
        var error = double.Hypot(best[IndexOf(Figure.Error, tier)], firstCome[IndexOf(Figure.Error, tier)]);
        if (Math.Round(gain) == 0 || Math.Abs(gain) < NoiseInErrors * error)
        {
            return $"about as many of {TitleOf(tier)}";
        }

        return $"{Count(Math.Abs(gain))} {(gain > 0 ? "more" : "fewer")} of {TitleOf(tier)}";
    }

    private string WhatToHoldBack(double[] figures)
    {
        List<string> parts = [];
        foreach (var tier in Tiers.Where(tier => figures[IndexOf(Figure.IsOpenAtStart, tier)] > 0))
        {
            var doses = Math.Round(figures[IndexOf(Figure.HeldBack, tier)]);
            if (doses > 0)
            {
                parts.Add($"the last {RoundedFormat.Doses(RoundedFormat.Exactly(doses))} from {TitleOf(tier)}");
            }
        }

        var now = $"in period {ValueFormat.Whole(model.PastPeriods + 1)}";
        var besides = model.HasSecondDose ? " That is on top of the doses set aside for second doses." : "";
        var limit = model.HasSecondDose ? ", up to the room for first doses" : "";
        return parts.Count == 0
            ? $"Under the dynamic reserve, hold nothing back now: {now}, serve everyone whose tier is open{limit}."
            : $"Under the dynamic reserve, hold back now, {now}, {Listed(parts)}.{besides}";
    }
}
