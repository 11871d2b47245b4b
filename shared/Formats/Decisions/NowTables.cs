using VaxPlan.Formats.Reports;
using VaxPlan.Models.Live;

namespace VaxPlan.Formats.Decisions;

/// <summary>The plan for the period at <c>as_of</c>, in whole doses, since a warehouse may work from it.</summary>
internal static class NowTables
{
    /// <summary>A row for each tier or region. Of too many, those with the largest shipments.</summary>
    public static Table Groups(Study study, NowPlan plan, int mostRows)
    {
        var period = study.Model.Live!.Ledger.PeriodWord;
        var groups = plan.Groups;
        var shown = groups.Count > mostRows ? [.. groups.OrderByDescending(each => each.Ship).Take(mostRows)] : groups;
        var hasSecondDoses = plan.SecondDosesAhead.Count > 0 || plan.SecondDosesDue > 0;
        object?[] Row(GroupPlan group) =>
            [
                group.Name,
                Doses(group.Ship),
                Doses(group.Stock),
                Doses(hasSecondDoses ? group.SecondDosesDue : null),
                Doses(group.Demand?.P50),
                group.Demand is var (low, _, high)
                    ? new Shown(high, $"{ValueFormat.Whole(low)} to {ValueFormat.Whole(high)}")
                    : null,
                group.WeeksOfStock is { } weeks ? new Shown(weeks, ValueFormat.Formatted(weeks, "N1")) : null,
                Doses(group.HeldBack),
            ];

        List<IReadOnlyList<object?>> rows = [.. shown.Select(Row)];
        List<string> notes = [];
        if (plan.Keep is { } keep)
        {
            var due = Doses(hasSecondDoses ? plan.SecondDosesDue : null);
            rows.Add([
                "All regions",
                Doses(Shipped(plan)),
                Doses(groups.Sum(each => each.Stock)),
                due,
                null,
                null,
                null,
                null,
            ]);
            notes.Add($"Left at the centre: {RoundedFormat.Doses(ValueFormat.Whole(keep))}.");
        }

        if (shown.Count < groups.Count)
        {
            notes.Add($"These are the {shown.Count} largest shipments of {groups.Count:N0}. `--plan` writes them all.");
        }

        string[] headings =
        [
            Titles.Capitalised(study.Model.Declaration.Logs!.GivenName.Name),
            "Ship",
            "Stock on hand",
            "Second doses due",
            $"First doses wanted this {period}",
            "80% range",
            "Weeks of stock",
            "Held back from it",
        ];
        return new Table(TitleOf(study, plan), headings, rows)
        {
            EndsInTotal = plan.Keep is not null,
            Notes = notes,
        }.WithoutEmptyColumns();
    }

    /// <summary>A row for each grid point.</summary>
    public static Table Places(Study study, List<NowPlan> plans)
    {
        var tiers = plans[0]
            .Groups.Index()
            .Where(tier => plans.Exists(plan => plan.Groups[tier.Index].HeldBack > 0))
            .ToList();
        var hasSecondDoses = plans.Exists(plan => plan.SecondDosesAhead.Count > 0);
        object?[] Row(NowPlan plan) =>
            [
                study.Vocabulary.Place(plan.At!),
                Doses(Shipped(plan)),
                Doses(plan.Keep),
                Doses(plan.Stock),
                Doses(hasSecondDoses ? plan.SecondDosesDue : null),
                Doses(plan.RoomForFirstDoses),
                .. tiers.Select(tier => Doses(plan.Groups[tier.Index].HeldBack)),
            ];
        string[] headings =
        [
            "For",
            "Ship in all",
            "Left at the centre",
            "Stock on hand",
            "Second doses due",
            "Room for first doses",
            .. tiers.Select(tier => $"Held back from {MessageText.Printable(tier.Item.Name)}"),
        ];
        return new Table(TitleOf(study, plans[0]), headings, [.. plans.Select(Row)]).WithoutEmptyColumns();
    }

    private static string TitleOf(Study study, NowPlan plan)
    {
        var period = study.Model.Live!.Ledger.PeriodWord;
        return plan.AsOf is { } day ? $"The {period} of {PeriodCalendar.Show(day)}" : $"The first {period}";
    }

    private static double? Shipped(NowPlan plan) => plan.Keep is null ? null : plan.Groups.Sum(group => group.Ship);

    private static Shown? Doses(double? doses) => doses is { } value ? new(value, ValueFormat.Whole(value)) : null;
}
