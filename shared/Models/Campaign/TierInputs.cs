using VaxPlan.Models.Declaration;
using VaxPlan.Models.Presentation;

namespace VaxPlan.Models.Campaign;

/// <summary>The inputs of one tier. Stored studies depend on their order.</summary>
internal sealed class TierInputs
{
    private const int LongestName = 60;

    private static readonly (string Name, string People, string Share)[] Examples =
    [
        ("health workers", "300", "0.2"),
        ("older people", "500", "0.3"),
        ("other adults", "900", "0.05"),
    ];

    private readonly List<Input> all;
    private readonly List<GroupField> fields = [];

    /// <summary>Declares the inputs of the tier at <paramref name="position"/>, counted from 0.</summary>
    public TierInputs(List<Input> all, int position, IReadOnlyList<string?> names)
    {
        this.all = all;
        var name = string.IsNullOrWhiteSpace(names[position]) ? null : names[position];
        var number = ValueFormat.Whole(position + 1);
        var example = Examples[Math.Min(position, Examples.Length - 1)];
        var tiersBelow = names.Count - 1 - position;
        Prefix = $"tier{number}_";
        Title = name is null ? $"tier {number}" : $"tier {number} ({ValueFormat.Printable(name, LongestName)})";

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
                Range = new(1, CampaignInputs.MostPeriods),
                Default = 1,
                Example = "2",
                InStarter = false,
            }
        );

        Dictionary<string, string> refused = [];
        if (tiersBelow == 0)
        {
            refused["share"] = "cannot be given for the last tier, which has the rest of each delivery. Remove it.";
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

        var exampleName = position < Examples.Length ? example.Name : $"group {number}";
        Member = new(name, Title, fields) { Refused = refused, ExampleName = exampleName };
    }

    /// <summary>What the names of its inputs and outputs start with.</summary>
    public string Prefix { get; }

    public string Title { get; }

    public GroupMember Member { get; }

    public Input People { get; }

    public Input Uptake { get; }

    public Input Pace { get; }

    public Input Opens { get; }

    /// <summary>Null for the last tier, which has the rest.</summary>
    public Input? Share { get; }

    public Input Weight { get; }

    private Input Declare(Input field)
    {
        var input = all.Declare(field with { Name = Prefix + field.Name });
        fields.Add(new(field.Name, input));
        return input;
    }
}
