using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Tables;

/// <summary>Reads the distributions in the cells of the cases, and keeps their notes few.</summary>
internal sealed class CellDistributions(TableRequest request, Checker check)
{
    // For each input. They show how the cells are read, which hundreds would hide.
    private const int MostCasesNoted = 3;

    private readonly Dictionary<Input, List<(int Row, Func<string> Note)>> notes = [];
    private long slow;

    public Dictionary<Input, UncertainInput?[]> Columns { get; } = [];

    /// <summary>Sets a row's distribution, or its cell if that allows one value or has a mistake.</summary>
    /// <param name="parameters">Null after a mistake in its keys.</param>
    /// <param name="cells">The column's numbers.</param>
    public void Read(Parameters? parameters, Input input, double[] cells, int row)
    {
        void Note(Func<string> note)
        {
            notes.TryAdd(input, []);
            notes[input].Add((row, note));
        }

        var isLegible = parameters is not null && NamesTheSameFile(parameters, input);
        var uncertain = isLegible ? DistributionParser.Parse(parameters!, input, check, Note) : null;
        if (uncertain is not { Constant: null })
        {
            // A cell with a mistake is 0, so that it is not also called missing.
            cells[row] = uncertain?.Constant ?? 0;
            return;
        }

        CountSlow(uncertain);
        if (!Columns.TryGetValue(input, out var column))
        {
            Columns[input] = column = new UncertainInput?[cells.Length];
        }

        column[row] = uncertain;
    }

    public void WriteNotes(string?[]? labels)
    {
        string Name(int row) => labels?[row] is { } label ? MessageText.Quote(label) : $"case {row + 1}";
        foreach (var (input, all) in notes)
        {
            var byRow = all.GroupBy(each => each.Row, each => each.Note).ToList();
            foreach (var ofRow in byRow.Take(MostCasesNoted))
            {
                check.Notes.Add($"For {Name(ofRow.Key)}: {string.Join(' ', ofRow.Select(note => note()))}");
            }

            if (byRow.Count > MostCasesNoted)
            {
                var others = NotedPlaces.Of(byRow.Skip(MostCasesNoted).Select(ofRow => Name(ofRow.Key)));
                check.Notes.Add($"The distribution of {input.Name} is also fitted or cut for {others}.");
            }
        }
    }

    // A file comes under its input's name, so there is room for only one.
    private bool NamesTheSameFile(Parameters parameters, Input input)
    {
        if (!parameters.NameAFile || request.FileOf(input) is not { } first)
        {
            return true;
        }

        var name = parameters.Given["file"].Value.Text?.Trim();
        if (name != first)
        {
            parameters.Fail(
                "file",
                $"is a second file of {input.Name}, beside {MessageText.Quote(first)}. Put all its observations in "
                    + "one file, and pick each case's with `where`, `column` or `sheet`."
            );
        }

        return name == first;
    }

    private void CountSlow(UncertainInput uncertain)
    {
        slow += uncertain is ContinuousInput { IsSlowToMake: true } ? 1 : 0;
        if (slow > check.Limits.SlowDistributions.Value)
        {
            check.Fail(
                request.Field,
                0,
                "have more distributions that are gamma, beta or pert, or given by percentiles, than "
                    + $"{check.Limits.SlowDistributions}. Use triangular, or lognormal with mean and sd, or split the "
                    + "study."
            );
            throw check.Failure();
        }
    }
}
