namespace VaxPlan.IntegrationTests.StoredDraws;

/// <summary>
/// A half-finished study must go on with the draws that it began with. Each folder here holds sampled studies, and the
/// rows that one version gave for them.
/// </summary>
[Quick]
public class StoredDrawsTests
{
    // Draws that go through exp and log differ in their last digits between processors. Another draw is far off.
    private const double LastDigits = 1e-13;

    private static readonly string Folder = Repository.PathOf("tests/IntegrationTests/StoredDraws");

    public static TheoryData<string> Studies =>
        [
            .. Directory
                .GetFiles(Folder, "*.yaml", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(Folder, file)),
        ];

    [Theory]
    [MemberData(nameof(Studies))]
    public async Task A_seed_gives_the_rows_that_it_gave_in_a_release(string study)
    {
        var file = Path.Combine(Folder, study);
        var released = File.ReadAllText(Path.ChangeExtension(file, "csv"));
        var now = await Local.CsvAsync(File.ReadAllText(file));
        Assert.Equal(released.Split(',', '\n'), now.Split(',', '\n'), IsSameDraw);
    }

    private static bool IsSameDraw(string released, string now) =>
        released == now
        || (double.TryParse(released, out var old) && Math.Abs(double.Parse(now) - old) <= LastDigits * old);
}
