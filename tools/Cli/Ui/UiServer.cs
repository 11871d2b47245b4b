using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using VaxPlan.Cli.Ui.Access;
using VaxPlan.Cli.Ui.Folder;
using VaxPlan.Cli.Ui.Jobs;
using VaxPlan.Web;
using VaxPlan.Web.Http;
using VaxPlan.Web.Stores;

namespace VaxPlan.Cli.Ui;

/// <summary>Serves the platform's routes and pages from this process, over the studies in a folder.</summary>
internal static class UiServer
{
    // Nothing is lost with a request that is cut short, so Ctrl-C need not wait for a long download.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(1);

    public static async Task RunAsync(string path, int port, bool opensBrowser, CancellationToken cancellation)
    {
        var settings = new WebSettings(Environment.GetEnvironmentVariable);
        using var folder = StudyFolder.Open(path);
        var admission = new Admission();
        await using var app = Build(settings, folder, admission, port);
        var studies = app.Services.GetRequiredService<FolderStudies>();
        await ListenAsync(app, port, cancellation);
        studies.ResumeUnfinished();

        var link = admission.LinkTo(app.Urls.Single());
        Say.Message($"Your studies are kept in {folder.Place}");
        Say.Message("VaxPlan is at the link below, which is for you alone. Leave this running; Ctrl-C stops it.");
        Say.Result(link);
        using var browser = opensBrowser ? Browser.Open(link, admission.FirstVisit) : null;
        await app.WaitForShutdownAsync(cancellation);
        Say.Message("Stopped. Any unfinished study starts again next time.");
    }

    private static WebApplication Build(WebSettings settings, StudyFolder folder, Admission admission, int port)
    {
        // The empty builder reads no configuration, so no variable or file can make it listen anywhere else.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder
            .Logging.AddFilter((category, level) => level >= LogLevel.Error && !IsOfTheHost(category))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.AddSharedRoutes(settings);
        builder
            .Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeToStop)
            .AddRouting()
            .AddSingleton(folder)
            .AddSingleton(new LocalEngine(settings.Limits))
            .AddSingleton<FolderStudies>()
            .AddSingleton<IStudies>(services => services.GetRequiredService<FolderStudies>());

        var app = builder.Build();
        app.UseSecurityHeaders().UseProblems(FolderException.Explain).Use(admission.AdmitAsync);
        app.MapSharedRoutes();
        admission.MapRoutes(app);
        return app;
    }

    // It would put a stack trace above our own sentence about a port that is taken.
    private static bool IsOfTheHost(string? category) =>
        category?.StartsWith("Microsoft.Extensions.Hosting", StringComparison.Ordinal) == true;

    private static async Task ListenAsync(WebApplication app, int port, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            var cause = error.GetBaseException().Message.TrimEnd('.');
            throw new CommandException($"Port {port} cannot be used: {cause}. Leave out --port for a free one.");
        }
    }
}
