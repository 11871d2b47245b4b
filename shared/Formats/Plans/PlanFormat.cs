using VaxPlan.Formats.Export;

namespace VaxPlan.Formats.Plans;

/// <summary>A way to write a <see cref="Handover"/>.</summary>
/// <param name="Name">Also its files' extension.</param>
internal sealed record PlanFormat(string Name, string MediaType, Func<Handover, Task<byte[]>> WriteAsync)
{
    public static PlanFormat Json { get; } = Like(ExportFormat.Json, plan => Task.FromResult(plan.Flat().ToJson()));

    public static PlanFormat Memo { get; } =
        new("html", "text/html; charset=utf-8", plan =>
            Task.FromResult(Encoding.UTF8.GetBytes(MemoDocument.Write(plan)))
        );

    /// <summary>Those of the table.</summary>
    public static IReadOnlyList<PlanFormat> All { get; } =
    [
        Like(ExportFormat.Csv, plan => Task.FromResult(plan.Flat().ToCsv())),
        Json,
        Like(ExportFormat.Xlsx, PlanWorkbook.WriteAsync),
    ];

    public static PlanFormat Find(string name, string field) =>
        All.FirstOrDefault(format => format.Name == MessageText.Name(name))
        ?? throw new InputException(
            field,
            $"asks for {MessageText.Quote(name)}, which is not a format of a plan. Use csv, json or xlsx."
        );

    private static PlanFormat Like(ExportFormat ofRows, Func<Handover, Task<byte[]>> write) =>
        new(ofRows.Name, ofRows.MediaType, write);
}
