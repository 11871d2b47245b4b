using System.Text.RegularExpressions;

namespace VaxPlan.IntegrationTests.Cli;

public sealed class LocalCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Run_prints_the_required_stockpiles() =>
        Assert.Matches(
            @"(?s)Required stockpile.*optimistic .* 2,175,000 .*pessimistic .* 8,750,000.*Coverage matters most",
            await Local.RunAsync(["run", "examples/hpv-stockpile.yaml", "--full"])
        );

    [Fact]
    public async Task The_manual_on_analysis_quotes_what_the_commands_print()
    {
        var printed =
            await Local.RunAsync(["analyze", "examples/hpv-uncertain.yaml", "--condition", "shortage_probability>0.1"])
            + await Local.RunAsync(["analyze", "examples/influenza-national.yaml"]);
        var quoted = Repository
            .Read("docs/analysis.md")
            .Split("```")
            .Where((block, i) => i % 2 == 1 && block[0] == '\n')
            .SelectMany(block => block.Trim('\n').Split('\n'))
            .ToList();

        // The manual may leave some of a table's columns out.
        Assert.NotEmpty(quoted);
        Assert.All(quoted, line =>
            Assert.Matches(
                string.Join(
                    ".*",
                    line.Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .Select(Regex.Escape)
                ),
                printed
            )
        );
    }

    [Theory]
    [InlineData("stockpile")]
    [InlineData("allocation")]
    public async Task A_new_study_checks_and_runs_as_it_is(string model)
    {
        var study = scratch.Write("study.yaml", await Local.RunAsync(["new", model]));
        Assert.Contains("1 scenario.", await Local.RunAsync(["check", study]));
        var answer = JsonNode.Parse(await Local.RunAsync(["run", study, "--json"]))!.AsObject();
        Assert.Equal(
            (1, 0, true),
            ((int)answer["scenarios"]!, (int)answer["invalid"]!, answer.ContainsKey("sensitivity"))
        );
    }

    [Theory]
    [InlineData("run missing.yaml", "does not exist")]
    [InlineData("run README.md", "study")]
    [InlineData("rnu examples/regions.yaml", "Did you mean run?")]
    [InlineData("run examples/regions.yaml --threads 0", "--threads")]
    [InlineData("run examples/regions.yaml --out rows.pdf", "not a format")]
    [InlineData("run examples/regions.yaml --out examples/regions.csv", "would overwrite")]
    [InlineData("run examples/regions.yaml --out no/such/rows.csv", "does not exist")]
    [InlineData("new stokpile", "Did you mean stockpile?")]
    [InlineData("analyze 01a2934b", "nor a whole id")]
    [InlineData("analyze examples/regions.yaml --where high_uptake", "like low_fill_rate>0.1")]
    [InlineData("list", "VAXPLAN_URL")]
    public async Task Bad_input_is_status_2_with_its_cure_on_standard_error(string arguments, string cure)
    {
        using var cli = await Local.Start(arguments.Split(' ')).ExitAsync();
        Assert.Equal((2, ""), (cli.ExitCode, cli.Output));
        Assert.Contains(cure, cli.Errors);
    }

    [Fact]
    public async Task An_interrupt_leaves_no_half_written_file_and_the_old_one_whole()
    {
        var study = scratch.Write("study.yaml", Local.Example("hpv-million").Replace("step: 50000", "count: 10000"));
        var rows = scratch.Write("rows.csv", "old");

        // A test run in the background inherits an ignored SIGINT, which a terminal's process never does.
        using var cli = new Child([
            "perl",
            "-e",
            "$SIG{INT} = 'DEFAULT'; exec @ARGV",
            .. Child.Dotnet("Cli"),
            "run",
            study,
            "--out",
            rows,
        ]);
        await Eventually.HoldsAsync(() =>
            Task.FromResult(new DirectoryInfo(scratch.Folder).GetFiles().Any(file => file.Length > 1_000_000))
        );
        await cli.SignalAsync("INT");
        Assert.Equal(1, (await cli.ExitAsync()).ExitCode);
        Assert.Equal([rows, study], Directory.GetFiles(scratch.Folder).Order());
        Assert.Equal("old", File.ReadAllText(rows));
    }
}
