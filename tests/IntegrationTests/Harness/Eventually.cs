using System.Runtime.CompilerServices;

namespace VaxPlan.IntegrationTests.Harness;

public static class Eventually
{
    /// <summary>The deadline only ends a test that would hang. It is no measure of speed.</summary>
    public static async Task HoldsAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        var deadline = DateTime.UtcNow.AddMinutes(2);
        while (!await condition())
        {
            Assert.True(DateTime.UtcNow < deadline, $"This never held: {what}");
            await Task.Delay(50);
        }
    }

    public static Task HoldsAsync(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    ) => HoldsAsync(() => Task.FromResult(condition()), what);
}
