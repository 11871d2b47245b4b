using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>Who a request is from. Keys that share an owner's name see the same studies, which is how a key is rotated.</summary>
internal sealed record ApiKey(string Owner, bool IsAdmin, byte[] Hash);

/// <summary>The keys that the API accepts. Keys are long and random, so a plain SHA-256 is enough to hide them.</summary>
internal sealed partial class KeyRing(string setting)
{
    private readonly ApiKey[] keys = Parse(setting);

    public static byte[] HashOf(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>The key of an Authorization header.</summary>
    public ApiKey? Find(string? header) =>
        header?.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) == true
            ? Find(HashOf(header[7..].Trim()))
            : null;

    /// <summary>Compares with every key, in constant time.</summary>
    public ApiKey? Find(byte[] hash) =>
        keys.Aggregate((ApiKey?)null, (found, key) =>
            CryptographicOperations.FixedTimeEquals(key.Hash, hash) ? key : found
        );

    // An entry is never repeated in an error, in case it is a key pasted in place of its hash.
    private static ApiKey[] Parse(string setting)
    {
        ApiKey[] keys =
        [
            .. setting
                .Split([',', ' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
                .Select(
                    (entry, index) =>
                        Entry().Match(entry) is { Success: true } match
                            ? new ApiKey(
                                match.Groups["owner"].Value,
                                match.Groups["admin"].Success,
                                Convert.FromHexString(match.Groups["hash"].Value)
                            )
                            : throw new InputException(
                                "VAXPLAN_KEYS",
                                $"has an entry, number {index + 1}, that is not name:SHA256 or name:SHA256:admin. `vaxplan key NAME` makes one."
                            )
                ),
        ];
        return keys.Length > 0 && keys.DistinctBy(key => Convert.ToHexString(key.Hash)).Count() == keys.Length
            ? keys
            : throw new InputException(
                "VAXPLAN_KEYS",
                "must list at least one key, and none twice. `vaxplan key NAME` makes one."
            );
    }

    [GeneratedRegex("^(?<owner>[A-Za-z0-9_.@-]{1,64}):(?<hash>[0-9a-fA-F]{64})(?<admin>:admin)?$")]
    private static partial Regex Entry();
}
