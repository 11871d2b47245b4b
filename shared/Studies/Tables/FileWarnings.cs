using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>One way to settle a doubt, which a page offers as a button.</summary>
/// <param name="Key">What it sets beside <c>file</c>.</param>
/// <param name="Value">As it would be typed.</param>
/// <param name="Input">Set where the key belongs to one input's column, as <c>times</c> does.</param>
internal sealed record Settlement(string Label, string Key, string Value, string? Input = null);

/// <summary>Something in a file that only the user can settle, and that can change the answer.</summary>
internal sealed record Doubt(string Text, IReadOnlyList<Settlement> Settlements);

/// <summary>What came of reading one file.</summary>
internal sealed class FileDiagnostics
{
    public List<Doubt> Doubts { get; } = [];

    /// <summary>Whole, with their cures, but without the opening that marks a warning.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Worked out as it is enumerated, since only a preview or a dry run shows it.</summary>
    public IEnumerable<ValuesRead> Values { get; set; } = [];
}

/// <summary>
/// Raises a file's doubts: in words with the line that settles each, and as data for a page's buttons.
/// </summary>
internal sealed class FileWarnings(TableRequest request, Checker check)
{
    private FileDiagnostics? Diagnostics => check.Files?.DiagnosticsOf(request.Key);

    /// <summary>The study runs, under a warning.</summary>
    public void Warn(string doubt, string cure, params Settlement[] settlements)
    {
        check.Notes.Add(Warnings.Of($"{doubt} {cure}"));
        Diagnostics?.Warnings.Add($"{doubt} {cure}");
        Offer(doubt, settlements);
    }

    /// <summary>For a mistake that is reported in the usual way.</summary>
    public void Offer(string doubt, params Settlement[] settlements)
    {
        if (settlements.Length > 0)
        {
            Diagnostics?.Doubts.Add(new(doubt, settlements));
        }
    }
}
