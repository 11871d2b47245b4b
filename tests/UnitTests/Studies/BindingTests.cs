using System.Text;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Reports;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.UnitTests.Models;

namespace VaxPlan.UnitTests.Studies;

/// <summary>What a model gets by declaring groups, series and tables.</summary>
public class BindingTests
{
    private const string Lists = """
        model: outreach
        teams: [{name: red, load: 500}, {load: [100, 200]}]
        villages: [{need: 40}, {need: 50}, {name: far, need: 60}]
        gifts: [7, 3]
        losses: [1]

        """;

    private const string Written = """
        recalls:
          - {batch: "007", doses: 20, day: 2027-03-01}
          - {doses: 9}
        """;

    private static readonly OutreachDeclaration Outreach = OutreachDeclaration.Instance;

    [Fact]
    public void Every_list_reaches_the_model()
    {
        var study = Parse(Lists + Written);
        Assert.Equal(
            ["team1_load", "team2_load", "village1_need", "village2_need", "village3_need"],
            study.Model.Inputs.Select(input => input.Name)
        );
        Assert.Equal([430, 530], study.Column("spare"));
        Assert.Equal([100.0 / 600, 200.0 / 700], study.Column("team2_share"));
    }

    [Fact]
    public void A_stored_study_keeps_every_list()
    {
        var stored = StudyDefinition.Write(Parse(Lists + Written));
        Assert.Contains("""{"batch":"007","doses":20,"day":"2027-03-01"},{"doses":9}""", stored);
        Assert.Equal(stored, StudyDefinition.Write(Parse(stored)));
        Assert.Equal([430, 530], Parse(stored).Column("spare"));
    }

    [Theory]
    [InlineData("recalls: r.csv", "batch,doses,day\n007,20,2027-03-01\n,9,\n")]
    [InlineData("recalls: {file: r.csv, use: {batch: Lot, doses: N, day: On}}", "Lot;N;On\n007;20;01.03.2027\n;9;\n")]
    [InlineData("recalls: {file: r.csv, incomplete: skip}", "batch,doses,day\n007,20,2027-03-01\nB,,\n,9,\n")]
    public void A_table_from_a_file_is_the_same_as_one_that_is_written(string key, string file) =>
        Assert.Equal(
            StudyDefinition.Write(Parse(Lists + Written)),
            StudyDefinition.Write(Parse(Lists + key, ("recalls", file)))
        );

    [Theory]
    [InlineData("recalls: [{batch: A}]", "recalls[0].doses is missing")]
    [InlineData("recalls: [{doses: 1}, {doses: -1}]", "recalls[1].doses is '-1' but must be")]
    [InlineData("recalls: [{doses: 1, day: 1/3/27}]", "recalls[0].day is '1/3/27' but must be a date with its year")]
    [InlineData("recalls: [{doses: 1, label: A}]", "recalls[0].label is not a known name")]
    [InlineData("recalls: [{doses: [1, 2]}]", "a row holds one value of each input. Give one")]
    [InlineData("inputs: {recalls: r.csv}", "inputs.recalls is no input. Move it out of `inputs`")]
    [InlineData("inputs: {team3_load: 1}", "is for team 3, but `teams` lists 2")]
    public void A_mistake_names_its_place_and_its_cure(string table, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Parse(Lists + table)).Message);

    [Fact]
    public void A_gap_in_a_file_names_its_row()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Parse(Lists + "recalls: r.csv", ("recalls", "batch,doses\nA,1\nB,\n"))
        );
        Assert.Contains("recalls row 3 (doses) is missing", refusal.Message);
    }

    [Fact]
    public void Series_share_the_calendar_of_the_first_dated_log()
    {
        var study = Parse(
            Lists
                .Replace("[7, 3]", "{file: g.csv, column: n, date: day}")
                .Replace("[1]", "{file: l.csv, column: n, date: day}"),
            ("gifts", "day,n\n2027-01-04,7\n2027-01-11,3\n"),
            ("losses", "day,n\n2027-01-12,1\n")
        );
        Assert.Equal([0, 1], study.Model.Binding.ValuesOf(OutreachDeclaration.Losses));
    }

    [Fact]
    public void The_starter_runs_and_shows_the_table()
    {
        var starter = StarterStudy.Write(Outreach);
        Assert.Equal([-100], Parse(starter).Column("spare"));
        Assert.Equal(
            [-120],
            Parse(starter.Replace("# recalls:", "recalls:").Replace("#   - {", "  - {")).Column("spare")
        );
    }

    [Fact]
    public void The_catalogue_and_the_report_have_every_list()
    {
        var view = Catalogue.View(Outreach.Example);
        Assert.Equal(["teams", "villages"], view.Groups.Select(group => group.Key));
        Assert.Equal(["batch", "doses", "day"], view.Tables.Single().Columns.Select(column => column.Name));
        Assert.Equal(3 * 4, Catalogue.Sizes(Outreach).Count());

        var report = Sections.Inputs(Parse(Lists + Written)).ToString();
        Assert.All(["red", "far", "Number of gifts", "Number of losses", "007", "2027-03-01"], text =>
            Assert.Contains(text, report)
        );
    }

    private static Study Parse(string text, params (string Key, string Text)[] files) =>
        StudyParser.Parse(
            StudyDocument.Read(Encoding.UTF8.GetBytes(text), Limits.Default),
            Limits.Default,
            new TableFiles(
                files.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Text)),
                Limits.Default
            ),
            models: [Outreach]
        );
}
