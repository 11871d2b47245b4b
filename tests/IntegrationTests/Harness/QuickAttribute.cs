using Xunit.v3;

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>For <c>scripts/test --quick</c>: cheap tests that need no server, and no program but the SDK.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class QuickAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Loop", "Quick")];
}
