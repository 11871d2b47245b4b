using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// High-priority people take reserved doses first. One of them is served if fewer than r of the class or fewer
/// than x of both came before. A low-priority person needs fewer than u of the class and fewer than x of both.
/// </summary>
internal sealed class StandardNesting
{
    private readonly MassTable highCounts = new();
    private readonly MassTable lowCounts = new();
    private readonly FirstArrivals high = new();
    private readonly FirstArrivals low = new();
    private Campaign campaign;

    public double HighLevel(in Campaign wanted, long reserve)
    {
        Prepare(wanted);
        return campaign.High.AtMost(reserve) + high.AllInAndAbove(reserve);
    }

    public double HighServed(in Campaign wanted, long reserve)
    {
        Prepare(wanted);
        return campaign.High.ExpectedMin(reserve) + high.ExpectedExcess(reserve);
    }

    public ClassService Low(in Campaign wanted, long reserve)
    {
        Prepare(wanted);
        var open = campaign.Doses - reserve;
        return new(low.AllInAndAtMost(open), low.ExpectedMin(open));
    }

    private void Prepare(in Campaign wanted)
    {
        if (wanted == campaign)
        {
            return;
        }

        campaign = wanted;
        if (campaign.Doses >= campaign.Both.Window.First)
        {
            highCounts.FillPoisson(campaign.High);
            lowCounts.FillPoisson(campaign.Low);
        }
        else
        {
            highCounts.Reset(Window.Empty);
            lowCounts.Reset(Window.Empty);
        }

        high.Build(campaign, campaign.High, campaign.Low, highCounts, lowCounts);
        low.Build(campaign, campaign.Low, campaign.High, lowCounts, highCounts);
    }
}
