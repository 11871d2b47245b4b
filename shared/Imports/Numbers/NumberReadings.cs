namespace VaxPlan.Imports.Numbers;

/// <summary>The number that a cell holds if its decimal mark is a point, and if it is a comma.</summary>
/// <param name="AsPoint">Null if it is no number that way.</param>
/// <param name="AsComma">Likewise.</param>
/// <param name="IsPercentage">Whether the cell itself says so. The numbers are then already shares.</param>
/// <param name="HasFootnote">Whether a mark such as * follows the number.</param>
/// <param name="HasSize">Whether it is written like 3.1 M. The numbers are then already in full.</param>
/// <param name="Currency">The sign beside the number, as in $4.50, if it has one.</param>
internal readonly partial record struct NumberReadings(
    double? AsPoint,
    double? AsComma,
    bool IsPercentage = false,
    bool HasFootnote = false,
    bool HasSize = false,
    char? Currency = null
)
{
    public bool IsNumber => AsPoint is not null || AsComma is not null;

    /// <summary>As 1.234 and 1,234 are.</summary>
    public bool IsAmbiguous => AsPoint is not null && AsComma is not null && AsPoint != AsComma;

    /// <summary>The decimal mark that the cell's form shows, as 0.5 and 1,250,000 show a point.</summary>
    public char? Mark =>
        (AsPoint, AsComma) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public static NumberReadings Of(Cell cell)
    {
        if (cell.HoldsNumber)
        {
            return new(cell.Number, cell.Number, cell.Kind == CellKind.Percentage);
        }

        if (cell.Kind != CellKind.Text || !cell.Text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return default;
        }

        var bare = WithoutFootnote(cell.Text);
        var hasFootnote = bare.Length < cell.Text.Length;

        // East Asian text has a percent sign of its own, and Turkish puts the sign first.
        bare = bare.Replace('％', '%');
        if (bare.StartsWith('%'))
        {
            bare = $"{bare[1..].TrimStart()}%";
        }

        return Of(bare) with
        {
            IsPercentage = bare.Contains('%'),
            HasFootnote = hasFootnote,
        };
    }

    /// <summary>For doses, people or money, which alone may give a size or a currency: 6m may be months.</summary>
    public static NumberReadings OfAmount(Cell cell)
    {
        var plain = Of(cell);
        if (cell is { Kind: CellKind.Number, Look: { Size: > 1 } look } && look.Size != look.Divisor)
        {
            var inFull = NumberParser.AsTyped(cell.Number * look.Size / look.Divisor);
            return new(inFull, inFull, HasSize: true);
        }

        if (plain.IsNumber || cell.Kind != CellKind.Text)
        {
            return plain;
        }

        var bare = WithoutFootnote(cell.Text);
        var sign = CurrencySign().Match(bare);
        var amount = OfSized(sign.Success ? bare.Remove(sign.Index, sign.Length).Trim() : bare);
        if (!amount.IsNumber || plain.IsPercentage)
        {
            return plain;
        }

        return amount with
        {
            HasFootnote = plain.HasFootnote,
            Currency = sign.Success ? sign.Value[0] : null,
        };
    }

    /// <summary>In published tables, b after a number marks a break in the series, and t may be tonnes.</summary>
    public static bool EndsInFlagOrSize(string text) =>
        NumberParser.HasSize(text) && NumberParser.SplitSize(text).Size is "b" or "B" or "t" or "T";

    /// <summary>By the cell's own form where that settles it.</summary>
    public double? Under(char mark) => mark == '.' ? AsPoint ?? AsComma : AsComma ?? AsPoint;

    private static string WithoutFootnote(string text) =>
        char.IsAsciiDigit(text[^1]) ? text : Footnote().Replace(text, "").TrimEnd();

    // Not the power in 10³, nor (k), (m) or (t), which may be units.
    [GeneratedRegex(@"([*†‡]|(?<!(^|[^0-9.,])10[⁰¹²³⁴-⁹]*)[⁰¹²³⁴-⁹]|\[[0-9]{1,2}\]|[(\[][a-jln-su-z][)\]])+$")]
    private static partial Regex Footnote();

    // Not the cent's, which makes a sum a hundredth.
    [GeneratedRegex(@"^[\p{Sc}-[¢￠]]|[\p{Sc}-[¢￠]]$")]
    private static partial Regex CurrencySign();

    private static NumberReadings OfSized(string text)
    {
        if (!NumberParser.HasSize(text) || EndsInFlagOrSize(text))
        {
            return Of(text);
        }

        var (digits, size) = NumberParser.SplitSize(text);
        double? Enlarged(double? number) => number is null ? null : NumberParser.Enlarged(number.Value, size);
        var small = Of(digits);
        return new(Enlarged(small.AsPoint), Enlarged(small.AsComma), HasSize: true);
    }

    private static NumberReadings Of(string text)
    {
        if (!text.AsSpan().ContainsAny('.', ','))
        {
            var only = NumberParser.Read(text, '.');
            return new(only, only);
        }

        // Most cells of a large table are plain decimals, which need no pattern to tell that they are nothing else.
        var mayBeThousands = text is [>= '1' and <= '9', .., '.', _, _, _] or ['+' or '-', ..];
        if (!mayBeThousands && double.TryParse(text, NumberStyles.Float, null, out var plain) && double.IsFinite(plain))
        {
            return new(plain + 0, null);
        }

        var both = new NumberReadings(NumberParser.Read(text, '.'), NumberParser.Read(text, ','));

        // Before an exponent, as in 1,234E+05, a mark is a decimal one.
        if (both.IsAmbiguous && text.AsSpan().ContainsAny('e', 'E'))
        {
            return text.Contains('.') ? both with { AsComma = null } : both with { AsPoint = null };
        }

        return both;
    }
}
