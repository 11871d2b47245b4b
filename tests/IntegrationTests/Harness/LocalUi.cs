namespace VaxPlan.IntegrationTests.Harness;

/// <summary>A running <c>vaxplan ui</c>. Disposing it kills it, and leaves its folder.</summary>
public sealed class LocalUi : IDisposable
{
    private LocalUi(Child process)
    {
        Process = process;
        Link = process.Output.Trim();
        Url = new Uri(Link).GetLeftPart(UriPartial.Authority);
        Token = Link.Split("token=")[1];
        Api = new(Url, Token);
    }

    public Child Process { get; }

    /// <summary>As it was printed, with the token.</summary>
    public string Link { get; }

    public string Url { get; }

    public string Token { get; }

    public Client Api { get; }

    public static string[] Command(string folder, params string[] more) =>
        [.. Child.Dotnet("Cli"), "ui", "--folder", folder, "--no-browser", .. more];

    public static Task<LocalUi> StartAsync(string folder) => WhenReadyAsync(new Child(Command(folder)));

    /// <summary>For one that was started in some other way.</summary>
    public static async Task<LocalUi> WhenReadyAsync(Child process)
    {
        await Eventually.HoldsAsync(() => process.HasExited || process.Output is not "");
        Assert.False(process.HasExited, $"vaxplan ui ended at once: {process.Errors}");
        return new(process);
    }

    public void Dispose() => Process.Dispose();
}

/// <summary>One <c>vaxplan ui</c> over an empty folder, as a class fixture.</summary>
public sealed class SharedLocalUi : IAsyncLifetime
{
    public Scratch Scratch { get; } = new();

    public LocalUi Ui { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Ui = await LocalUi.StartAsync(Scratch.Folder);

    public ValueTask DisposeAsync()
    {
        Ui.Dispose();
        Scratch.Dispose();
        return ValueTask.CompletedTask;
    }
}
