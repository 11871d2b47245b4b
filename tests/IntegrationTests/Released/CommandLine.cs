namespace VaxPlan.IntegrationTests.Released;

/// <summary>Runs commands in a folder of small studies, and notes each one's exit status and JSON.</summary>
internal sealed class CommandLine : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Observations observations;

    public CommandLine(Observations observations)
    {
        this.observations = observations;
        scratch.Write("grid.yaml", SmallStudies.Grid);
        scratch.Write("sampled.yaml", SmallStudies.Sampled("saltelli"));
        scratch.Write("impossible.yaml", SmallStudies.PartlyImpossible);
        scratch.Write("misspelt.yaml", SmallStudies.Misspelt);
    }

    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>What the word ID in a call stands for.</summary>
    public Guid Id { get; set; }

    public string Read(string file) => File.ReadAllText(scratch.PathOf(file));

    public byte[] ReadBytes(string file) => File.ReadAllBytes(scratch.PathOf(file));

    public void Write(string file, string text) => scratch.Write(file, text);

    /// <summary>The call is what follows <c>vaxplan</c> in a shell. Gives its standard output.</summary>
    public async Task<string> RunAsync(string call, int expectedStatus = 0)
    {
        using var cli = Start(call);
        return await EndAsync(cli, call, expectedStatus);
    }

    public Child Start(string call) =>
        new(
            ["sh", "-c", $"exec \"$@\" {call.Replace("ID", $"{Id}")}", "sh", .. Child.Dotnet("Cli")],
            Environment,
            scratch.Folder
        );

    public async Task<string> EndAsync(Child cli, string call, int expectedStatus = 0)
    {
        await cli.ExitAsync();
        Assert.True(cli.ExitCode == expectedStatus, $"vaxplan {call} exited with {cli.ExitCode}: {cli.Errors}");
        observations.Add(call, $"exit {cli.ExitCode}");
        if (expectedStatus != 0)
        {
            Assert.NotEmpty(cli.Errors);
        }

        return cli.Output;
    }

    public async Task<JsonNode> JsonAsync(string call)
    {
        var reply = JsonNode.Parse(await RunAsync(call))!;
        observations.AddShape(call, reply);
        return reply;
    }

    /// <summary>For a study that is still under way.</summary>
    public async Task<JsonNode> UnfinishedAsync(string call)
    {
        var reply = JsonNode.Parse(await RunAsync(call))!;
        observations.AddMembers(call, reply);
        return reply;
    }

    public void Dispose() => scratch.Dispose();
}
