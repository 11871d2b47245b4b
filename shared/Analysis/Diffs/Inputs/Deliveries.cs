using System.Text.Json;

namespace VaxPlan.Analysis.Diffs.Inputs;

/// <summary>A live study's deliveries count from its <c>as_of</c>, so under another date they must be moved.</summary>
internal static class Deliveries
{
    // More than any list of deliveries has.
    private const int MostPeriods = 1000;

    /// <summary>How many periods later the second study plans. Null if their periods do not line up.</summary>
    public static int? PeriodsBetween(Study first, Study second)
    {
        var (one, other) = (first.Model.Binding, second.Model.Binding);
        if (
            one.AsOf is null
            || other.AsOf is null
            || one.Calendar is not { } calendar
            || calendar.Word != other.Calendar?.Word
        )
        {
            return null;
        }

        if (one.AsOf > other.AsOf)
        {
            return -PeriodsBetween(second, first);
        }

        var periods = Enumerable.Range(0, MostPeriods).Count(period => calendar.FirstDayOf(period) < other.AsOf);
        return calendar.FirstDayOf(periods) == other.AsOf ? periods : null;
    }

    /// <summary>One study's deliveries from another's date on. Any before its own date are that other's.</summary>
    public static Written From(Study dated, Study listing)
    {
        static IReadOnlyList<double> Of(Study study) => study.Model.Binding.ValuesOf(study.Model.Live!.Deliveries);

        var later = PeriodsBetween(listing, dated) ?? 0;
        var earlier = Enumerable.Range(0, Math.Max(0, -later)).Select(period => Of(dated).ElementAtOrDefault(period));
        return Written.Of(JsonSerializer.SerializeToElement(earlier.Concat(Of(listing).Skip(later)).DefaultIfEmpty()));
    }
}
