using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace VaxPlan.ScenarioApi.Access.Keys;

/// <summary>Keys of one owner see the same studies, which is how a key is rotated.</summary>
internal sealed record ApiKey(Caller Caller, byte[] Hash);

/// <summary>The keys that the API accepts. They are long and random, so a plain SHA-256 hides them.</summary>
internal sealed partial class KeyRing(string setting, bool mayBeEmpty)
{
    private const string Cure = "`vaxplan key NAME` makes one.";

    private readonly ApiKey[] keys = Parse(setting, mayBeEmpty);

    public bool IsEmpty => keys.Length == 0;

    public static byte[] HashOf(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>The key of an Authorization header.</summary>
    public ApiKey? Find(string? header) => BearerKey.In(header) is { } secret ? Find(HashOf(secret)) : null;

    /// <summary>Compares with every key, in constant time.</summary>
    public ApiKey? Find(byte[] hash)
    {
        ApiKey? found = null;
        foreach (var key in keys)
        {
            if (CryptographicOperations.FixedTimeEquals(key.Hash, hash))
            {
                found = key;
            }
        }

        return found;
    }

    private static ApiKey[] Parse(string setting, bool mayBeEmpty)
    {
        var entries = setting.Split([',', ' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
        var keys = entries.Select(ParseEntry).ToArray();
        var distinct = keys.DistinctBy(key => Convert.ToHexString(key.Hash)).Count();
        if ((keys.Length == 0 && !mayBeEmpty) || distinct < keys.Length)
        {
            throw new InputException("VAXPLAN_KEYS", $"must list at least one key, and none twice. {Cure}");
        }

        return keys;
    }

    // An entry is never repeated in an error, in case it is a key pasted in place of its hash.
    private static ApiKey ParseEntry(string entry, int index)
    {
        var match = Entry().Match(entry);
        if (!match.Success)
        {
            throw new InputException(
                "VAXPLAN_KEYS",
                $"has an entry, number {index + 1}, that is not name:SHA256 or name:SHA256:admin. {Cure}"
            );
        }

        var hash = Convert.FromHexString(match.Groups["hash"].Value);
        var owner = match.Groups["owner"].Value;
        return new(new(owner, Name: owner, IsAdmin: match.Groups["admin"].Success), hash);
    }

    [GeneratedRegex("^(?<owner>[A-Za-z0-9_.@-]{1,64}):(?<hash>[0-9a-fA-F]{64})(?<admin>:admin)?$")]
    private static partial Regex Entry();
}
