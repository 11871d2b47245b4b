using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace VaxPlan.Formats.Reports;

/// <summary>Markup. Whatever is put into it that is not itself markup is escaped, so a user's text can only ever be text.</summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(Template template) => new(template.Text.ToString());

    /// <summary>Only for our own files.</summary>
    public static Html Trusted(string markup) => new(markup);

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => Text.Append(literal);

        public void AppendFormatted<T>(T value, string? format = null) =>
            _ = value switch
            {
                Html html => Text.Append(html.markup),
                IEnumerable<Html> parts => Text.AppendJoin("", parts),
                IFormattable number => Text.Append(WebUtility.HtmlEncode(number.ToString(format, null))),
                _ => Text.Append(WebUtility.HtmlEncode(value?.ToString())),
            };
    }
}
