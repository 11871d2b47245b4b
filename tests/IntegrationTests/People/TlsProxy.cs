namespace VaxPlan.IntegrationTests.People;

/// <summary>
/// nginx in front of two replicas. A sign-in at the provider starts on the first and ends on the second, and all else
/// takes turns. It forwards neither the host nor the scheme, since the API must not depend on them.
/// </summary>
/// <param name="tlsFolder">Holds server.crt and server.key.</param>
public sealed class TlsProxy(string tlsFolder) : IDisposable
{
    private readonly int port = Scratch.FreePort();
    private Child? process;

    public string Url => $"https://127.0.0.1:{port}";

    public async Task StartAsync(HttpClient http, Service[] replicas)
    {
        var (first, second) = (new Uri(replicas[0].Url).Authority, new Uri(replicas[1].Url).Authority);
        var configuration = Path.Combine(tlsFolder, "nginx.conf");
        File.WriteAllText(
            configuration,
            $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
              access_log off;
              client_body_temp_path body;
              proxy_temp_path proxy;
              fastcgi_temp_path unused;
              scgi_temp_path unused;
              uwsgi_temp_path unused;
              proxy_buffering off;
              proxy_http_version 1.1;
              upstream api { server {{first}}; server {{second}}; }
              server {
                listen 127.0.0.1:{{port}} ssl;
                ssl_certificate server.crt;
                ssl_certificate_key server.key;
                add_header Replica $upstream_addr always;
                location = /app/sign-in { proxy_pass http://{{first}}; }
                location = /app/sign-in/callback { proxy_pass http://{{second}}; }
                location / { proxy_pass http://api; }
              }
            }
            """
        );

        // Debian's is not on the PATH of ordinary users.
        var nginx = File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx";
        var started = process = new([nginx, "-e", "stderr", "-p", tlsFolder, "-c", configuration]);
        await Eventually.HoldsAsync(() =>
        {
            Assert.False(started.HasExited, started.Errors);
            return AnswersAsync(http);
        });
    }

    public void Dispose() => process?.Dispose();

    private async Task<bool> AnswersAsync(HttpClient http)
    {
        try
        {
            using var reply = await http.GetAsync($"{Url}/health/live");
            return reply.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
