using Microsoft.Playwright;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>
/// A fresh tab on the pages of <c>vaxplan ui</c>, for the tests that need no servers. It must end with no complaint.
/// </summary>
[Collection(Name)]
public abstract class LocalPages(SharedLocalUi local, BrowserRig browser) : IAsyncLifetime
{
    public const string Name = "local pages";

    protected IPage Page { get; private set; } = null!;

    protected Client Api => local.Ui.Api;

    protected List<string> Complaints => browser.Complaints;

    public async ValueTask InitializeAsync()
    {
        Page = await browser.OpenAsync(local.Ui.Link);
        await Assertions.Expect(Page.Locator("h1")).ToHaveTextAsync("Studies");
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(browser.Complaints);
        GC.SuppressFinalize(this);
    }

    /// <param name="address">What follows the # of a link.</param>
    protected Task GoAsync(string address) => Page.GotoAsync($"{local.Ui.Url}/#{address}");

    protected async Task<Guid> OpenAsync(string study)
    {
        var id = await Api.CompleteAsync(study);
        await GoAsync($"/studies/{id}");
        await Assertions.Expect(Page.Locator(".status")).ToBeVisibleAsync();
        await BrowserRig.SettleAsync(Page);
        return id;
    }
}

[CollectionDefinition(LocalPages.Name)]
public sealed class LocalPagesUsers : ICollectionFixture<SharedLocalUi>, ICollectionFixture<BrowserRig>;
