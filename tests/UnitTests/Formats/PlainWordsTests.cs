using System.Text.RegularExpressions;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Calculators;
using VaxPlan.Formats.Plans;
using VaxPlan.Formats.Reports;
using VaxPlan.Models;

namespace VaxPlan.UnitTests.Formats;

/// <summary>People read titles. A code name is shown only as code.</summary>
public class PlainWordsTests
{
    private const string Uncertain = "coverage: {distribution: uniform, min: 0.5, max: 1}";

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("examples"), "*.yaml")
                .Select(file => Path.GetFileNameWithoutExtension(file)),
        ];

    public static TheoryData<string> ModelNames => [.. ModelCatalogue.All.Select(model => model.Name)];

    /// <summary>What no example has: the other designs, impossible scenarios, and goals that cannot be met.</summary>
    public static TheoryData<string> OtherStudies =>
        [
            Given.Stockpile(),
            Given.Stockpile("capacity_ratio: 0.5"),
            Given.Stockpile("capacity_ratio: [0.5, 1, 2]", "ramp_days: [1, 2, 3]", "outage_mean_days: [0, 9]"),
            .. new[] { "morris", "one_at_a_time", "saltelli", "latin_hypercube" }.Select(design =>
                Given.Stockpile(
                    Uncertain,
                    "capacity_ratio: 0.9",
                    "max_risk: 0.1",
                    "ramp_days: {distribution: log_uniform, min: 9, max: 90}",
                    "outage_distribution: {distribution: choice, values: [truncated_normal, gamma]}"
                ) + $"sampling: {{design: {design}, samples: 20}}"
            ),
            Given.Stockpile(Uncertain, "max_risk: {distribution: uniform, min: 0.1, max: 0.2}")
                + "sampling: {samples: 16}",
            Given.Allocation("reserve: [10, 101]", "mechanism: [partitioned, theft_nesting]"),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task No_example_s_report_has_a_code_name_in_its_prose(string name)
    {
        // The words do not depend on the size of the sample, and the time does.
        var text = Regex.Replace(Repository.Read($"examples/{name}.yaml"), @"samples: \d+", "samples: 16");
        await AssertPlainAsync(Given.AmongExamples(text));
    }

    [Theory]
    [MemberData(nameof(OtherStudies))]
    public Task Nor_has_that_of_a_study_with_refusals_and_problems(string text) => AssertPlainAsync(Given.Study(text));

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void Nor_has_a_calculator_or_the_meaning_of_a_field(string name)
    {
        var model = ModelCatalogue.Find(name)!.Example;
        var starter = Given.Study(StarterStudy.Write(model.Declaration));
        Assert.Empty(PlainWords.FaultsInHtml(CalculatorView.Of(starter, default).ToString()));
        Assert.Empty(model.Inputs.SelectMany(input => PlainWords.FaultsInSentence(input.Meaning)));
        Assert.Empty(model.Outputs.SelectMany(output => PlainWords.FaultsInSentence(output.Meaning)));
    }

    [Theory]
    [InlineData("<li>low_fill_rate has a median of 0.781</li>", "low_fill_rate")]
    [InlineData("<th>low_<wbr>fill</th>", "low_")]
    [InlineData("<svg aria-label=\"Mean slackness\"></svg>", "slackness")]
    [InlineData("<p><code>a_b</code> under each mechanism <code>c_d</code></p>", "mechanism")]
    [InlineData("<td>5.63e-35</td>", "5.63e-35")]
    [InlineData("<p>Hold 1,200.5 doses</p>", "1,200.5 doses")]
    [InlineData("<p>Use `where`</p>", "a backtick")]
    public void The_check_finds_each_kind_of_fault(string html, string fault) =>
        Assert.Equal([fault], PlainWords.FaultsInHtml(html));

    [Fact]
    public void What_has_to_be_typed_is_set_as_code_and_stays_text()
    {
        Assert.Equal("Give <code>a&lt;b</code> &amp; c_d", SentenceHtml.Of("Give `a<b` & c_d").ToString());
        Assert.Equal(
            "Hawai`i and Kaua`i: <code>where</code>",
            SentenceHtml.Of("Hawai`i and Kaua`i: `where`").ToString()
        );
        Assert.Equal(
            "<code>inputs.max_risk</code> needs <code>where</code>.",
            SentenceHtml.OfMessage("inputs.max_risk needs `where`.").ToString()
        );
    }

    private static async Task AssertPlainAsync(Study study)
    {
        Assert.Empty(PlainWords.FaultsInHtml(await Reported.HtmlAsync(study)));
        var memo = MemoDocument.Write(await Reported.HandoverAsync(study));
        Assert.Empty(PlainWords.FaultsInHtml(memo));
        Assert.DoesNotContain("hindsight", memo);
    }
}
