using System.Security.Cryptography;

namespace VaxPlan.ScenarioApi.Access.Keys;

/// <summary>
/// An admin key that the API makes for itself on its first start, so that a trial needs no setting up.
/// </summary>
internal static class AdminKeyFile
{
    public const string Setting = "VAXPLAN_ADMIN_KEY_FILE";

    // As long as those of `vaxplan key`.
    private const int KeyDigits = 48;

    /// <summary>The file's key as an entry of <c>VAXPLAN_KEYS</c>. Empty without a file.</summary>
    public static string EntryFor(string? path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            return "";
        }

        try
        {
            if (!File.Exists(path))
            {
                Create(path);
            }

            var key = File.ReadAllText(path).Trim();
            return key.Length >= KeyDigits
                ? $"admin:{Convert.ToHexStringLower(KeyRing.HashOf(key))}:admin"
                : throw new InputException(Setting, "names a file that holds no whole key. Delete it for a new one.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(Setting, $"must name a file that the API can write and read. {error.Message}");
        }
    }

    private static void Create(string path)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var file = new StreamWriter(path, options);
        file.WriteLine(RandomNumberGenerator.GetHexString(KeyDigits, lowercase: true));
    }
}
