using System.Text.Json.Nodes;

namespace VaxPlan.UnitTests.Tables;

public class DistributionColumnTests
{
    private const string LowAndHigh = "outage_mean_days: {distribution: lognormal, p5: Low, p95: High}";

    [Fact]
    public void Each_row_gets_its_percentiles_and_equal_ones_a_number_and_none_the_studys_value()
    {
        var study = Read("Vaccine,Low,High\nA,60,300\nB,100,120\nC,180,180\nD,,\n", LowAndHigh);
        var days = study.Column("outage_mean_days").Chunk(1024).Select(column => column.Order().ToList()).ToList();

        Assert.Equal([60, 100, 180, 60], days.Select(sorted => Math.Round(sorted[51])));
        Assert.Equal([300, 120, 180, 60], days.Select(sorted => Math.Round(sorted[972] / 5) * 5));
        Assert.Contains("is the study's 60 in cell B5", study.Note("no value"));
        Assert.StartsWith("For ", study.Note("p5 60 and p95 300"));
    }

    [Theory]
    [InlineData(
        "Low (weeks),High (weeks)\n2,10",
        "outage_mean_days: {distribution: uniform, min: B, max: C, times: 7}",
        """{"distribution":"uniform","min":14,"max":70}"""
    )]
    [InlineData(
        "Weeks,Months\n2,10",
        "outage_mean_days: {distribution: uniform, min: Weeks, max: {column: Months, times: 30}, times: 7}",
        """{"distribution":"uniform","min":14,"max":300}"""
    )]
    [InlineData(
        "Mean (%),SD (%)\n85,4",
        "coverage: {distribution: beta, mean: Mean (%), sd: SD (%)}",
        """{"distribution":"beta","mean":0.85,"sd":0.04}"""
    )]
    [InlineData(
        "Yes (%),No\n85,15",
        "coverage: {distribution: beta, alpha: Yes (%), beta: No, times: 0.01}",
        """{"distribution":"beta","alpha":85,"beta":15}"""
    )]
    [InlineData(
        "Best,Margin\n100,30",
        "ramp_days: {distribution: triangular, min: {sum: Best, less: Margin}, mode: Best, max: 365}",
        """{"distribution":"triangular","min":70,"mode":100,"max":365}"""
    )]
    [InlineData(
        "Mean,SD,Cap\n1.2 M,100000,",
        "daily_people: {distribution: normal, mean: Mean, sd: SD, max: Cap}",
        """{"distribution":"normal","mean":1200000,"sd":100000}"""
    )]
    [InlineData(
        "2019,2020,2021\n30,,50",
        "ramp_days: {distribution: observed, values: [2019, 2020, 2021]}",
        """{"distribution":"observed","values":[30,50]}"""
    )]
    [InlineData(
        "One,Other,Odds\nfixed,gamma,3",
        "outage_distribution: {distribution: choice, values: [One, Other], weights: [Odds, 1]}",
        """{"distribution":"choice","values":["fixed","gamma"],"weights":[3,1]}"""
    )]
    public void Parameters_are_read_as_any_column_is(string table, string use, string expected)
    {
        var study = Read("Vaccine," + table.Replace("\n", "\nA,"), use);
        var cell = JsonNode.Parse(StudyDefinition.Write(study))!["cases"]![0]![use.Split(':')[0]]!;
        Assert.Equal(expected, cell.ToJsonString());
    }

    [Theory]
    [InlineData("B,60,", "cases row 3 (outage_mean_days) has its p5 in cell B3, but no p95 in cell C3. Fill that in")]
    [InlineData("B,300,60", "cases row 3 (outage_mean_days.p5) is 300, above the p95 of 60. Swap them.")]
    [InlineData("B,0,60", "cases row 3 (outage_mean_days.p5) is 0, but lognormal needs a p5 above 0.")]
    [InlineData("B,soon,60", "cases cell B3 (outage_mean_days.p5) is ")]
    public void A_bad_row_is_named_once_with_its_cure(string row, string words)
    {
        var refusal = Assert.Throws<InputException>(() => Read($"Vaccine,Low,High\nA,60,300\n{row}\n", LowAndHigh));
        Assert.Single(refusal.Errors);
        Assert.Contains(words, refusal.Message);
    }

    [Theory]
    [InlineData("ramp_days: {distribution: uniform, min: Low}", "cases.use.ramp_days.max is missing")]
    [InlineData("ramp_days: {distribution: uniform, min: Low, max: Hihg}", "no column of the file. Did you mean")]
    [InlineData("ramp_days: {distribution: uniform, min: 1, max: 2}", "which is no column of the file")]
    [InlineData("ramp_days: {distribution: choice, values: Low}", "cases.use.ramp_days.values must list")]
    [InlineData("coverage: {distribution: uniform, min: Low, max: High}", "`min: {column: Low, times: 0.01}` in the")]
    [InlineData("outage_distribution: {distribution: uniform, min: Low, max: High}", "must be choice or observed")]
    public void A_bad_use_is_refused(string use, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read("Vaccine,Low,High\nA,60,90\n", use)).Message);

    [Fact]
    public void A_heading_in_other_units_is_warned_of_and_many_rows_make_few_notes()
    {
        var rows = string.Concat(Enumerable.Range(1, 40).Select(row => $"V{row},{row},{row + 9}\n"));
        var study = Read($"Vaccine,Low (weeks),High\n{rows}", LowAndHigh.Replace("Low", "Low (weeks)"));
        Assert.Contains("times: 7}` in the distribution of outage_mean_days", study.Note("taken as they stand"));
        Assert.Equal(3, study.Notes.Count(note => note.StartsWith("For ")));
        Assert.Contains("25 more", study.Note("also fitted"));
    }

    private static Study Read(string table, string use) =>
        Given.StudyWithFiles(
            $"{Given.Stockpile()}cases: {{file: t.csv, use: {{label: Vaccine, {use}}}}}",
            ("cases", table)
        );
}
