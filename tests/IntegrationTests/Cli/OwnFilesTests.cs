namespace VaxPlan.IntegrationTests.Cli;

/// <summary>No output replaces a file of the study, or the other output, by whatever name it is reached.</summary>
public sealed class OwnFilesTests : IDisposable
{
    private const string Study = """
        {"model": "allocation", "inputs": {"high_demand": 3, "low_demand": 4, "target_high_fill": 0.9},
         "cases": "cases.csv"}
        """;
    private const string Cases = "label,doses\nNorth,5\n";

    private readonly Scratch scratch = new();

    public OwnFilesTests()
    {
        Directory.CreateDirectory(scratch.PathOf("real/inner"));
        scratch.Write("real/study.json", Study);
        scratch.Write("real/cases.csv", Cases);
        Directory.CreateSymbolicLink(scratch.PathOf("linked"), "real");
        Directory.CreateSymbolicLink(scratch.PathOf("deep"), "real/inner");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("vaxplan run real/study.json --out linked/cases.csv")]
    [InlineData("vaxplan run linked/study.json --out real/cases.csv")]
    [InlineData("vaxplan run linked/study.json -o real/inner/../study.json")]
    [InlineData("vaxplan submit real/study.json --out linked/cases.csv")]
    [InlineData("vaxplan run real/study.json --plan linked/cases.csv")]
    [InlineData("ln real/cases.csv hard.csv; vaxplan run real/study.json --out hard.csv")]
    [InlineData("ln -s linked/cases.csv page.html; vaxplan analyze real/study.json --report page.html")]
    [InlineData("ln -s ../cases.csv real/inner/up.csv; vaxplan run real/study.json --out deep/up.csv")]
    [InlineData("ln -s deep/../cases.csv up.csv; vaxplan run real/study.json --out up.csv")]
    [InlineData("cd real; vaxplan run - --out ../linked/cases.csv < study.json")]
    [InlineData("cd real; vaxplan run - --out study.json < study.json")]
    [InlineData("cd real; cat study.json | vaxplan run - --out study.json")]
    public async Task An_output_that_leads_to_a_file_of_the_study_is_refused(string script)
    {
        using var shell = await RunAsync(script);
        Assert.Contains("would overwrite one of the study's own files", shell.Errors);
        Assert.Equal(2, shell.ExitCode);
        AssertUntouched();
    }

    [Theory]
    [InlineData("ln -s linked/page.html rows.csv")]
    [InlineData("echo old > rows.csv; ln rows.csv real/page.html")]
    public async Task The_rows_and_the_report_cannot_share_a_file(string links)
    {
        using var shell = await RunAsync(
            $"{links}; vaxplan run real/study.json --out rows.csv --report real/page.html"
        );
        Assert.Contains("the same file as --out", shell.Errors);
        Assert.Equal(2, shell.ExitCode);
        AssertUntouched();
    }

    [Fact]
    public async Task Another_letter_case_is_refused_just_where_it_names_the_same_file()
    {
        var ignoresCase = File.Exists(scratch.PathOf("real/CASES.csv"));
        using var shell = await RunAsync("vaxplan run real/study.json --out real/CASES.csv");
        Assert.Equal(ignoresCase ? 2 : 0, shell.ExitCode);
        AssertUntouched();
    }

    [Theory]
    [InlineData("cp -p real/cases.csv rows.csv", "rows.csv", "rows.csv")]
    [InlineData("ln -s ../rows.csv real/inner/up.csv", "deep/up.csv", "real/rows.csv")]
    public async Task A_copy_is_replaced_and_a_link_is_written_through(string setUp, string named, string written)
    {
        using var shell = await RunAsync($"{setUp}; vaxplan run real/study.json --out {named}");
        Assert.Equal(0, shell.ExitCode);
        Assert.StartsWith("scenario,label,doses", File.ReadAllText(scratch.PathOf(written)));
        AssertUntouched();
    }

    // No API is named, so `submit` would fail in another way if it got as far as asking one.
    [Theory]
    [InlineData("submit real/study.json --plan plan.parquet", "--plan asks for 'parquet'")]
    [InlineData("submit real/study.json --memo memo.pdf", "--memo writes a web page")]
    [InlineData("analyze real/study.json --plan plan", "--plan has no extension")]
    [InlineData("run real/study.json --memo nowhere/memo.html", "which does not exist")]
    [InlineData("run real/study.json --plan $(printf %0300d 1).csv", "--plan has a name of over 255 bytes")]
    [InlineData("run real/study.json --report a.html --memo a.html", "--memo is the same file as --report")]
    [InlineData("run real/study.json --plan a.csv --no-recommendation", "leaves out what --plan and --memo write")]
    public async Task A_plan_or_a_memo_that_cannot_be_written_is_refused_first(string command, string refusal)
    {
        using var shell = await RunAsync($"vaxplan {command}");
        Assert.Contains(refusal, shell.Errors);
        Assert.Equal(2, shell.ExitCode);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public async Task Links_in_a_circle_are_bad_input()
    {
        using var shell = await RunAsync("ln -s a.csv b.csv; ln -s b.csv a.csv; vaxplan run real/study.json -o a.csv");
        Assert.Contains("--out leads through links that never end", shell.Errors);
        Assert.Equal(2, shell.ExitCode);
    }

    private Task<Child> RunAsync(string script) =>
        new Child(
            ["sh", "-ec", $"vaxplan() {{ dotnet \"$CLI\" \"$@\"; }}; {script}"],
            [new("CLI", Child.Dotnet("Cli")[^1])],
            scratch.Folder
        ).ExitAsync();

    private void AssertUntouched()
    {
        Assert.Equal(Study, File.ReadAllText(scratch.PathOf("real/study.json")));
        Assert.Equal(Cases, File.ReadAllText(scratch.PathOf("real/cases.csv")));
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*.part", SearchOption.AllDirectories));
    }
}
