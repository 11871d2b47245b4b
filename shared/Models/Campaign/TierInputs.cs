namespace VaxPlan.Models.Campaign;

/// <summary>The inputs of one tier. Stored studies depend on their order.</summary>
internal sealed class TierInputs
{
    private static readonly (string People, string Share)[] Examples =
    [
        ("300", "0.2"),
        ("500", "0.3"),
        ("900", "0.05"),
    ];

    public TierInputs(List<Input> all, GroupMember member, int tiers, int lastPeriod)
    {
        Member = member;
        var example = Examples[Math.Min(member.Position, Examples.Length - 1)];
        var tiersBelow = tiers - 1 - member.Position;
        Input Declare(Input field) => member.Declare(all, field);

        People = Declare(
            new("people", Unit.People, "People in the tier")
            {
                Title = $"the size of {Title}",
                Range = new(0, 1e10),
                Required = true,
                Example = example.People,
            }
        );

        // A limit of 10 allows any surge worth planning for, yet catches 70 typed for 70%.
        Uptake = Declare(
            new("uptake", Unit.OpenShare, "Multiplies the tier's people, to give its expected demand")
            {
                Title = $"the uptake of {Title}",
                Range = new(0, 10),
                Default = 1,
                Example = "0.8",
            }
        );
        Pace = Declare(
            new("pace", Unit.Ratio, "Each period's first-time arrivals over the previous period's")
            {
                Title = $"the pace of {Title}",
                Range = Interval.Positive(10),
                Default = 1,
                Example = "0.95",
                InStarter = false,
            }
        );
        Opens = Declare(
            new(
                "opens",
                CampaignInputs.Period,
                "The first period in which the tier may come; those due earlier come then"
            )
            {
                Title = $"the opening period of {Title}",
                Kind = ValueKind.Whole,
                Range = new(1, lastPeriod),
                Default = 1,
                Example = "2",
                InStarter = false,
            }
        );

        if (tiersBelow == 0)
        {
            member.Refused["share"] =
                "cannot be given for the last tier, which has the rest of each delivery. Remove it.";
        }
        else
        {
            Share = Declare(
                new("share", Unit.Share, "The tier's part of each delivery, under partitioning and nesting")
                {
                    Title = $"the part of each delivery for {Title}",
                    Range = new(0, 1),
                    Example = example.Share,
                }
            );
        }

        var weight = Math.Pow(2, tiersBelow);
        Weight = Declare(
            new("weight", Unit.None, "The worth of serving one of the tier's people; never rising down the tiers")
            {
                Title = $"the weight of {Title}",
                Range = Interval.Positive(1e6),
                Default = weight,
                Example = ValueFormat.Whole(weight),
                InStarter = false,
            }
        );
    }

    public string Title => Member.Title;

    public GroupMember Member { get; }

    public Input People { get; }

    public Input Uptake { get; }

    public Input Pace { get; }

    public Input Opens { get; }

    /// <summary>Null for the last tier, which has the rest.</summary>
    public Input? Share { get; }

    public Input Weight { get; }
}
