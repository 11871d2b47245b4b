namespace VaxPlan.Storage.Connecting;

internal static class ParameterName
{
    // Longer than any that PostgreSQL or RabbitMQ has.
    private const int Longest = 40;

    /// <summary>
    /// Names a parameter of a server's address in a message, unless it looks more like a stray piece of a password.
    /// </summary>
    public static string Quote(string name)
    {
        var isPlain =
            name.Length is > 0 and <= Longest
            && name.All(letter => char.IsAsciiLetter(letter) || letter is '_' or ' ' or '-');
        return isPlain ? $"the parameter {name}" : "a parameter";
    }
}
