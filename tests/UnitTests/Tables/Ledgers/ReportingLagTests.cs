using VaxPlan.Models.Live.Ledgers;
using static VaxPlan.UnitTests.Tables.Ledgers.Logs;

namespace VaxPlan.UnitTests.Tables.Ledgers;

/// <summary>Each region gives 550 doses a week: 100 on weekdays, 50 on Saturdays and none on Sundays.</summary>
public class ReportingLagTests
{
    [Theory]
    [InlineData(1, 1, 550, 550, null)]
    [InlineData(2, 2, 550, 550, null)]
    [InlineData(5, 5, 550, 550, "`given` stops on 2031-03-26")]
    [InlineData(7, 7, double.NaN, double.NaN, "`given` stops on 2031-03-24")]
    [InlineData(9, 9, double.NaN, double.NaN, "`given` stops on 2031-03-22")]
    [InlineData(2, 5, 550, 550, "not all in for South")]
    [InlineData(2, 9, 550, double.NaN, "not all in for South")]
    public void A_log_that_stops_early_is_no_fall_in_demand(
        int northEnds,
        int southEnds,
        double north,
        double south,
        string? warning
    )
    {
        var study = Regions("date,region,first\n" + Rows("North", northEnds) + Rows("South", southEnds));

        Assert.Equal(north, study.Account("North").Counted[^1], 1e-9);
        Assert.Equal(south, study.Account("South").Counted[^1], 1e-9);
        var said = LedgerWarnings.Of(study.Ledger(), default).ToList();
        Assert.Equal(warning is null ? 0 : 1, said.Count);
        Assert.All(said, sentence => Assert.Contains(warning!, sentence));
    }

    [Fact]
    public void A_region_that_has_run_out_has_nothing_to_report()
    {
        var received = "date,region,doses\n2031-03-03,North,9000\n2031-03-03,South,1650";

        var study = Regions("date,region,first\n" + Rows("North", 2) + Rows("South", 9), received: received);

        Assert.Equal(0, study.Account("South").Counted[^1]);
        Assert.Empty(LedgerWarnings.Of(study.Ledger(), default));
    }

    [Theory]
    [InlineData(800, 800, null)]
    [InlineData(300, 300, "more than halved")]
    [InlineData(40, double.NaN, "taken to be not all in")]
    public void Weekly_sums_are_believed_unless_they_collapse(int last, double counted, string? warning)
    {
        var study = Regions(
            $"date,region,first\n2031-03-10,North,1000\n2031-03-18,North,1100\n2031-03-24,North,{last}"
        );

        Assert.Equal(counted, study.Account("North").Counted[^1]);
        var said = LedgerWarnings.Of(study.Ledger(), default).ToList();
        Assert.Equal(warning is null ? 0 : 1, said.Count);
        Assert.All(said, sentence => Assert.Contains(warning!, sentence));
    }

    [Fact]
    public void A_collapse_that_empty_stores_explain_is_no_late_report()
    {
        var study = Regions(
            "date,region,first\n2031-03-10,North,1000\n2031-03-17,North,1100\n2031-03-24,North,40",
            received: "date,region,doses\n2031-03-03,North,2140\n2031-03-03,South,4000",
            more: "regions: [{name: North}, {name: South}]"
        );

        Assert.Equal(40, study.Account("North").Counted[^1]);
        Assert.Empty(LedgerWarnings.Of(study.Ledger(), default));
    }

    private static string Rows(string region, int ends)
    {
        var rows = Daily(region, 28, ends, day => day.DayOfWeek switch
            {
                DayOfWeek.Saturday => 50,
                DayOfWeek.Sunday => 0,
                _ => 100,
            });
        return string.Concat(
            rows.Split('\n').Where(row => !row.EndsWith(",0", StringComparison.Ordinal)).Select(row => row + "\n")
        );
    }
}
