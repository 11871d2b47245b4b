using System.Net.NetworkInformation;

namespace VaxPlan.IntegrationTests.Ui;

[Quick]
public sealed class UiAccessTests(SharedLocalUi local) : IClassFixture<SharedLocalUi>
{
    private LocalUi Ui => local.Ui;

    [Theory]
    [InlineData("GET", "/v1/studies")]
    [InlineData("POST", "/v1/studies")]
    [InlineData("GET", "/V1/models")]
    [InlineData("GET", "/v1/nothing")]
    [InlineData("GET", "/app/examples")]
    [InlineData("POST", "/app/calculate")]
    [InlineData("POST", "/app/ticket?address=/v1/studies")]
    [InlineData("GET", "/app/studies/01900000-0000-7000-8000-000000000000/rows")]
    public async Task Only_the_token_in_its_header_admits_a_request(string method, string path)
    {
        Assert.Equal(401, await StatusAsync(method, path));
        Assert.Equal(401, await StatusAsync(method, path, ("Authorization", $"Bearer {Ui.Token[..^1]}")));
        Assert.Equal(401, await StatusAsync(method, path, ("Cookie", $"vaxplan={Ui.Token}")));
        Assert.NotEqual(401, await StatusAsync(method, path, Bearer));
    }

    [Theory]
    [InlineData("Host", "planner.example:PORT", 403)]
    [InlineData("Host", "localhost.example:PORT", 403)]
    [InlineData("Host", "127.0.0.1", 403)]
    [InlineData("Host", "localhost:PORT", 200)]
    [InlineData("Origin", "http://planner.example", 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403)]
    [InlineData("Origin", "https://127.0.0.1:PORT", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Origin", "http://127.0.0.1:PORT", 200)]
    public async Task Another_site_is_refused_even_with_the_token(string header, string value, int expected)
    {
        var sent = (header, value.Replace("PORT", $"{new Uri(Ui.Url).Port}"));
        Assert.Equal(expected, await StatusAsync("GET", "/", Bearer, sent));
        Assert.Equal(expected, await StatusAsync("GET", "/v1/studies", Bearer, sent));
    }

    [Fact]
    public async Task A_ticket_is_good_for_one_reading_of_one_path()
    {
        async Task<string> TicketedAsync(string address) =>
            (string)(await Ui.Api.PostAsync($"/app/ticket?address={Uri.EscapeDataString(address)}"))["address"]!;

        var listing = await TicketedAsync("/v1/studies?limit=1");
        Assert.Equal(200, await StatusAsync("GET", listing));
        Assert.Equal(401, await StatusAsync("GET", listing));
        Assert.Equal(401, await StatusAsync("POST", await TicketedAsync("/v1/studies")));
        Assert.Equal(401, await StatusAsync("GET", (await TicketedAsync("/v1/models")).Replace("models", "studies")));
    }

    [Fact]
    public async Task The_link_sets_no_cookie_and_is_told_to_no_other_site()
    {
        using var page = await Ui.Api.Http.GetAsync(Ui.Link);
        Assert.False(page.Headers.Contains("Set-Cookie"));
        Assert.Equal("same-origin", page.Headers.GetValues("Referrer-Policy").Single());
    }

    [Fact]
    public async Task No_setting_of_the_framework_opens_another_port_and_the_browser_gets_the_token_in_private()
    {
        using var scratch = new Scratch();
        var opener = scratch.Write("xdg-open", $"#!/bin/sh\necho \"$@\" > {scratch.PathOf("arguments")}\n");
        await Child.RunAsync(["chmod", "+x", opener]);
        var unwanted = Scratch.FreePort();
        Dictionary<string, string> environment = new()
        {
            ["PATH"] = $"{scratch.Folder}:{Environment.GetEnvironmentVariable("PATH")}",
            ["HOME"] = scratch.Folder,
            ["ASPNETCORE_URLS"] = $"http://127.0.0.1:{unwanted}",
            ["ASPNETCORE_PREFERHOSTINGURLS"] = "true",
            ["Kestrel__Endpoints__Other__Url"] = $"http://127.0.0.1:{unwanted}",
        };
        using var ui = await LocalUi.WhenReadyAsync(new([.. Child.Dotnet("Cli"), "ui"], environment));

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.DoesNotContain(listeners, listener => listener.Port == unwanted);
        var ours = Assert.Single(listeners, listener => listener.Port == new Uri(ui.Url).Port);
        Assert.Equal(IPAddress.Loopback, ours.Address);
        Assert.NotEqual(Ui.Token, ui.Token);
        Assert.Equal("700\n", await Child.RunAsync(["stat", "-c", "%a", scratch.PathOf("vaxplan-studies")]));

        await Eventually.HoldsAsync(() => new FileInfo(scratch.PathOf("arguments")) is { Exists: true, Length: > 0 });
        var doorway = File.ReadAllText(scratch.PathOf("arguments")).Trim();
        Assert.DoesNotContain(ui.Token, doorway);
        Assert.Equal("600\n", await Child.RunAsync(["stat", "-c", "%a", doorway]));
        Assert.Contains($"url={ui.Link}", File.ReadAllText(doorway));
        await ui.Api.GetAsync("/app/session");
        await Eventually.HoldsAsync(() => !File.Exists(doorway));
    }

    private (string, string) Bearer => ("Authorization", $"Bearer {Ui.Token}");

    private async Task<int> StatusAsync(string method, string path, params (string Name, string Value)[] headers)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false });
        using var request = new HttpRequestMessage(new(method), $"{Ui.Url}{path}");
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var reply = await http.SendAsync(request);
        return (int)reply.StatusCode;
    }
}
