using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace VaxPlan.Studies.Documents;

/// <summary>YAML folds a value's lines into one, which would make a column of 300 and 150 the number 300 150.</summary>
internal static partial class FoldedNumbers
{
    /// <summary>The value, with its line breaks put back if its lines are numbers.</summary>
    public static string Unfold(Scalar scalar, string source)
    {
        var isFolded = scalar.Start.Line < scalar.End.Line && scalar.Style != ScalarStyle.Literal;
        if (!isFolded || !AreOnlyNumbers(scalar.Value))
        {
            return scalar.Value;
        }

        var written = source[(int)scalar.Start.Index..Math.Min(source.Length, (int)scalar.End.Index)];
        var content = Wrapping().Replace(written, "").Trim();
        var lines = string.Join('\n', content.Split('\n', StringSplitOptions.TrimEntries));

        // Escapes make a value differ from how it is written.
        return WithoutSpace(lines) == WithoutSpace(scalar.Value) ? lines : scalar.Value;
    }

    public static bool AreOnlyNumbers(string text) => OnlyNumbers().IsMatch(text);

    private static string WithoutSpace(string text) => string.Concat(text.Where(each => !char.IsWhiteSpace(each)));

    // Letters stand only after a digit, as an exponent or a size, so that names and labels are folded as usual.
    [GeneratedRegex(
        @"^(\d ?(e|k|mn?|bn?|t|thousand|million|billion|trillion)|[\d\s.,;'’_%+\u2212．，％－-])+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex OnlyNumbers();

    // An anchor or a tag, and then the first line of a block, or quotes.
    [GeneratedRegex("""\A([&!]\S*\s+)*(>.*\n|["'])?|["']\z""")]
    private static partial Regex Wrapping();
}
