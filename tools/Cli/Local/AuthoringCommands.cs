using VaxPlan.Formats.Authoring;
using VaxPlan.Models;
using VaxPlan.Models.Declaration;
using VaxPlan.Studies.Schema;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Local;

/// <summary>The commands that help to write a study.</summary>
internal static class AuthoringCommands
{
    // In seconds or megabytes. The estimates are rough, and a smaller one would only look precise.
    private const double LeastEstimate = 0.1;

    private static readonly string ModelNames = MessageText.List(ModelCatalogue.All.Select(model => model.Name), "or");

    public static Command Check()
    {
        var command = new Command("check", "Check a study and count its scenarios, without running it")
        {
            StudyFile,
            AsJson,
        };
        command.SetAction(parsed =>
        {
            var study = StudySource.Read(parsed.GetRequiredValue(StudyFile)).Parse();
            var run = DryRun.Of(study);
            if (parsed.GetValue(AsJson))
            {
                Say.Result(Json.Write(run));
                return;
            }

            Print(run);
        });
        return command;
    }

    public static Command New()
    {
        var model = new Argument<string>("model") { Description = ModelNames };
        var example = $"vaxplan new {ModelCatalogue.All[0].Name} > study.yaml";
        var command = new Command("new", $"Print a commented study to start from: {example}") { model };
        command.SetAction(parsed => Console.Out.Write(StarterStudy.Write(Find(parsed.GetRequiredValue(model)))));
        return command;
    }

    public static Command Models()
    {
        var name = new Argument<string?>("model")
        {
            Description = $"Only {ModelNames}",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("models", "List each model's inputs and outputs") { name, AsJson };
        command.SetAction(parsed =>
        {
            var models = parsed.GetValue(name) is { } only ? [Find(only)] : ModelCatalogue.All;
            if (parsed.GetValue(AsJson))
            {
                Say.Result(
                    Json.Write(
                        Catalogue.Instance with
                        {
                            Models = [.. models.Select(model => Catalogue.View(model.Example))],
                        }
                    )
                );
                return;
            }

            foreach (var model in models)
            {
                Print(model.Example);
            }
        });
        return command;
    }

    public static Command Schema()
    {
        const string Example = "vaxplan schema > study.schema.json";
        var command = new Command("schema", $"Print the JSON Schema of study files, for an editor: {Example}");
        command.SetAction(_ => Console.Out.WriteLine(StudySchema.ForEditors()));
        return command;
    }

    private static void Print(Model model)
    {
        Say.Heading($"{model.Name}: {model.Declaration.Question}");
        PrintList("Lists", [.. DescribeLists(model)]);
        PrintList("Inputs", [.. model.Inputs.Select(Describe)]);
        PrintList("Outputs", [.. model.Outputs.Select(Describe)]);
        PrintList("Columns of `vaxplan periods`", [.. model.Periods?.Columns.Select(Describe) ?? []]);
        foreach (var table in model.Declaration.Tables)
        {
            PrintList($"Columns of `{table.Key}`", [.. table.Columns.Select(Describe)]);
        }
    }

    private static void PrintList(string heading, List<string> sentences)
    {
        if (sentences.Count > 0)
        {
            Say.Result(heading);
            Say.Sentences(sentences);
            Say.Result();
        }
    }

    private static IEnumerable<string> DescribeLists(Model model)
    {
        foreach (var group in model.Declaration.Groups)
        {
            yield return $"{group.Key}: {group.Meaning}. Required: {group.Fewest} to {group.Most}, each a mapping of "
                + $"{MessageText.List([InputGroup.NameKey, .. model.KeysOf(group)])}. Each number is an input. "
                + $"What follows is for {MessageText.Count(group.ExampleNames.Count, group.MemberTitle)}.";
        }

        foreach (var series in model.Declaration.Series)
        {
            yield return $"{series.Key}: {series.Each.Meaning}. Required: a list of {series.Fewest} to {series.Most}, "
                + $"or {{file, column}}, with `date` for a log. Each must be {series.Each.Allowed}.";
        }

        foreach (var table in model.Declaration.Tables)
        {
            var need = table.Required ? "Required" : "Optional";
            yield return $"{table.Key}: {table.Meaning}. {need}: a table or a file.";
        }
    }

    private static void Print(DryRun run)
    {
        var scenarios = MessageText.Count(run.Scenarios, "scenario");
        var seconds = ValueFormat.Number(Math.Max(LeastEstimate, run.EstimatedSeconds), 1);
        var megabytes = ValueFormat.Number(Math.Max(LeastEstimate, run.EstimatedBytes / 1e6), 2);
        var stored = run.Keep == "rows" ? $"and {megabytes} MB if stored" : "and only its findings are stored";
        Say.Paragraph($"{Say.Title(run.Name)}: a valid {run.Model} study of {scenarios}.");
        foreach (var file in run.Read.GroupBy(read => read.File))
        {
            Say.Result($"Read from the file of {file.Key}:");
            Say.Sentences([.. file.Select(read => read.Input == read.File ? read.Text : $"{read.Input}, {read.Text}")]);
        }

        PrintList("Surveys:", run.Surveys);
        Say.Paragraph($"Columns: {string.Join(", ", run.Columns)}");
        Say.Paragraph($"Roughly {seconds} s on one core, {stored}.");
        if (run.Advice is not null)
        {
            Say.Paragraph(run.Advice);
        }
    }

    private static string Describe(Input input)
    {
        var ifLeftOut = input switch
        {
            { Default: { } value } => $"Default {input.Show(value)}.",
            { Required: true } => "Required.",
            _ => "Optional.",
        };
        return $"{input.Name}{Unit(input.Unit.Name)}: {input.Meaning}. Must be {input.Allowed}. {ifLeftOut}";
    }

    private static string Describe(Output output)
    {
        var needs = output.Needs is "" ? "" : $" Needs {output.Needs}.";
        var onRequest = output.OnRequest ? " Only when named under outputs." : "";
        return $"{output.Name}{Unit(output.Unit.Name)}: {output.Meaning}.{needs}{onRequest}";
    }

    private static string Unit(string unit) => unit is "" ? "" : $" ({unit})";

    private static ModelDeclaration Find(string name)
    {
        if (ModelCatalogue.Find(MessageText.Name(name)) is { } found)
        {
            return found;
        }

        var suggestion = MessageText.Suggest(name, ModelCatalogue.All.Select(model => model.Name));
        throw new InputException("model", $"is {MessageText.Quote(name)}, which is not a model. {suggestion}");
    }
}
