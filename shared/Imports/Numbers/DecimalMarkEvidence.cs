namespace VaxPlan.Imports.Numbers;

/// <summary>A cell that speaks for a decimal point, and one that speaks for a decimal comma, each in words.</summary>
internal readonly record struct DecimalMarkEvidence(string? ForPoint, string? ForComma)
{
    public bool IsMixed => ForPoint is not null && ForComma is not null;

    /// <summary>Null unless all of it speaks one way.</summary>
    public char? Mark =>
        (ForPoint, ForComma) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public static DecimalMarkEvidence Of(IEnumerable<DecimalMarkEvidence> pieces) =>
        pieces.Aggregate(default(DecimalMarkEvidence), (all, piece) => all.And(piece));

    public static DecimalMarkEvidence For(char mark, string witness) =>
        mark == '.' ? new(witness, null) : new(null, witness);

    public string? Witness(char mark) => mark == '.' ? ForPoint : ForComma;

    public DecimalMarkEvidence And(DecimalMarkEvidence other) =>
        new(ForPoint ?? other.ForPoint, ForComma ?? other.ForComma);
}
