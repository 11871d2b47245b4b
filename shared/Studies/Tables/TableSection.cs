using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>A study's <c>cases</c>, <c>draws</c> or other table, written in the study or read from a file.</summary>
internal sealed class TableSection
{
    private readonly string key;
    private readonly Checker check;
    private TableRequest? request;
    private FileTable? file;

    /// <param name="wanted">Where the study has the table, and what its columns may give.</param>
    /// <param name="node">What it has there.</param>
    /// <param name="check">Has the files, and takes the mistakes and notes.</param>
    public TableSection(TableRequest wanted, Node node, Checker check)
    {
        key = wanted.Field;
        this.check = check;
        LocateRow = _ => (key, 0);
        IsFromFile = check.Files?.Has(key) == true;
        if (node.IsNull && !IsFromFile)
        {
            return;
        }

        if (!WrittenTable.IsIn(node))
        {
            ReadFile(node, wanted);
        }
        else if (IsFromFile)
        {
            check.Fail(key, node.Line, "is written in the study and also comes as a file. Remove one of them.");
        }
        else
        {
            var written = new WrittenTable(wanted, check);
            Table = written.Read(node);
            LocateRow = written.LocateRow;
            Unreadable = written.HasUnknownNames;
            WarnOfWrittenTotal(wanted.SharesBudget);
        }

        Unreadable |= !Table.Exists;
        NoteRepeatedLabels();
    }

    public CaseTable Table { get; private set; } = CaseTable.None;

    /// <summary>Whether a mistake leaves it unknown which inputs the table gives.</summary>
    public bool Unreadable { get; }

    public Func<int, (string Field, int Line)> LocateRow { get; private set; }

    public bool IsFromFile { get; }

    /// <summary>Whether the study says that rows which look like totals are real.</summary>
    public bool KeepsTotals => request?.Totals == RowRule.Keep;

    /// <summary>Warns that a file's or a list's empty cell is taken as 0, unless the study says what to do.</summary>
    public void DoubtGaps(NotedPlaces cells)
    {
        var doubt = $"An empty cell is taken as 0 in {cells}.";
        if (request is null)
        {
            check.Notes.Add(Warnings.Of($"{doubt} Give the count, or write 0."));
        }
        else if (request.Incomplete == RowRule.Unsaid)
        {
            new FileWarnings(request, check).Warn(
                doubt,
                $"Give the count or, if it is 0, write {request.Written("incomplete: keep")}.",
                new Settlement("They are 0", "incomplete", "keep")
            );
        }
    }

    /// <summary>Names a mistake in one cell.</summary>
    public void Fail(int row, Input input, string message) =>
        check.Fail(FieldOf(row, input), LocateRow(row).Line, message);

    public string FieldOf(int row, Input input) =>
        LocateRow(row).Field is var field && field.EndsWith(']') ? $"{field}.{input.Name}" : $"{field} ({input.Name})";

    /// <summary>Says what a file's empty cells stand for.</summary>
    public void NoteGaps(IReadOnlyDictionary<Input, double> constants, Func<Input, bool>? isDrawn = null)
    {
        List<string> chosen = [];
        List<string> defaulted = [];
        foreach (var column in file?.Columns ?? [])
        {
            var (input, letter, values) = column;
            var gaps = Enumerable
                .Range(0, values.Length)
                .Where(row => double.IsNaN(values[row]) && Table.DistributionIn(row, input) is null);
            var cells = NotedPlaces.Of(gaps.Select(row => $"{(column.IsSum ? "" : letter)}{file!.RowNumbers[row]}"));
            var places = cells.As(column.IsSum ? "row" : "cell");
            if (cells.Count > 0 && isDrawn?.Invoke(input) == true)
            {
                chosen.Add($"{input.Name} has the study's distribution in {places}");
            }
            else if (cells.Count > 0 && constants.TryGetValue(input, out var constant))
            {
                // A constant was chosen for gaps, but hardly in place of a sum that lacks one part.
                (column.IsSum ? defaulted : chosen).Add(
                    $"{input.Name} is the study's {input.Show(constant)} in {places}"
                );
            }
            else if (cells.Count > 0 && input.Default is { } standard)
            {
                defaulted.Add($"{input.Name} is its default of {input.Show(standard)} in {places}");
            }
        }

        string Sentence(IEnumerable<string> taken) => $"Where the {key} have no value, {string.Join("; ", taken)}.";
        if (defaulted.Count > 0 && request!.Incomplete == RowRule.Unsaid)
        {
            new FileWarnings(request, check).Warn(
                Sentence(defaulted),
                $"If that is meant, write {request.Written("incomplete: keep")}; `incomplete: skip` leaves such rows "
                    + "out.",
                new("That is meant", "incomplete", "keep"),
                new("Leave those rows out", "incomplete", "skip")
            );
            defaulted.Clear();
        }

        if (chosen.Count + defaulted.Count > 0)
        {
            check.Notes.Add(Sentence(chosen.Concat(defaulted)));
        }
    }

    /// <summary>How the file could give an input that is missing, as sentences to add to that mistake.</summary>
    public string AdviceOnMissing(Input input)
    {
        if (file is null || request is null)
        {
            return "";
        }

        if (file.Columns.Any(column => column.Input == input) || file.Texts.ContainsKey(input))
        {
            return $" To leave out rows with empty cells, write {request.Written("incomplete: skip")}.";
        }

        var use =
            request.Use.Count > 0
                ? $"add `{input.Name}: HEADING` under `use`"
                : $"write {request.Written($"use: {{{UseSoFar()}{input.Name}: HEADING}}")}";
        return $" To take it from {request.Subject}, {use}. {Headings.Listed(file.Headings)}";
    }

    // Once there is a `use`, it must also list the columns that were found by their names.
    private string UseSoFar() =>
        string.Concat(file!.Columns.Select(column => $"{column.Input.Name}: {column.Letter}, "));

    private void ReadFile(Node node, TableRequest wanted)
    {
        var before = check.ErrorCount;
        request = TableRequestParser.ForTable(wanted, node, check);
        if (check.ErrorCount > before)
        {
            return;
        }

        if (!IsFromFile)
        {
            var isEmpty = node.IsEmpty || node.Entries is [];
            var empty = $"is empty. List the {key}, name a file of them, or remove the key.";
            check.Fail(key, node.Line, isEmpty ? empty : NamedFile.NotSent(request));
            return;
        }

        file = check.Files!.Read(request, check);
        if (file is { RowNumbers: var rows })
        {
            var distributions = new CellDistributions(request, check);
            file = WithDistributions(file, distributions, areCellsSound: check.ErrorCount == before);
            var given = file
                .Columns.Where(column =>
                    distributions.Columns.ContainsKey(column.Input) || !column.Values.All(double.IsNaN)
                )
                .OrderBy(column => column.Input.Index);
            Table = new(rows.Length, file.Labels, [.. given.Select(column => (column.Input, column.Values))])
            {
                Texts = file.Texts,
                Distributions = distributions.Columns,
            };
            LocateRow = row => ($"{key} row {rows[row]}", 0);
        }
    }

    // One column for each distribution, in place of those of its parameters.
    private FileTable WithDistributions(FileTable read, CellDistributions distributions, bool areCellsSound)
    {
        var parameters = request!.Distributions.SelectMany(each => each.Uses, (_, use) => use.Input).ToList();

        // What follows from a cell with a mistake would only repeat it.
        var made = request
            .Distributions.Select(each =>
                areCellsSound
                    ? each.Read(read, request, distributions, check)
                    : new(each.Input, "", new double[read.RowNumbers.Length])
            )
            .ToList();
        distributions.WriteNotes(read.Labels);
        return read with { Columns = [.. read.Columns.Where(column => !parameters.Contains(column.Input)), .. made] };
    }

    // A file with such a row is refused. This may be a stored study, which must stay legal.
    private void WarnOfWrittenTotal(bool sharesBudget)
    {
        if (sharesBudget && Table.Labels?.OfType<string>().FirstOrDefault(SummaryNames.IsPlain) is { } label)
        {
            check.Notes.Add(
                Warnings.Of(
                    $"The case {MessageText.Quote(label)} looks like a row of totals, and takes a part of the budget "
                        + "like the others. Remove it, or rename it if it is a real one."
                )
            );
        }
    }

    private void NoteRepeatedLabels()
    {
        HashSet<string> seen = [];
        if (Table.Labels?.OfType<string>().FirstOrDefault(label => !seen.Add(label)) is { } repeated)
        {
            check.Notes.Add(
                $"Several {key} have the label {MessageText.Quote(repeated)}, so a group or filter by label takes them "
                    + "together."
            );
        }
    }
}
