using VaxPlan.Models;
using VaxPlan.Studies.Surveys;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>
/// Turns a document into a checked study. A new key is named in <see cref="TopLevel.Keys"/>, read here by a parser of
/// its own, kept on <see cref="Study"/>, written by <see cref="StudyDefinition"/> and described in
/// <see cref="Schema.ModelSchema"/>.
/// </summary>
internal static class StudyParser
{
    /// <exception cref="InputException">With every mistake that was found.</exception>
    public static Study Parse(
        StudyDocument document,
        Limits limits,
        ITableFiles? files = null,
        IReadOnlyList<string>? pinnedOutputs = null,
        FieldReadings? readings = null,
        IReadOnlyList<ModelDeclaration>? models = null
    )
    {
        models ??= ModelCatalogue.All;
        var check = new Checker(limits, files, readings);
        check.Notes.AddRange(document.Notes);
        var top = new TopLevel(document.Root, models, check);

        var name = ReadName(top["name"], check);
        var plan = SamplingParser.Parse(top["sampling"], check);
        var declaration = ReadModel(top["model"], models, check) ?? throw check.Failure();
        top.CheckKeysFor(declaration);
        var tables = new DeclaredTables(top, declaration, check);
        var isStored = pinnedOutputs is not null;
        var binding = BindingParser.Parse(top, declaration, tables, isStored, check) ?? throw check.Failure();
        var model = declaration.Bind(binding);

        var members = new GroupSection(top, model, check);
        var inputs = new InputsSection(top["inputs"], model, check, members, top.LineOf("inputs"));
        var namedFiles = new Lazy<List<NamedFile>>(() => NamedFile.In(document));
        TableRequest ofCases = new("cases", model.Inputs)
        {
            RunsBareRows = InputCombinations.SufficeAlone(model, inputs),
            SharesBudget = !top["budget"].IsNull,
            TakesDistributions = true,
            FileOf = input => namedFiles.Value.Find(file => file.Key == input.Name)?.Name,
        };
        var cases = new TableSection(ofCases, top["cases"], check);
        var draws = new TableSection(new("draws", model.Inputs), top["draws"], check);
        UncertainCases.DropOverruled(cases.Table, inputs, check);
        UnusedValues.WarnOfOverruled("cases", cases.Table, inputs, check);
        UnusedValues.WarnOfOverruled("draws", draws.Table, inputs, check);
        DrawsParser.Read(draws, cases.Table, inputs, top.LineOf("draws"), check);
        if (!cases.Unreadable)
        {
            tables.Check(model, inputs, cases.Table);
        }

        if (!draws.Unreadable && !tables.Unreadable)
        {
            InputCombinations.Check(model, inputs, cases, check);
        }

        cases.NoteGaps(inputs.Constants, isDrawn: inputs.Varies);
        DrawsParser.NoteCasesLikeDraws(cases.Table, check);

        bool IsGiven(Input input) =>
            cases.Unreadable
            || draws.Unreadable
            || tables.Unreadable
            || (cases.Table.Labels ?? [null]).Any(label => model.TablesGive(input, label))
            || inputs.Mentioned.ContainsKey(input)
            || cases.Table.ValuesOf(input) is not null;
        var outputs = OutputsParser.Parse(top["outputs"], model, IsGiven, check);
        var sample = new SampleBuilder(top, model, inputs, cases.Table, check).Build(plan, isStored);
        var parted = UncertainCases.Part(cases, sample, check);
        var readCases = cases.Unreadable || tables.Unreadable ? null : cases.Table;
        var budgets = BudgetParser.Parse(top["budget"], model, readCases, inputs.Mentioned.ContainsKey, check);
        bool IsInDoubt(Input input) => cases.Unreadable || draws.Unreadable || inputs.WasRefused(input);
        var surveys = new SurveysParser(model, sample, IsInDoubt, check).Parse(top[Survey.Key]);
        var currency = CurrencyParser.Parse(top["currency"], model, !top[Survey.Key].IsEmpty, check);
        var keepsRows = StudySize.ReadKeep(top["keep"], check);
        StudySize.CheckScenarios(cases.Table, inputs.Axes, sample, keepsRows, top.LineOf("inputs"), check);
        var fileKeys = KeysThatMayHaveFiles(top, model, IsGiven, check);
        var fileWarnings = CarriedWarnings.Read(top[CarriedWarnings.Key], fileKeys, check);
        if (check.ErrorCount > 0)
        {
            throw check.Failure();
        }

        UncertainCases.SetPriors(model.Binding, sample, parted);
        model.Binding.Typed.UnionWith(model.Inputs.Where(IsGiven));
        Output Named(string pinned) => model.Outputs.First(output => output.Name == pinned);
        var valuesOfFiles = fileKeys.Select(key => files?.DiagnosticsOf(key).Values ?? []).ToList();
        Study study = new()
        {
            Name = name ?? $"{model.Name} study",
            Model = model,
            Constants = inputs.Constants,
            Cases = parted,
            Axes = inputs.Axes,
            Sample = sample,
            Budgets = budgets,
            Surveys = surveys,
            Currency = currency,
            Outputs = pinnedOutputs?.Select(Named).ToList() ?? outputs,
            NamesItsOutputs = !top["outputs"].IsNull,
            KeepsRows = keepsRows,
            Notes = check.Notes,
            FileWarnings = fileWarnings,
            ValuesRead = valuesOfFiles.SelectMany(values => values),
        };
        StudySize.CheckWork(study, top.LineOf("inputs"), check);
        SurveysParser.CheckDecision(study, top.LineOf(Survey.Key), check);
        UnusedValues.WarnOfIgnored(study, check);
        UnusedValues.WarnOfUnknownHoldings(study, check);
        UnplannedCases.Note(study, check);
        return study;
    }

    private static List<string> KeysThatMayHaveFiles(
        TopLevel top,
        Model model,
        Func<Input, bool> isGiven,
        Checker check
    ) =>
        [
            .. NamedFile.TableKeys([model.Declaration]).Where(key => !top[key].IsNull || check.Files?.Has(key) == true),
            .. model.Declaration.Series.Select(series => series.Key),
            .. model.Inputs.Where(isGiven).Select(input => input.Name),
        ];

    private static string? ReadName(Node node, Checker check)
    {
        if (Checker.ReadText(node, out var name) is { } complaint)
        {
            check.Fail("name", node.Line, complaint);
        }

        return name;
    }

    private static ModelDeclaration? ReadModel(Node node, IReadOnlyList<ModelDeclaration> models, Checker check)
    {
        var names = models.Select(model => model.Name).ToList();
        if (node.IsEmpty)
        {
            var lines = MessageText.List(names.Select(name => $"`model: {name}`"), "or");
            check.Fail("model", node.Line, $"is missing. Add {lines}; `vaxplan new {names[0]}` writes a whole study.");
            return null;
        }

        return check.Word(node, "model", names) is { } index ? models[index] : null;
    }
}
