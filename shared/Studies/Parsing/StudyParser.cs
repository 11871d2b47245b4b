using System.Numerics;
using VaxPlan.Models;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

internal static class StudyParser
{
    private static readonly string[] Keys = ["model", "inputs", "name", "cases", "sampling", "outputs"];

    /// <exception cref="InputException">With every mistake that was found.</exception>
    public static Study Parse(
        StudyDocument document,
        Limits limits,
        ITableFiles? files = null,
        IReadOnlyList<string>? pinnedOutputs = null
    )
    {
        var check = new Checker(limits, files);
        check.Notes.AddRange(document.Notes);
        var sections = check.Mapping(document.Root, "", Keys);
        Node Section(string key) => sections.GetValueOrDefault(key).Value;

        if (Checker.ReadText(Section("name"), out var name) is { } complaint)
        {
            check.Fail("name", Section("name").Line, complaint);
        }

        var plan = SamplingParser.Parse(Section("sampling"), check);
        var model = ReadModel(Section("model"), check) ?? throw check.Failure();
        var inputs = new InputsSection(Section("inputs"), model, check);
        var cases = new TableSection("cases", Section("cases"), model, check);
        InputCombinations.Check(model, inputs, cases, sections.GetValueOrDefault("inputs").Line, check);
        cases.NoteGaps(inputs.Constants);

        bool IsGiven(Input input) =>
            cases.Unreadable || inputs.Mentioned.ContainsKey(input) || cases.Table.ValuesOf(input) is not null;
        var outputs = ReadOutputs(Section("outputs"), model, IsGiven, check);

        var sample = inputs.Uncertain.Count > 0 ? new Sample(plan, inputs.Uncertain) : null;
        check.Notes.AddRange(
            sample?.Plan.Notes
                ?? (Section("sampling").IsEmpty ? [] : ["No input has a distribution, so sampling is not used."])
        );
        var scenarios = inputs.Axes.Aggregate(cases.Table.Count * (BigInteger)(sample?.Runs ?? 1), (product, axis) =>
            product * axis.Count
        );
        if (scenarios > limits.Scenarios.Value)
        {
            check.Fail(
                "inputs",
                sections.GetValueOrDefault("inputs").Line,
                $"make {scenarios:N0} scenarios, more than {limits.Scenarios}. Use fewer values or samples, or give the inputs distributions instead of ranges."
            );
        }

        return check.ErrorCount > 0
            ? throw check.Failure()
            : new()
            {
                Name = name ?? $"{model.Name} study",
                Model = model,
                Constants = inputs.Constants,
                Cases = cases.Table,
                Axes = inputs.Axes,
                Sample = sample,
                Outputs = pinnedOutputs?.Select(pinned => model.Outputs.First(output => output.Name == pinned)).ToList()
                    ?? outputs,
                NamesItsOutputs = !Section("outputs").IsNull,
                Notes = check.Notes,
            };
    }

    private static Model? ReadModel(Node node, Checker check)
    {
        var names = ModelCatalogue.All.Select(model => model.Name).ToList();
        if (node.IsEmpty)
        {
            check.Fail(
                "model",
                node.Line,
                $"is missing. Add {Wording.List(names.Select(name => $"`model: {name}`"), "or")}; `vaxplan new {names[0]}` writes a whole study."
            );
            return null;
        }

        return check.Word(node, "model", names) is { } index ? ModelCatalogue.All[index] : null;
    }

    private static List<Output> ReadOutputs(Node node, Model model, Func<Input, bool> isGiven, Checker check)
    {
        if (node.IsNull)
        {
            return [.. model.Outputs.Where(output => !output.OnRequest && output.AppliesTo(isGiven))];
        }

        List<Output> outputs = [];
        if (node.Items is [])
        {
            check.Fail(
                "outputs",
                node.Line,
                "is an empty list. Name at least one output, or remove the key to get all that apply."
            );
        }

        foreach (var (index, item) in (node.Items ?? [node]).Index())
        {
            if (
                check.Word(item, $"outputs[{index}]", [.. model.Outputs.Select(output => output.Name)]) is not { } found
            )
            {
                continue;
            }

            var output = model.Outputs[found];
            if (outputs.Contains(output) || !output.AppliesTo(isGiven))
            {
                check.Fail(
                    $"outputs[{index}]",
                    item.Line,
                    outputs.Contains(output)
                        ? $"names {output.Name} a second time. Remove one."
                        : $"is {output.Name}, which needs {output.Needs}. Add that to the inputs, or remove the output."
                );
            }

            outputs.Add(output);
        }

        return outputs;
    }
}
