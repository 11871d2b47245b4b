using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace VaxPlan.UnitTests;

/// <summary>
/// What a release left behind is the evidence that later ones keep its promises. If one of these fails, put the file
/// back and change the product instead. A release adds lines to tests/frozen.sha256, and nothing changes one.
/// </summary>
public class FrozenTests
{
    private const string Checksums = "tests/frozen.sha256";

    // As sha256sum writes them: the checksum, two spaces and the path.
    private static readonly Dictionary<string, string> Frozen = File.ReadLines(Repository.PathOf(Checksums))
        .Select(line => line.Split("  ", 2))
        .ToDictionary(parts => parts[1], parts => parts[0]);

    [Fact]
    public void No_released_fixture_or_migration_has_changed() =>
        Assert.All(Frozen, file =>
            Assert.True(ChecksumOf(file.Key) == file.Value, $"{file.Key} is released, and may not change.")
        );

    [Fact]
    public void Every_file_in_a_releases_folder_is_frozen()
    {
        var released = Directory
            .GetFiles(Repository.PathOf("tests"), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Root, file).Replace('\\', '/'))
            .Where(file => Regex.IsMatch(file, @"/\d+\.\d+\.\d+/"))
            .ToList();
        Assert.NotEmpty(released);
        Assert.All(released, file => Assert.True(Frozen.ContainsKey(file), $"Run: sha256sum {file} >> {Checksums}"));
    }

    [Fact]
    public void The_first_releases_sampler_pins_have_not_changed()
    {
        var pins = Regex.Match(
            Repository.Read("tests/UnitTests/Studies/SamplingTests.cs"),
            @"(?:\[InlineData.*\]\s*)+(?=public void A_seed_gives_the_draws_that_it_always_has)"
        );
        var draws = string.Join(' ', Regex.Matches(pins.Value, @"0\.\d+"));
        Assert.Equal(
            "be42bb29106b0ab8acde58b6f13c80a79e55d63eaefea710123efa02d344642a",
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(draws)))
        );
    }

    private static string ChecksumOf(string file) =>
        Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Repository.PathOf(file))));
}
