using VaxPlan.Models;
using VaxPlan.Models.Declaration;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Local;

/// <summary>The commands that help to write a study.</summary>
internal static class AuthoringCommands
{
    private static readonly string ModelNames = Wording.List(ModelCatalogue.All.Select(model => model.Name), "or");

    public static Command Check()
    {
        var command = new Command("check", "Check a study and count its scenarios, without running it")
        {
            StudyFile,
            AsJson,
        };
        command.SetAction(parsed =>
        {
            var run = DryRun.Of(StudySource.Read(parsed.GetRequiredValue(StudyFile)).Parse());
            Say.Result(
                parsed.GetValue(AsJson)
                    ? Json.Write(run)
                    : $"""
                    {Wording.Printable(run.Name, 200)}: a valid {run.Model} study of {Wording.Count(
                        run.Scenarios,
                        "scenario"
                    )}.
                    Columns: {string.Join(", ", run.Columns)}
                    Roughly {Readable.Number(
                        Math.Max(0.1, run.EstimatedSeconds),
                        1
                    )} s on one core, and {Readable.Number(Math.Max(0.1, run.EstimatedBytes / 1e6), 2)} MB if stored.
                    """
            );
        });
        return command;
    }

    public static Command New()
    {
        var model = new Argument<string>("model") { Description = ModelNames };
        var command = new Command("new", "Print a commented study to start from: vaxplan new stockpile > study.yaml")
        {
            model,
        };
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
                Say.Result(Json.Write(Catalogue.Instance with { Models = [.. models.Select(Catalogue.View)] }));
                return;
            }

            foreach (var model in models)
            {
                Say.Result($"{model.Name}: {model.Question}\n\nInputs");
                Say.Sentences(
                    model.Inputs.Select(input =>
                        $"{input.Name}{Unit(input.Unit.Name)}: {input.Meaning}. Must be {input.Allowed}. {(input.Default is { } value ? $"Default {input.Show(value)}." : input.Required ? "Required." : "Optional.")}"
                    )
                );
                Say.Result("\nOutputs");
                Say.Sentences(
                    model.Outputs.Select(output =>
                        $"{output.Name}{Unit(output.Unit.Name)}: {output.Meaning}.{(output.Needs is "" ? "" : $" Needs {output.Needs}.")}{(output.OnRequest ? " Only when named under outputs." : "")}"
                    )
                );
                Say.Result();
            }
        });
        return command;
    }

    private static string Unit(string unit) => unit is "" ? "" : $" ({unit})";

    private static Model Find(string name) =>
        ModelCatalogue.Find(Wording.Name(name))
        ?? throw new InputException(
            "model",
            $"is {Wording.Quote(name)}, which is not a model. {Wording.Suggest(name, ModelCatalogue.All.Select(model => model.Name))}"
        );
}
