using System.Security.Cryptography;
using System.Text;

namespace VaxPlan.Cli;

internal static class KeyCommand
{
    public static Command Create()
    {
        var owner = new Argument<string>("name") { Description = "Whose key it is. Studies belong to this name" };
        var admin = new Option<bool>("--admin") { Description = "Let the key see and change every owner's studies" };
        var command = new Command("key", "Make an API key, and the entry for the server's VAXPLAN_KEYS")
        {
            owner,
            admin,
        };
        command.SetAction(parsed =>
        {
            var (name, key) = (parsed.GetRequiredValue(owner), RandomNumberGenerator.GetHexString(48, lowercase: true));
            if (
                name.Length is 0 or > 64
                || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or '@' or '-')
            )
            {
                throw new InputException("name", "must be up to 64 letters, digits and _ . @ -");
            }

            Say.Message(
                "Give the first line to the user; it cannot be shown again. Add the second line's entry to the server's list, after a comma."
            );
            Say.Result($"VAXPLAN_API_KEY={key}");
            Say.Result(
                $"VAXPLAN_KEYS={name}:{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)))}{(parsed.GetValue(admin) ? ":admin" : "")}"
            );
        });
        return command;
    }
}
