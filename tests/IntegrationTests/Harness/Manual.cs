using System.Text.RegularExpressions;

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>Takes commands from the docs, so that a test runs what a reader would.</summary>
public static class Manual
{
    /// <summary>The one block of code in a language on a page that contains some words.</summary>
    public static string Block(string page, string language, string containing)
    {
        var blocks = Regex.Matches(
            Repository.Read($"docs/{page}"),
            $"```{language}\n(.*?)```",
            RegexOptions.Singleline
        );
        return Assert.Single(blocks, block => block.Value.Contains(containing)).Groups[1].Value;
    }
}
