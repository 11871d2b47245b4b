using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Models.Shipments.Splitting;

namespace VaxPlan.Models.Shipments;

/// <summary>Says what to ship to each region in the period at <c>as_of</c>.</summary>
internal sealed class ShipmentsPlanner(Binding binding)
    : LivePlanner(LedgerOf(binding), ShipmentsDeclaration.Deliveries)
{
    private readonly ILookup<string, TableRow> table = binding
        .RowsOf(RegionTable.Table)
        .ToLookup(row => row.Text(RegionTable.Name)!);

    public override double SecondsPerPlan => base.SecondsPerPlan + (1e-4 * Ledger.Groups.Count);

    public override IReadOnlyList<DemandHistory> Histories(Ledger known, LiveScenario scenario)
    {
        var course = ShipmentsInputs.Course.CourseFor(scenario);
        return RegionRecord.Of(known, table).ConvertAll(record => record.History(course, known.HasReceived));
    }

    public override NowPlan Plan(Ledger known, LiveScenario scenario)
    {
        var plan = Decide(known, PlanSettings.Of(scenario), scenario.Deliveries);
        DateOnly? asOf = binding.Calendar is null ? null : known.AsOf;
        ShipmentFindings findings = new(plan, known, asOf);
        var fallingDue = plan.FallingDue;
        return new(
            asOf,
            plan.Stock,
            fallingDue.FirstOrDefault(),
            plan.RoomForFirstDoses,
            [.. plan.Regions.Zip(plan.Doses, (region, doses) => RowOf(region, doses, plan.Settings.Course, known))],
            [.. findings.Sentences()]
        )
        {
            Keep = plan.Kept,
            SecondDosesAhead = fallingDue,
            Warnings = [.. findings.Warnings()],
        };
    }

    public ShipmentPlan Decide(Ledger known, PlanSettings settings, IReadOnlyList<double> deliveries)
    {
        var records = RegionRecord.Of(known, table);
        var histories = records.ConvertAll(record => record.History(settings.Course, known.HasReceived));
        var forecasts = known.Total.First.Any(doses => doses > 0) ? DemandForecast.Of(histories, known.Period) : null;
        var heads = HeadsOf(records);
        Region RegionOf(RegionRecord record, int index) =>
            new(record, forecasts?[index], ranOut: histories[index].Limited is [.., true], settings)
            {
                Heads = heads[index],
            };
        return new(
            [.. records.Select(RegionOf)],
            known.IsCurrent ? settings : settings with { CentralStock = 0 },
            deliveries
        );
    }

    // Before any counts a study need not say what day it is, and no day changes its plan.
    private static Ledger LedgerOf(Binding binding)
    {
        var logs = ShipmentsDeclaration.RegionLogs;
        return Ledger.Of(logs, binding)
            ?? Ledger.Of(
                logs,
                new()
                {
                    AsOf = binding.Calendar?.Starts ?? DateOnly.FromDateTime(DateTime.UnixEpoch),
                    Calendar = binding.Calendar,
                    Tables = binding.Tables,
                }
            )!;
    }

    // Without populations, past shipments are the best sign of a region's size. One with none counts as the smallest.
    private static double[] HeadsOf(List<RegionRecord> records)
    {
        if (records.Exists(record => record.People > 0))
        {
            return [.. records.Select(record => record.People ?? 0)];
        }

        var sizes = records.ConvertAll(each => Math.Max(each.Account.Received.Sum(), each.Account.First.Sum()));
        var smallest = sizes.Where(size => size > 0).DefaultIfEmpty(1).Min();
        return [.. sizes.Select(size => Math.Max(size, smallest))];
    }

    private static GroupPlan RowOf(Region region, double doses, DoseCourse course, Ledger known)
    {
        const double DaysAWeek = 7;
        var due = region.FallingDue.FirstOrDefault();
        var row = GroupPlan.Of(region.Name, due, region.Forecast);
        var weeks = (known.FirstDayOf(known.Periods + 1).DayNumber - known.AsOf.DayNumber) / DaysAWeek;
        var use = course.Issued(due + (row.Demand?.P50 ?? 0));
        return row with
        {
            Stock = region.Stock,
            WeeksOfStock = region.Forecast is not null && use > 0 ? Math.Round(weeks * region.Stock / use, 2) : null,
            Ship = doses,
        };
    }
}
