namespace VaxPlan.Storage.Connecting;

/// <summary>
/// Splits <c>postgresql://user:password@host:port,host:port/database?name=value</c> as libpq does. System.Uri cannot,
/// since it takes neither several hosts nor a socket's folder.
/// </summary>
internal static class PostgresUri
{
    /// <summary>Gives libpq's parameters by name. Those of the query replace those before it.</summary>
    public static Dictionary<string, string> Parse(string uri)
    {
        var (scheme, rest) = Cut(uri, "://");
        if (scheme.ToLowerInvariant() is not ("postgres" or "postgresql"))
        {
            throw DatabaseAddress.Unreadable();
        }

        Dictionary<string, string> parameters = [];
        if (Cut(rest, "/").Before.Contains('@'))
        {
            var (login, afterLogin) = Cut(rest, "@");
            var (user, password) = Cut(login, ":");
            parameters["user"] = Uri.UnescapeDataString(user);
            parameters["password"] = Uri.UnescapeDataString(password);
            rest = afterLogin;
        }

        var (place, query) = Cut(rest, "?");
        var (servers, database) = Cut(place, "/");
        var addresses = servers.Split(',').Select(SplitHostFromPort).ToList();
        parameters["host"] = string.Join(',', addresses.Select(address => Uri.UnescapeDataString(address.Host)));
        parameters["port"] = string.Join(',', addresses.Select(address => address.Port));
        parameters["dbname"] = Uri.UnescapeDataString(database);
        foreach (var parameter in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!parameter.Contains('='))
            {
                throw DatabaseAddress.Refuse($"has {ParameterName.Quote(parameter)} with no value. Write name=value.");
            }

            // In a value a plus sign is itself. Only Npgsql's names have spaces.
            var (name, value) = Cut(parameter, "=");
            parameters[Uri.UnescapeDataString(name.Replace('+', ' '))] = Uri.UnescapeDataString(value);
        }

        return parameters;
    }

    private static (string Host, string Port) SplitHostFromPort(string address)
    {
        if (!address.StartsWith('['))
        {
            return Cut(address, ":");
        }

        var (ipv6, after) = Cut(address[1..], "]");
        return (ipv6, after.TrimStart(':'));
    }

    // With no separator, all of the text comes before it.
    private static (string Before, string After) Cut(string text, string separator)
    {
        var parts = text.Split(separator, 2);
        return (parts[0], parts.ElementAtOrDefault(1) ?? "");
    }
}
