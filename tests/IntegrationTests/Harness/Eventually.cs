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
        for (var deadline = DateTime.UtcNow.AddMinutes(2); !await condition(); await Task.Delay(50))
        {
            Assert.True(DateTime.UtcNow < deadline, $"This never held: {what}");
        }
    }
}
