namespace VaxPlan.Models.Declaration;

/// <summary>What a column holds. Inside a model a word is its index and a boolean is 0 or 1.</summary>
internal enum ValueKind
{
    Number,
    Whole,
    Boolean,
    Word,

    /// <summary>Only in a table's column.</summary>
    Text,

    /// <summary>Likewise. Its value is <see cref="DateOnly.DayNumber"/>.</summary>
    Date,
}
