using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.UnitTests.Tables.Ledgers;

public class SetAsideTests
{
    [Fact]
    public void The_worked_example_has_1000_due_and_room_for_4250()
    {
        DoseCourse course = new(Gap: 3);

        var due = Account([1000, 2000, 3000], [0, 0, 0]).FallingDue(course);

        Assert.Equal([1000, 2000, 3000], due);
        Assert.Equal(4250, course.Room(500, [6000, 1500, 2500, 4000], due));
    }

    [Theory]
    [InlineData(0, 2700, 2700)]
    [InlineData(2000, 700, 2700)]
    [InlineData(3000, 0, 2400)]
    public void Overdue_doses_stay_due_and_early_ones_come_off_the_earliest(double given, double now, double next)
    {
        var due = Account([1000, 2000, 3000], [0, 0, given]).FallingDue(new(Gap: 2, Uptake: 0.9));

        Assert.Equal([now, next], due);
    }

    [Fact]
    public void Stock_allows_for_wastage_and_is_never_below_0()
    {
        var account = Account([400, 300], [0, 100]);
        account.Received[0] = 1100;

        Assert.Equal(100, account.Stock(new(Gap: 1, Wastage: 0.2)));
        Assert.Equal([300, -500], account.Balances(new(Gap: 1, Wastage: 0.5)));
        Assert.Equal(0, account.Stock(new(Gap: 1, Wastage: 0.5)));
    }

    [Fact]
    public void The_room_is_the_most_first_doses_that_leave_no_second_dose_late()
    {
        Random random = new(25);
        for (var trial = 0; trial < 2000; trial++)
        {
            DoseCourse course = new(random.Next(5), random.Next(5) / 4.0, random.Next(3) / 4.0);
            double[] Some(int count, int most) =>
                [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(most))];
            var (stock, deliveries, due) = (random.Next(100), Some(random.Next(7), 100), Some(course.Gap, 40));
            bool IsInTime(double started)
            {
                double left = stock;
                for (var period = 0; period < 10; period++)
                {
                    var first = period == 0 ? started : 0;
                    var own = period == course.Gap && course.HasSecondDose ? started * course.Uptake : 0;
                    left += deliveries.ElementAtOrDefault(period);
                    left -= (first + own + due.ElementAtOrDefault(period)) / (1 - course.Wastage);
                    if (left < -1e-9)
                    {
                        return false;
                    }
                }

                return true;
            }

            var room = course.Room(stock, deliveries, due);

            Assert.True(room == 0 || IsInTime(room), $"trial {trial}");
            Assert.False(IsInTime(room + 1), $"trial {trial}");
        }
    }

    private static Account Account(double[] first, double[] second)
    {
        Account account = new("North", first.Length);
        first.CopyTo(account.First, 0);
        second.CopyTo(account.Second, 0);
        return account;
    }
}
