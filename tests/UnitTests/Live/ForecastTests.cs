using MathNet.Numerics.Distributions;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Live.Forecasting;

namespace VaxPlan.UnitTests.Live;

public sealed class ForecastTests
{
    private const double Missing = double.NaN;

    [Theory]
    [InlineData(2000, 1, 0, 0, false)]
    [InlineData(2000, 1, 0, 0, true)]
    [InlineData(2000, 1, 0, 0.6, false)]
    [InlineData(2000, 1, 0, 0.6, true)]
    [InlineData(2000, 1, 0, 1, true)]
    [InlineData(30, 1, 0, 0, false)]
    [InlineData(30, 1, 0, 0.6, true)]
    [InlineData(2000, 1, 0.15, 0, false)]
    [InlineData(2000, 1, 0.15, 0, true)]
    [InlineData(2000, 1, 0.25, 0, false)]
    [InlineData(2000, 1, 0.25, 0, true)]
    [InlineData(2000, 1.05, 0, 0, false)]
    [InlineData(2000, 1.1, 0, 0, true)]
    [InlineData(2000, 0.9, 0, 0, false)]
    public void A_group_that_is_held_back_is_not_forecast_too_low(
        double rate,
        double pace,
        double noise,
        double returnShare,
        bool countsTurnedAway
    )
    {
        // It is served freely for six weeks, and then for four has doses for under half of those who come.
        Random random = new(1);
        List<double> errors = [];
        for (var run = 0; run < 400; run++)
        {
            var (served, turnedAway, limited) = (new double[10], new double[10], new bool[10]);
            var (mean, waiting, doses, wanted) = (rate, 0, double.PositiveInfinity, 0.0);
            for (var week = 0; week < 14; week++)
            {
                mean *= pace * Math.Exp(noise * Normal.Sample(random, 0, 1));
                doses = week == 6 ? Math.Round(0.4 * mean) : doses;
                var came = Poisson.Sample(random, mean) + waiting;
                if (week >= 10)
                {
                    (wanted, waiting) = (wanted + came, 0);
                    continue;
                }

                served[week] = Math.Min(came, doses);
                (turnedAway[week], limited[week]) = (came - served[week], came >= doses);
                waiting = Binomial.Sample(random, returnShare, (int)turnedAway[week]);
            }

            DemandHistory history = new(served)
            {
                TurnedAway = countsTurnedAway ? turnedAway : null,
                Limited = limited,
                ReturnShare = returnShare,
            };
            errors.Add(Math.Log(Forecast(history).Over(4).Quantile(0.5) / wanted));
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"Forecast over demand {Math.Exp(errors.Average()):F3}");
        Assert.InRange(Math.Exp(errors.Average()), 0.9, 1.25);
    }

    [Theory]
    [InlineData(1, 1100)]
    [InlineData(4, 1160)]
    [InlineData(20, 1250)]
    public void Supply_that_was_only_just_enough_raises_the_forecast_a_little(int tightWeeks, double most)
    {
        DemandHistory tight = new(Steady(1000, 6 + tightWeeks)) { Limited = LastOf(6 + tightWeeks, tightWeeks) };

        Assert.InRange(Next(tight), 1020, most);
    }

    [Fact]
    public void Those_who_come_back_are_counted_once()
    {
        // 1,000 new people a week and 600 doses, so the queue grows by 400 a week.
        DemandHistory queue = new(Steady(600, 4)) { TurnedAway = [400, 800, 1200, 1600], ReturnShare = 1 };

        Assert.Equal(1600, Forecast(queue).Returning);
        Assert.Equal(2600, Next(queue), 1.0);
        Assert.Equal(5600, Forecast(queue).Over(4).Quantile(0.5), 1.0);
    }

    [Fact]
    public void A_region_with_no_doses_moves_as_the_others_do()
    {
        DemandHistory other = new([.. Steady(1000, 6), 1200, 1440, 1728]);
        DemandHistory dry = new([.. Steady(1000, 6), 0, 0, 0]) { Limited = LastOf(9, 3) };

        var forecasts = DemandForecast.Of([dry, other, other, other], PeriodLength.Week);

        Assert.InRange(forecasts[0].In(0).Quantile(0.5) / forecasts[1].In(0).Quantile(0.5), 0.9, 1.1);
    }

    [Fact]
    public void A_region_that_has_never_had_doses_is_like_the_others_per_head()
    {
        DemandHistory other = new(Steady(1000, 8)) { People = 100_000 };
        DemandHistory never = new(Steady(0, 8)) { Limited = LastOf(8, 8), People = 300_000 };

        Assert.Equal(3000, Next(never, other), 1.0);
        Assert.Equal(1000, Next(never with { People = null }, other), 1.0);
        Assert.Equal(700, Next(never with { Expected = 700 }, other), 1.0);
    }

    [Fact]
    public void A_late_starter_is_doubted_but_never_written_off()
    {
        DemandHistory other = new(Steady(1000, 8));

        Assert.InRange(Next(new(Steady(0, 8)), other), 5, 100);
        Assert.InRange(Next(new([.. Steady(0, 7), 800]), other), 760, 840);
    }

    [Fact]
    public void The_studys_figure_rules_until_there_are_counts()
    {
        var unseen = Forecast(new([]) { Expected = 500 }).Over(4);

        Assert.Equal(2000, unseen.Quantile(0.5), 1e-6);
        Assert.InRange(unseen.Quantile(0.9), 4000, 8000);
        Assert.Equal(500, Next(new([Missing, Missing]) { Expected = 500 }), 1e-6);
        Assert.InRange(Next(new([2000]) { Expected = 500 }), 1850, 1990);
        Assert.InRange(Next(new(Steady(2000, 5)) { Expected = 500 }), 1980, 2020);
    }

    [Fact]
    public void Nobody_is_served_twice()
    {
        var forecast = Forecast(new(Steady(1000, 6)) { People = 7500 });

        Assert.Equal(1500, forecast.Over(4).Quantile(0.9));
        Assert.Equal(500, forecast.In(1).Quantile(0.5), 1e-6);
        Assert.Equal(0, forecast.In(2).Quantile(0.5), 1e-6);
        Assert.Equal(0, Forecast(new([1000]) { People = 900 }).In(0).Quantile(0.9));
    }

    [Fact]
    public void A_holiday_or_a_missed_report_is_soon_forgotten()
    {
        Assert.InRange(Next(new([.. Steady(1000, 8), 400])), 450, 800);
        Assert.InRange(Next(new([.. Steady(1000, 8), 400, 1000])), 900, 1150);
        Assert.Equal(1000, Next(new([.. Steady(1000, 8), 0])), 1.0);
        Assert.InRange(Next(new([.. Steady(1000, 8), .. Steady(0, 6)])), 0, 10);
    }

    [Fact]
    public void Counts_that_are_not_in_widen_the_range_and_leave_its_middle()
    {
        var (fresh, stale) = (Forecast(new(Steady(1000, 8))), Forecast(new([.. Steady(1000, 8), Missing, Missing])));

        Assert.Equal(1000, stale.In(0).Quantile(0.5), 1e-6);
        Assert.InRange(stale.In(0).Quantile(0.9), fresh.In(1).Quantile(0.9), fresh.In(2).Quantile(0.9));
    }

    [Fact]
    public void Days_keep_their_weekly_pattern()
    {
        double[] week = [1000, 1200, 1200, 1100, 900, 400, 0];
        double[] days = [.. Enumerable.Range(0, 33).Select(day => week[day % 7])];

        var forecast = DemandForecast.Of([new(days)], PeriodLength.Day)[0];

        Assert.All(Enumerable.Range(0, 9), day =>
            Assert.Equal(week[(33 + day) % 7], forecast.In(day).Quantile(0.5), 5.0)
        );
        Assert.Equal(300, DemandForecast.Of([new([300])], PeriodLength.Day)[0].In(0).Quantile(0.5), 1e-6);
    }

    [Fact]
    public void A_day_without_doses_is_filled_in_from_the_rest_of_its_week()
    {
        DemandHistory days = new([.. Steady(100, 18), 0, 0, 0]) { Limited = LastOf(21, 3) };

        Assert.Equal(700, DemandForecast.Of([days], PeriodLength.Day)[0].Over(7).Quantile(0.5), 1e-6);
    }

    [Theory]
    [InlineData(0, 0, 0.06)]
    [InlineData(0.1, 0.08, 0.14)]
    [InlineData(0.3, 0.24, 0.36)]
    public void The_noise_of_a_random_walk_is_recovered(double noise, double least, double most)
    {
        Random random = new(2);
        DemandHistory Walk()
        {
            var mean = 1e5;
            return new([.. Steady(0, 16).Select(_ => Math.Round(mean *= Math.Exp(Normal.Sample(random, 0, noise))))]);
        }

        Assert.InRange(Enumerable.Range(0, 200).Average(_ => Forecast(Walk()).StepSd), least, most);
    }

    [Fact]
    public void Any_history_gives_an_ordered_finite_range_whatever_the_order_of_groups()
    {
        Random random = new(3);
        double[] counts = [0, 0, 1, 7, 300, 1e5, 1e10, Missing];
        for (var run = 0; run < 300; run++)
        {
            var (period, length) = ((PeriodLength)(run % 3), random.Next(40));
            double? Maybe() => random.GetItems(counts, 1)[0] is var count and >= 0 ? count : null;
            DemandHistory Any() =>
                new(random.GetItems(counts, length))
                {
                    TurnedAway = random.Next(2) == 0 ? null : random.GetItems(counts, length),
                    Limited = random.Next(2) == 0 ? null : random.GetItems([true, false], length),
                    ReturnShare = random.Next(3) / 2.0,
                    People = Maybe(),
                    Expected = Maybe(),
                };
            DemandHistory[] groups = [.. Enumerable.Range(0, 1 + random.Next(6)).Select(_ => Any())];

            var forecasts = DemandForecast.Of(groups, period);
            var reversed = DemandForecast.Of([.. Enumerable.Reverse(groups)], period);

            Assert.Equal(forecasts.Select(each => each.Over(4)), reversed.Reverse().Select(each => each.Over(4)));
            foreach (var demand in forecasts.SelectMany(each => new[] { each.In(0), each.In(60), each.Over(4) }))
            {
                Assert.InRange(demand.Quantile(0.5), demand.Quantile(0.1), demand.Quantile(0.9));
                Assert.InRange(demand.Quantile(0.9), 0, 1e20);
                Assert.InRange(demand.ExpectedUse(100), 0, 100);
            }
        }
    }

    [Theory]
    [InlineData(0, 1, double.PositiveInfinity, 3)]
    [InlineData(1000, 0.4, double.PositiveInfinity, 1200)]
    [InlineData(1000, 0.4, 1100, double.PositiveInfinity)]
    [InlineData(40, 0.7, double.PositiveInfinity, double.PositiveInfinity)]
    public void Expected_use_agrees_with_the_quantiles(double median, double spread, double ceiling, double doses)
    {
        DemandDistribution demand = new(median, spread, ceiling);
        var quantiles = Enumerable.Range(0, 20_000).Select(each => demand.Quantile((each + 0.5) / 20_000)).ToList();

        Assert.Equal(1, demand.ExpectedUse(doses) / quantiles.Average(each => Math.Min(each, doses)), 1e-3);
    }

    private static double[] Steady(double doses, int periods) => [.. Enumerable.Repeat(doses, periods)];

    private static bool[] LastOf(int periods, int last) =>
        [.. Enumerable.Range(0, periods).Select(period => period >= periods - last)];

    private static GroupForecast Forecast(DemandHistory group, params DemandHistory[] others) =>
        DemandForecast.Of([group, .. others], PeriodLength.Week)[0];

    private static double Next(DemandHistory group, params DemandHistory[] others) =>
        Forecast(group, others).In(0).Quantile(0.5);
}
