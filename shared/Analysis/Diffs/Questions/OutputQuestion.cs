using VaxPlan.Analysis.Decisions;

namespace VaxPlan.Analysis.Diffs.Questions;

/// <summary>For studies that choose nothing: their chief outputs, as means over any draws.</summary>
internal sealed class OutputQuestion(List<string> outputs) : Question
{
    private const int MostOutputs = 4;

    public override string Noun => "result";

    /// <summary>Null if they have no number in common.</summary>
    public static OutputQuestion? Shared(Study old, Study @new)
    {
        var chief = @new.Model.Headlines.Where(@new.Wants).ToList();
        var wanted = @new.NamesItsOutputs || chief.Count == 0 ? chief.Union(@new.Outputs) : chief;
        var names = wanted.Where(output => output.IsNumeric && Find(old, output.Name) is not null);
        return names.Any() ? new([.. names.Select(output => output.Name).Take(MostOutputs)]) : null;
    }

    public override Decision? DecisionFor(Study study) =>
        Find(study, outputs[0]) is null
            ? null
            : new MeanOutputs(study, [.. outputs.Select(name => Find(study, name)).OfType<Output>()]);

    public override IEnumerable<Reading> Read(Study study, object report) => (List<Reading>)report;

    private static Output? Find(Study study, string name) =>
        study.Model.Outputs.FirstOrDefault(output => output.Name == name && output.AppliesTo(study.Has));
}
