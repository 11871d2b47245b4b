using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace VaxPlan.IntegrationTests.Operations;

internal static class LoopbackServer
{
    /// <summary>Answers every request on a free port, which the result's <c>Urls</c> gives.</summary>
    public static async Task<WebApplication> StartAsync(HttpProtocols protocols, RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
                kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = protocols)
            );
        var server = builder.Build();
        server.Run(answer);
        await server.StartAsync();
        return server;
    }
}
