namespace VaxPlan.UnitTests.Models;

/// <summary>Seeded scenarios. The extreme ones go to the edges of every legal range.</summary>
internal static class Scenarios
{
    /// <summary>Set VAXPLAN_TEST_DEPTH to run each property on that many times more cases.</summary>
    public static readonly int Depth = int.Parse(Environment.GetEnvironmentVariable("VAXPLAN_TEST_DEPTH") ?? "1");

    public static List<Row> Many(int count, int seed, Func<Random, Row> make)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count * Depth).Select(_ => make(random))];
    }

    public static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    public static double LogBetween(this Random random, double low, double high) =>
        Math.Exp(random.Between(Math.Log(low), Math.Log(high)));

    public static double Pick(this Random random, params double[] values) => values[random.Next(values.Length)];

    public static Row Stockpile(Random random)
    {
        var people = random.LogBetween(1, 1e7);
        var mean = random.LogBetween(1, 1000);
        var coverage = random.Between(0.05, 1);
        var row = new Row
        {
            ["daily_people"] = people,
            ["daily_people_sd"] = people * random.LogBetween(0.003, 5),
            ["coverage"] = coverage,
            ["capacity_ratio"] = random.Between(1, 1.6),
            ["interrupted_share"] = random.Pick(1, 1, random.Between(0.2, 1)),
            ["ramp_days"] = random.Pick(0, random.LogBetween(1, 400), random.LogBetween(1, 400)),
            ["ramp_exponent"] = random.Pick(0.5, 1, 2, random.LogBetween(0.1, 10)),
            ["outage_distribution"] = random.Next(5),
            ["outage_mean_days"] = mean,
            ["outage_sd_days"] = mean * random.LogBetween(0.005, 3),
            ["max_risk"] = random.Pick(random.LogBetween(1e-6, 0.5), random.Between(0.01, 0.999)),
        };

        // A stock from three standard deviations below what is used to eight above, so that risks are of every size.
        var spread = (row["daily_people_sd"] * Math.Sqrt(mean)) + (people * row["outage_sd_days"]);
        var used = people * (mean + (row["ramp_days"] * random.Between(0, 0.5)));
        row["stockpile"] = coverage * Math.Max(0, used + (spread * random.Between(-3, 8)));
        return row;
    }

    /// <summary>The same stockpile scenario with costs of every size, none included.</summary>
    public static Row WithCosts(this Row row, Random random) =>
        row.With(
            ("price_per_dose", random.Pick(0, 1e12, random.LogBetween(0.1, 500), random.LogBetween(0.1, 500))),
            ("outages_per_year", random.Pick(0, 365, random.LogBetween(1e-3, 3), random.LogBetween(1e-3, 3))),
            ("holding_cost_rate", random.Pick(0, 2, random.LogBetween(1e-9, 1), random.Between(0.01, 0.3))),
            ("shortage_cost_per_dose", random.Pick(0, 1e12, random.LogBetween(1, 1e5), random.LogBetween(1, 1e5))),
            ("shelf_life_days", random.Pick(1e-6, 1e6, random.LogBetween(10, 2000), random.LogBetween(10, 2000)))
        );

    public static Row ExtremeStockpile(Random random)
    {
        double Positive(double max) =>
            random.Pick(
                double.Epsilon,
                max,
                random.LogBetween(1e-60, max),
                random.LogBetween(1e-9, max),
                random.LogBetween(1e-3, max),
                random.LogBetween(0.1, max)
            );
        double OrZero(double max) => random.Next(5) == 0 ? 0 : Positive(max);
        var coverage = Positive(1);
        return new()
        {
            ["doses_per_person"] = Positive(1000),
            ["daily_people"] = Positive(1e10),
            ["daily_people_sd"] = OrZero(1e10),
            ["coverage"] = coverage,
            ["capacity_ratio"] = Math.Max(coverage, random.Pick(0, 1.1, Positive(1e6))),
            ["interrupted_share"] = random.Pick(1, 1, Positive(1)),
            ["ramp_days"] = OrZero(1e6),
            ["ramp_exponent"] = Positive(1e6),
            ["outage_distribution"] = random.Next(5),
            ["outage_mean_days"] = OrZero(1e6),
            ["outage_sd_days"] = Positive(1e6),
            ["stockpile"] = OrZero(1e15),
            ["max_risk"] = random.Pick(1e-6, 0.5, Math.BitDecrement(1), random.LogBetween(1e-6, 1)),
            ["stockpile_step"] = random.Pick(1, 1, random.LogBetween(1e-6, 1e15)),
            ["price_per_dose"] = OrZero(1e12),
        };
    }

    /// <summary>Doses and demands only. Mostly supply is near demand, since elsewhere answers are 0 or 1.</summary>
    public static Row Campaign(Random random, double mostDoses)
    {
        var doses = random.Next(30) == 0 ? random.Pick(0, mostDoses) : Math.Floor(random.LogBetween(1, mostDoses));
        var near = Math.Max(0.01, doses + (Math.Sqrt(doses) * random.Between(-7, 7)));
        var total = random.Pick(
            near,
            near,
            near,
            (doses + 1) * random.LogBetween(0.2, 5),
            random.LogBetween(1e-3, 1e10)
        );
        var smallerShare = random.Pick(
            0,
            double.Epsilon,
            random.LogBetween(1e-15, 0.01),
            random.LogBetween(0.001, 0.5),
            random.Between(0, 0.5),
            random.Between(0, 0.5)
        );
        var smaller = total * smallerShare;
        var larger = total - smaller;
        var highIsSmaller = random.Next(2) == 0;
        return new()
        {
            ["doses"] = doses,
            ["high_demand"] = Math.Min(highIsSmaller ? smaller : larger, 1e10),
            ["low_demand"] = Math.Min(highIsSmaller ? larger : smaller, 1e10),
        };
    }

    /// <summary>Mostly near what a partition or theft nesting needs, where the levels change.</summary>
    public static double Reserve(Random random, Row campaign)
    {
        var doses = campaign["doses"];
        var high = campaign["high_demand"];
        var low = campaign["low_demand"];
        var beyondDoses = Math.Max(0, high + low - doses + (Math.Sqrt(doses) * random.Between(-2, 4)));
        var forTheft = beyondDoses * (high + 1) / (low + 1);
        var forPartition = high + (Math.Sqrt(high) * random.Between(-4, 4));
        var reserve = random.Pick(forPartition, forTheft, random.LogBetween(1, doses + 1), random.Between(0, doses));
        return Math.Floor(Math.Clamp(reserve, 0, doses));
    }
}
