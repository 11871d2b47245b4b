using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Api;

[Collection(SharedPlatform.Name)]
public class StudyCacheTests(SharedPlatform shared)
{
    // Enough for a definition to count as the most that the cache gives any one study.
    private const int Padding = 16 << 20;

    [Fact]
    public async Task A_large_study_is_parsed_once_however_full_the_cache_is()
    {
        using var cache = new StudyCache(shared.Platform.Source);
        foreach (var padding in new[] { 0, Padding, Padding })
        {
            var id = await shared.Ann.CompleteAsync(Local.Example("hpv-minimum-supply"));
            await shared.Platform.SqlAsync(
                "update definitions set json = json || repeat(' ', $2) where study_id = $1",
                id,
                padding
            );
            Assert.Same(await cache.FindAsync(id, default), await cache.FindAsync(id, default));
            await shared.Ann.DeleteAsync(id);
        }
    }
}
