namespace VaxPlan.UnitTests.Studies;

public class HintTests
{
    [Theory]
    [InlineData("outage_median_days: 60")]
    [InlineData("outage_mean_weeks: 8")]
    [InlineData("outage_se_days: 8")]
    [InlineData("outage_max_days: 90")]
    [InlineData("ramp_weeks: 4")]
    [InlineData("daily_doses: 300")]
    [InlineData("doses: 300")]
    [InlineData("min_risk: 0.1")]
    [InlineData("stockpile_days: 30")]
    [InlineData("capacity: 5000")]
    [InlineData("outage_distribution: normal")]
    [InlineData("ramp_days: {distribution: normal, meanlog: 4.8, sdlog: 0.4}")]
    [InlineData("ramp_days: {distribution: gamma, log_mean: 4.8, log_sd: 0.4}")]
    [InlineData("ramp_days: {distribution: lognormal, mu: 4.8, sigma: 0.4}")]
    [InlineData("ramp_days: {distribution: lognormal, meanlog10: 2, sdlog2: 0.4}")]
    [InlineData("ramp_days: {distribution: normal, mean: 50, se: 5}")]
    [InlineData("ramp_days: {distribution: normal, mean: 50, cv: 0.1}")]
    [InlineData("ramp_days: {distribution: pert, min: 1, mid: 2, max: 5}")]
    [InlineData("ramp_days: {distribution: triangular, min: 1, mean: 2, max: 5}")]
    [InlineData("ramp_days: {distribution: inverse_gamma, shape: 3, scale: 2}")]
    [InlineData("ramp_days: {distribution: logitnormal, mean: 1, sd: 2}")]
    [InlineData("ramp_days: {distribution: log_triangular, min: 1, mode: 2, max: 5}")]
    public void A_name_with_another_meaning_is_never_offered(string line) =>
        Assert.DoesNotContain("Did you mean", Given.Refusal(Given.Stockpile(line)));

    [Theory]
    [InlineData("covreage: 0.5", "coverage")]
    [InlineData("Daily Peeple: 5", "daily_people")]
    [InlineData("maxrisk: 0.1", "max_risk")]
    [InlineData("mean_outage_days: 60", "outage_mean_days")]
    [InlineData("ramp_exp: 2", "ramp_exponent")]
    [InlineData("ramp_days: {dist: uniform, min: 1, max: 2}", "distribution")]
    [InlineData("ramp_days: {distribution: log-normal, mean: 1, sd: 2}", "lognormal")]
    [InlineData("ramp_days: {distribution: lognormal, mean_log: 1, sdlog: 2}", "meanlog")]
    [InlineData("ramp_days: {distribution: lognormal, medain: 1, p95: 2}", "median")]
    [InlineData("ramp_days: {distribution: uniform, mni: 1, max: 2}", "min")]
    public void A_slip_of_the_fingers_gets_its_name(string line, string meant) =>
        Assert.Contains($"Did you mean {meant}?", Given.Refusal(Given.Stockpile(line)));

    [Fact]
    public void A_heading_in_another_unit_is_refused_with_a_caution_and_no_offer()
    {
        var refusal = Given.Refusal(
            Given.Stockpile() + "cases: a.csv",
            "coverage,outage_mean_weeks\n0.5,8"u8.ToArray()
        );
        Assert.Contains("may mean something else", refusal);
        Assert.DoesNotContain("Did you mean", refusal);
    }

    [Fact]
    public void A_parameter_of_another_program_gets_the_forms_that_exist() =>
        Assert.Contains(
            "mu is not a parameter of lognormal. The lognormal distribution needs mean and sd, or meanlog and sdlog",
            Given.Refusal(Given.Stockpile("ramp_days: {distribution: lognormal, mu: 4.8, sigma: 0.4}"))
        );
}
