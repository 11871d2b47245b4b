using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>
/// All that the dynamic policy knows before the first simulated period, which is number 0. Its doses are those that can
/// be given as first doses.
/// </summary>
internal sealed class Outlook
{
    /// <param name="known">Each input's quantiles.</param>
    /// <param name="beliefOf">The same, summed up.</param>
    public Outlook(CampaignModel model, Ledger? ledger, LiveScenario known, Func<Input, Belief> beliefOf)
    {
        var inputs = model.In;
        Start = new(model, ledger, known);
        SetAside = Store.IsNeededFor(Start.Course) ? SetAside.Of(inputs, Start.Course, known) : null;
        Planned = [.. Start.Planned];
        Planned[0] = Start.HasFirstDelivery ? 0 : Planned[0];
        DeliveredShare = beliefOf(inputs.DeliveredShare);
        Expected = FirstDosesAt(DeliveredShare.Mean);
        ReturnShare = beliefOf(inputs.ReturnShare);
        Dispersion = Schedule.Dispersion(beliefOf(inputs.GroupSize).Mean);
        Discount = 1 - beliefOf(inputs.WaitingCost).Mean;
        var release = beliefOf(inputs.ReleasePeriod);
        Release = double.IsNaN(release.Median) ? Periods : Start.PeriodOf(release.Median);
        IsReleasedFromStart = release.Highest <= Start.PastPeriods + 1;

        var ceiling = double.PositiveInfinity;
        Tiers = new TierOutlook[inputs.Tiers.Count];
        foreach (var (position, tier) in inputs.Tiers.Index())
        {
            // Mean weights can rise where the possible draws do not.
            ceiling = Math.Min(ceiling, beliefOf(tier.Weight).Mean);
            Tiers[position] = new(tier, beliefOf, Start) { Weight = ceiling };
        }

        IsNoisy = Array.Exists(Start.Tiers, tier => tier.IsNoisy);
        DependsOnStockAlone =
            Array.TrueForAll(Tiers, tier => tier.IsCertain)
            && Array.TrueForAll([inputs.StockNow, inputs.Ledger.WastageRate, inputs.Ledger.SecondDoseAfter], input =>
                beliefOf(input).IsCertain
            )
            && SetAside is null
            && DeliveredShare.IsCertain
            && release.IsCertain
            && ReturnShare.Highest == 0
            && Dispersion == 1;
    }

    public Start Start { get; }

    /// <inheritdoc cref="Setup.SetAside"/>
    public SetAside? SetAside { get; }

    public TierOutlook[] Tiers { get; }

    /// <summary>The deliveries that <see cref="DeliveredShare"/> multiplies.</summary>
    public double[] Planned { get; }

    public int Periods => Planned.Length;

    public Belief DeliveredShare { get; }

    /// <summary>Each period's new first doses at the mean of that share, if all before them were given.</summary>
    public long[] Expected { get; }

    public Belief ReturnShare { get; }

    /// <inheritdoc cref="Schedule.Dispersion"/>
    public double Dispersion { get; }

    /// <inheritdoc cref="Setup.Discount"/>
    public double Discount { get; }

    public bool IsNoisy { get; }

    /// <summary>Whether demand keeps its pace, and a dose its worth.</summary>
    public bool IsSteady => !IsNoisy && Discount == 1;

    /// <summary>When first come, first served is expected to start. It may lie past the end.</summary>
    public int Release { get; }

    public bool IsReleasedFromStart { get; }

    /// <summary>Whether people come alone, never return, and leave nothing to be learnt.</summary>
    public bool DependsOnStockAlone { get; }

    /// <summary>As <see cref="Expected"/>, at any share.</summary>
    public long[] FirstDosesAt(double deliveredShare)
    {
        var doses = Start.Delivered(deliveredShare);
        if (SetAside is { } rule)
        {
            return new Store(Start, rule, doses).RoomIfAllIsUsed();
        }

        doses[0] += Start.Stock;
        return doses;
    }
}
