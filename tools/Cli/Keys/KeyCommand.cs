namespace VaxPlan.Cli.Keys;

internal static class KeyCommand
{
    // The longest owner that the server accepts in VAXPLAN_KEYS.
    private const int LongestName = 64;

    // 192 random bits cannot be guessed, so the server may keep a plain hash of them.
    private const int KeyDigits = 48;

    public static Command Create()
    {
        var owner = new Argument<string>("name") { Description = "Whose key it is. Studies belong to this name" };
        var admin = new Option<bool>("--admin") { Description = "Let the key see and change every owner's studies" };
        var command = new Command("key", "Make an API key, and the entry for the server's VAXPLAN_KEYS")
        {
            owner,
            admin,
        };
        command.SetAction(parsed => Make(parsed.GetRequiredValue(owner), parsed.GetValue(admin)));
        return command;
    }

    private static void Make(string owner, bool isAdmin)
    {
        if (owner.Length is 0 or > LongestName || !owner.All(SuitsName))
        {
            throw new InputException("name", $"must be up to {LongestName} letters, digits and _ . @ -");
        }

        var key = RandomNumberGenerator.GetHexString(KeyDigits, lowercase: true);
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
        var role = isAdmin ? ":admin" : "";
        Say.Message(
            "Give the first line to the user; it cannot be shown again. "
                + "Add the second line's entry to the server's list, after a comma."
        );
        Say.Result($"VAXPLAN_API_KEY={key}");
        Say.Result($"VAXPLAN_KEYS={owner}:{hash}{role}");
    }

    private static bool SuitsName(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or '@' or '-';
}
