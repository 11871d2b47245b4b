namespace VaxPlan.Models.Campaign;

/// <summary>The outputs of a campaign with so many tiers, and the columns of its table of periods.</summary>
internal sealed class CampaignOutputs
{
    public CampaignOutputs(CampaignInputs inputs, bool hasLedger)
    {
        Tiers = [.. inputs.Tiers.Select(DeclareTier)];
        WeightedFillRate = All.Declare(
            new("weighted_fill_rate", Unit.Share, "Weighted people served over weighted expected demand; 1 with none")
            {
                Title = "the weighted share served",
            }
        );
        UnusedDoses = All.Declare(
            new("expected_unused_doses", Unit.Doses, "Mean doses left at the end of the campaign")
            {
                Title = "the expected number of unused doses",
            }
        );
        StandardError = All.Declare(
            new("standard_error", Unit.Share, "The largest standard error that simulation leaves in a fill rate")
            {
                Title = "the simulation's standard error",
            }
        );
        WorthServed = All.Declare(
            new("worth_served", Unit.Share, "The weighted share served, with each dose less the cost of its wait")
            {
                Title = "the worth served",
            }
        );
        LateSecondDoses = All.Declare(
            new("late_second_doses", Unit.Doses, "Mean second doses that cannot be given in the period they fall due")
            {
                Title = "the number of late second doses",
                NeedsAll = [inputs.Ledger.SecondDoseAfter],
            }
        );

        // With no ledger, this is just the fill rate times the tier's people and uptake.
        PeopleServed =
        [
            .. inputs.Tiers.Select(tier =>
                All.Declare(
                    new($"{tier.Member.Prefix}people_served", Unit.People, "Mean people of the tier given a first dose")
                    {
                        Title = $"the number of {tier.Title} served",
                        OnRequest = !hasLedger,
                    }
                )
            ),
        ];
        DeclarePeriodColumns(inputs);
    }

    public List<Output> All { get; } = [];

    public IReadOnlyList<TierOutputs> Tiers { get; }

    public Output WeightedFillRate { get; }

    public Output UnusedDoses { get; }

    public Output StandardError { get; }

    public Output WorthServed { get; }

    public Output LateSecondDoses { get; }

    /// <summary>By tier.</summary>
    public IReadOnlyList<Output> PeopleServed { get; }

    public List<Output> PeriodColumns { get; } = [];

    private TierOutputs DeclareTier(TierInputs tier, int position)
    {
        var fillRate = All.Declare(
            new(
                $"{tier.Member.Prefix}fill_rate",
                Unit.Share,
                "Expected people of the tier served over its expected demand; 1 with no demand"
            )
            {
                Title = $"the share of {tier.Title} served",
                Failure = position == 0 ? "<0.95" : null,
            }
        );
        var serviceLevel = All.Declare(
            new(
                $"{tier.Member.Prefix}service_level",
                Unit.Probability,
                "Probability that none of the tier is ever turned away"
            )
            {
                Title = $"the chance that none of {tier.Title} is turned away",
            }
        );
        var meanPeriod = All.Declare(
            new(
                $"{tier.Member.Prefix}mean_period",
                CampaignInputs.Period,
                "Mean period in which the tier's served people are served; empty if none is"
            )
            {
                Title = $"the mean period of service of {tier.Title}",
                Caution = "Only those who are served count, so running out early makes the mean period earlier.",
            }
        );
        var heldBack = All.Declare(
            new(
                $"{tier.Member.Prefix}held_back",
                Unit.Doses,
                "Under the dynamic policy, the first doses kept from the tier in the period to plan; "
                    + "empty under the others"
            )
            {
                Title = $"the stock first held back from {tier.Title}",
                Kind = ValueKind.Whole,
            }
        );
        return new(fillRate, serviceLevel, meanPeriod, heldBack);
    }

    private void DeclarePeriodColumns(CampaignInputs inputs)
    {
        void Count(string name, Unit unit, string title, string meaning) =>
            PeriodColumns.Declare(new(name, unit, meaning) { Title = title });

        PeriodColumns.Declare(
            new("period", CampaignInputs.Period, "Counted from 1") { Title = "the period", Kind = ValueKind.Whole }
        );
        PeriodColumns.Declare(
            new("delivered", Unit.Doses, "Doses that arrive at its start")
            {
                Title = "doses delivered",
                Kind = ValueKind.Whole,
            }
        );
        Count("stock", Unit.Doses, "doses in stock", "Mean doses in stock once they have arrived");
        foreach (var tier in inputs.Tiers)
        {
            Count(
                $"{tier.Member.Prefix}held_back",
                Unit.Doses,
                $"doses held back from {tier.Title}",
                "Mean doses of the room for first doses that the tier may not take"
            );
            Count($"{tier.Member.Prefix}served", Unit.People, $"people of {tier.Title} served", "Mean people served");
            Count(
                $"{tier.Member.Prefix}turned_away",
                Unit.People,
                $"people of {tier.Title} turned away",
                "Mean people turned away; one who comes back can count in several periods"
            );
        }

        Count("left", Unit.Doses, "doses left", "Mean doses left at its end");
        Count("second_doses", Unit.Doses, "second doses given", "Mean second doses given");
        Count("room_for_first_doses", Unit.Doses, "room for first doses", "Mean first doses that may be given");
        Count("wasted", Unit.Doses, "doses wasted", "Mean doses that reach nobody");

        // A number and not a truth value, since programs read these rows as numbers.
        PeriodColumns.Declare(
            new("observed", Unit.None, "1 if its figures are counts from the logs, and 0 if they are simulated")
            {
                Title = "whether it was observed",
                Kind = ValueKind.Whole,
            }
        );
    }
}

internal sealed record TierOutputs(Output FillRate, Output ServiceLevel, Output MeanPeriod, Output HeldBack);
