using System.Net;
using System.Runtime.CompilerServices;

namespace VaxPlan.Formats.Reports;

/// <summary>
/// Markup. Whatever is put into it that is not itself markup is escaped, so a user's text can only ever be text.
/// </summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(Template template) => new(template.Text.ToString());

    /// <summary>The parts in order, one to a line.</summary>
    public static Html Join(params IEnumerable<Html> parts) => new(string.Join('\n', parts));

    /// <summary>Only for our own files.</summary>
    public static Html Trusted(string markup) => new(markup);

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => Text.Append(literal);

        public void AppendFormatted<T>(T value, string? format = null) => Text.Append(Markup(value, format));

        private static string? Markup<T>(T value, string? format) =>
            value switch
            {
                Html html => html.markup,
                IEnumerable<Html> parts => string.Concat(parts),
                IFormattable number => WebUtility.HtmlEncode(number.ToString(format, null)),
                _ => WebUtility.HtmlEncode(value?.ToString()),
            };
    }
}
