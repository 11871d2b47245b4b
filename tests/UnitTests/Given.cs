using System.Text;
using VaxPlan.Engine;
using VaxPlan.Formats.Export;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.UnitTests;

/// <summary>Studies from text, and their results.</summary>
internal static class Given
{
    public static Study Study(string text, byte[]? cases = null) => Study(Encoding.UTF8.GetBytes(text), cases);

    public static Study Study(byte[] text, byte[]? cases = null) =>
        cases is null ? StudyWithFiles(text) : StudyWithFiles(text, ("cases", cases));

    /// <summary>A study with text files, each under the key that uses it, such as draws or an input's name.</summary>
    public static Study StudyWithFiles(string text, params (string Key, string Text)[] files) =>
        StudyWithFiles(
            Encoding.UTF8.GetBytes(text),
            [.. files.Select(file => (file.Key, Encoding.UTF8.GetBytes(file.Text)))]
        );

    public static Study StudyWithFiles(byte[] text, params (string Key, byte[] Bytes)[] files) =>
        StudyParser.Parse(
            StudyDocument.Read(text, Limits.Default),
            Limits.Default,
            new TableFiles(files.ToDictionary(), Limits.Default)
        );

    public static Study Example(string name) => AmongExamples(Repository.Read($"examples/{name}.yaml"));

    /// <summary>A study whose files are in the folder of examples.</summary>
    public static Study AmongExamples(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var files = NamedFile
            .In(StudyDocument.Read(bytes, Limits.Default))
            .Select(file => (file.Key, File.ReadAllBytes(Repository.PathOf($"examples/{file.Name}"))));
        return StudyWithFiles(bytes, [.. files]);
    }

    /// <summary>A valid study with some inputs replaced or added, each as `name: value`.</summary>
    public static string Stockpile(params string[] lines) =>
        With(
            "stockpile",
            [
                "daily_people: 100",
                "coverage: 0.8",
                "ramp_days: 30",
                "outage_mean_days: 60",
                "outage_sd_days: 20",
                "stockpile: 6000",
            ],
            lines
        );

    public static string Allocation(params string[] lines) =>
        With(
            "allocation",
            ["doses: 100", "high_demand: 30", "low_demand: 70", "mechanism: partitioned", "reserve: 30"],
            lines
        );

    public static string Refusal(string text, byte[]? cases = null) =>
        Assert.Throws<InputException>(() => Study(text, cases)).Message;

    public static ResultBatch Rows(this Study study) =>
        new ScenarioEvaluator(study, (int)study.Scenarios).Evaluate(
            0,
            (int)study.Scenarios,
            study.Model.CreateEvaluator(),
            default
        );

    public static double[] Column(this Study study, string name) =>
        study.Rows().Numbers(ResultColumn.Find(study, name, "test"))[..(int)study.Scenarios];

    public static async Task<byte[]> ExportAsync(this Study study, string format, int threads = 1)
    {
        using var bytes = new MemoryStream();
        var writer = ExportFormat.Find(format, "test").Open(bytes, study.Columns, threads);
        await foreach (var batch in new ComputedResults(study, threads).ReadAsync(new(study.Columns, []), default))
        {
            await writer.WriteAsync(batch, default);
        }

        await writer.CompleteAsync(default);
        return bytes.ToArray();
    }

    private static string With(string model, string[] standard, string[] lines)
    {
        var inputs = lines.Concat(standard).DistinctBy(line => line.Split(':')[0]);
        return $"model: {model}\ninputs:\n{string.Concat(inputs.Select(line => $"  {line}\n"))}";
    }
}
