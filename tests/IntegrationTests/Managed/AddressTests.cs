using System.Net.Sockets;
using Npgsql;
using VaxPlan.Hosting.Messaging;
using VaxPlan.Storage;
using VaxPlan.Studies.Messages;

namespace VaxPlan.IntegrationTests.Managed;

[Collection(nameof(ManagedServers))]
public class AddressTests(ManagedServers managed, Servers other)
{
    private static readonly string Login = $"administrator:{Uri.EscapeDataString(ManagedServers.Password)}";

    [Theory]
    [InlineData("application_name=a+b%20c", "application_name", "a+b c")]
    [InlineData("options=-c%20work_mem%3D7MB", "work_mem", "7MB")]
    [InlineData("search_path=elsewhere", "search_path", "elsewhere")]
    [InlineData("connect_timeout=10&keepalives=0&sslsni=1&gssencmode=disable", "application_name", "vaxplan tests")]
    [InlineData(
        "require_auth=scram-sha-256&keepalives_idle=30&keepalives_interval=5",
        "session_authorization",
        "administrator"
    )]
    [InlineData("target_session_attrs=read-write", "transaction_read_only", "off")]
    [InlineData("target_session_attrs=any&load_balance_hosts=random", "transaction_read_only", "off")]
    public async Task A_parameter_means_what_it_does_to_psql(string parameters, string setting, string value) =>
        Assert.Equal(value, await ShowAsync($"{managed.UriOf("administrator", "postgres")}?{parameters}", setting));

    [Fact]
    public async Task The_whole_address_may_be_in_parameters()
    {
        var login = $"user={Login.Replace(":", "&password=")}";
        var address = $"postgres://?host=127.0.0.1&port={managed.Port}&dbname=postgres&{login}";
        Assert.Equal($"{managed.Port}", await ShowAsync(address, "port"));
    }

    [Theory]
    [InlineData("postgresql://u@[::1]:6000/d", "::1", 6000)]
    [InlineData("postgresql://u@%2Frun%2Fpostgresql/d", "/run/postgresql", 5432)]
    [InlineData("postgresql://u@127.0.0.1,[::1]:6000/d", "127.0.0.1:5432,[::1]:6000", 5432)]
    [InlineData("postgresql://u@/d?host=127.0.0.1,::1&port=6000", "127.0.0.1:6000,[::1]:6000", 5432)]
    public void Each_form_of_host_is_read(string address, string host, int port)
    {
        using var source = Database.Open(address, "tests", 1);
        var settings = new NpgsqlConnectionStringBuilder(source.ConnectionString);
        Assert.Equal(host, settings.Host);
        Assert.Equal(port, settings.Port);
    }

    [Fact]
    public async Task Of_several_hosts_the_one_that_takes_writes_is_used()
    {
        // A role that may only read there makes the other server as good as a standby.
        var standby = (await other.AnyAsync()).Database;
        await using var superuser = Database.Open(standby, "tests", 1);
        await superuser.ExecuteAsync(
            $"""
            create role administrator login password '{ManagedServers.Password}';
            alter role administrator set default_transaction_read_only = on
            """,
            [],
            default
        );
        var readOnly = $"127.0.0.1:{new Uri(standby).Port}";
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();

        var all = $"postgresql://{Login}@{readOnly},127.0.0.1:{managed.Port}/postgres";
        Assert.Equal($"{managed.Port}", await ShowAsync(all, "port"));
        var behindASilentOne = all.Replace(readOnly, $"{silent.LocalEndpoint},{readOnly}");
        Assert.Equal(
            $"{managed.Port}",
            await ShowAsync($"{behindASilentOne}?connect_timeout=2&target_session_attrs=read-write", "port")
        );

        // Having no primary is an outage, such as in the middle of a failover.
        var none = $"postgresql://{Login}@{readOnly}/postgres?target_session_attrs=read-write";
        Assert.True(Database.IsOutage(await Assert.ThrowsAsync<NpgsqlException>(() => ShowAsync(none, "port"))));
    }

    [Theory]
    [InlineData("?hostaddr=127.0.0.1", "hostaddr.*in host")]
    [InlineData("?sslcrl=revoked.pem", "sslcrl.*Remove it")]
    [InlineData("?sslmod=require", "sslmod.*Correct it")]
    [InlineData("?sslmode=on", "sslmode.*verify-full")]
    [InlineData("?sslmode", "sslmode with no value")]
    [InlineData("?sslsni=0", "sslsni.*Use 1")]
    [InlineData("?sslmode=require&sslrootcert=system", "sslrootcert=system.*verify-full")]
    [InlineData("?sslmode=require&sslrootcert=mistyped.pem", "sslrootcert that does not exist")]
    [InlineData("?target_session_attrs=standby", "target_session_attrs.*read-write")]
    [InlineData("?connect_timeout=10s", "whole number of seconds for connect_timeout")]
    [InlineData("?command_timeout=soon", "command_timeout")]
    [InlineData("?port=1,2", "2 ports for 1 hosts")]
    [InlineData("?ssl_min_protocol_version=TLSv1.3&ssl_max_protocol_version=TLSv1.2", "above")]
    public void A_parameter_that_cannot_be_honoured_is_refused_by_name(string query, string message) =>
        AssertRefused($"^VAXPLAN_DATABASE .*{message}", () =>
            Database.Open($"postgresql://u:secret@127.0.0.1/d{query}", "tests", 1)
        );

    [Theory]
    [InlineData("postgresql://u:secret/secret@127.0.0.1/d")]
    [InlineData("postgresql://u:secret@secret@127.0.0.1/d")]
    [InlineData("mysql://u:secret@127.0.0.1/d")]
    [InlineData("host=127.0.0.1 password=secret")]
    public void An_address_that_cannot_be_read_is_not_repeated(string address) =>
        AssertRefused("(?i)^VAXPLAN_DATABASE .*percent-encode", () => Database.Open(address, "tests", 1));

    [Theory]
    [InlineData("amqps", "cacertfile=mistyped.pem", "cacertfile that cannot be read")]
    [InlineData("amqp", "heartbeat=often", "whole number.*heartbeat")]
    public void A_parameter_of_the_broker_is_refused_by_name_too(string scheme, string query, string message) =>
        AssertRefused($"^VAXPLAN_BROKER .*{message}", () =>
            new BrokerAddress($"{scheme}://u:secret@127.0.0.1?{query}")
        );

    [Theory]
    [InlineData("amqps", "verify=verify_none", "verify.*cacertfile")]
    [InlineData("amqps", "certfile=client.pem", "certfile.*Remove it")]
    [InlineData("amqp", "cacertfile=authority.pem", "cacertfile.*amqps://")]
    public void One_that_was_ignored_in_the_first_release_still_starts_with_a_warning(
        string scheme,
        string query,
        string message
    ) =>
        Assert.Matches(
            $"^VAXPLAN_BROKER .*{message}",
            Assert.Single(new BrokerAddress($"{scheme}://u:secret@127.0.0.1?{query}").Ignored)
        );

    private static void AssertRefused(string message, Func<object> read)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.Matches(message, error.Message);
        Assert.DoesNotContain("secret", error.Message);
    }

    private static async Task<string> ShowAsync(string address, string setting)
    {
        await using var source = Database.Open(address, "tests", 1);
        return (await source.QueryAsync<string>($"show {setting}", [], default)).Single();
    }
}
