using VaxPlan.Studies.Documents;

namespace VaxPlan.Studies.Tables;

/// <summary>Cases as a table of cells, such as a reader of CSV or xlsx gives.</summary>
/// <param name="Headings">As typed.</param>
/// <param name="Rows">How many cases there are.</param>
/// <param name="Cell">The value at a row and column. Numbers have a decimal point.</param>
/// <param name="Locate">Names a cell by row and column; row −1 is the headings, and column −1 the whole row.</param>
/// <param name="Notes">What the user should know about how the table was read.</param>
internal sealed record CaseSheet(
    IReadOnlyList<string> Headings,
    int Rows,
    Func<int, int, Node> Cell,
    Func<int, int, string> Locate,
    IReadOnlyList<string> Notes
);
