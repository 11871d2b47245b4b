using System.Globalization;
using System.Text.RegularExpressions;
using VaxPlan.Models;

namespace VaxPlan.UnitTests;

public class ManualTests
{
    private static readonly string[] FoldersWithPages = ["docs", "shared", "services", "tools", "tests", "benchmarks"];

    [Fact]
    public void Every_link_leads_to_a_file_and_its_heading()
    {
        var links = Pages().SelectMany(page => LinksOf(page).Select(link => (Page: page, Link: link))).ToList();
        Assert.NotEmpty(links);
        Assert.All(links, each =>
        {
            var (file, anchor) = each.Link;
            var target = file is "" ? each.Page : Path.Combine(Path.GetDirectoryName(each.Page)!, file);
            Assert.True(Path.Exists(target));
            Assert.True(anchor is "" || AnchorsOf(target).Contains(anchor));
        });
    }

    [Fact]
    public void The_readme_leads_to_every_page_of_the_manual()
    {
        var linked = LinksOf(Repository.PathOf("README.md")).Select(link => link.File).ToList();
        Assert.All(Directory.GetFiles(Repository.PathOf("docs"), "*.md"), page =>
            Assert.Contains($"docs/{Path.GetFileName(page)}", linked)
        );
    }

    [Fact]
    public void Each_models_page_opens_with_what_it_cannot_do() =>
        Assert.All(ModelCatalogue.All, model =>
            Assert.Equal("what-it-cannot-do", AnchorsOf(Repository.PathOf($"docs/{model.Name}.md")).ElementAt(1))
        );

    [Theory]
    [InlineData("docs/stockpile.md", "required_stockpile", "finds that {0:N0} doses")]
    [InlineData("docs/allocation.md", "chosen_reserve", "a reserve of {0} under")]
    public void A_models_example_gives_the_answer_that_its_page_quotes(string page, string output, string quote)
    {
        var answer = Assert.Single(FirstStudyOn(page).Column(output));
        Assert.Contains(string.Format(CultureInfo.InvariantCulture, quote, answer), Repository.Read(page));
    }

    [Theory]
    [InlineData("README.md", 12_288)]
    [InlineData("docs/campaign.md", 384)]
    [InlineData("docs/study-file.md", 24_576)]
    public void The_study_that_a_page_opens_with_is_valid(string page, long scenarios) =>
        Assert.Equal(scenarios, FirstStudyOn(page).Scenarios);

    private static Study FirstStudyOn(string page) =>
        Given.Study(Regex.Match(Repository.Read(page), "(?s)```yaml\n(.*?)```").Groups[1].Value);

    private static IEnumerable<string> Pages() =>
        FoldersWithPages
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Append(Repository.PathOf("README.md"));

    private static IEnumerable<(string File, string Anchor)> LinksOf(string page) =>
        Regex
            .Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
            .Select(link => (link.Groups[1].Value, link.Groups[2].Value));

    // As GitHub makes them from headings.
    private static IEnumerable<string> AnchorsOf(string page) =>
        Regex
            .Matches(File.ReadAllText(page), "^#+ (.*)", RegexOptions.Multiline)
            .Select(heading => Regex.Replace(heading.Groups[1].Value, @"[^\w -]", ""))
            .Select(words => words.ToLowerInvariant().Replace(' ', '-'));
}
