namespace VaxPlan.IntegrationTests.Operations;

public class ReadingInRTests
{
    // Far more rows than readr guesses from, of which it would see only possible ones.
    private const int Rows = 30_000;
    private const int Impossible = 12_346;

    private const string Study = """
        model: allocation
        inputs: {doses: 10, high_demand: 4, low_demand: 8, mechanism: partitioned}
        cases: cases.csv
        outputs: [low_fill_rate]
        """;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_manuals_lines_keep_a_rare_problem_and_labels_that_look_like_numbers(bool labelled)
    {
        using var scratch = new Scratch();
        List<string> lines = ["reserve,high_uptake,label"];
        for (var row = 1; row <= Rows; row++)
        {
            var reserve = row == Impossible ? 11 : 5;
            lines.Add($"{reserve},0.5,{row:D6}");
        }

        File.WriteAllLines(
            scratch.PathOf("cases.csv"),
            lines.Select(line => labelled ? line : line[..line.LastIndexOf(',')])
        );
        await Local.RunAsync(["run", scratch.Write("study.yaml", Study), "--out", scratch.PathOf("results.csv")]);

        var firstLabel = labelled ? "'000001'" : "NULL";
        var script = $"""
            options(warn = 2)
            {Manual.Block("reading-results.md", "r", "read_csv")}
            stopifnot(
              nrow(rows) == {Rows},
              identical(which(!is.na(rows$problem)), {Impossible}L),
              grepl('reserve', rows$problem[{Impossible}]),
              is.double(rows$low_fill_rate),
              identical(rows[['label']][1], {firstLabel}))
            """;
        await Child.RunAsync(
            ["Rscript", "--vanilla", scratch.Write("read.R", script)],
            [new("TZ", "UTC")],
            scratch.Folder
        );
    }
}
