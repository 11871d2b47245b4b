using SpreadCheetah;
using SpreadCheetah.Styling;
using VaxPlan.Formats.Export;

namespace VaxPlan.Formats.Plans;

/// <summary>The flat table under titles and in number formats, with what is behind it on further sheets.</summary>
internal static class PlanWorkbook
{
    // In letters.
    private const int NumberWidth = 16;
    private const int WidestText = 40;
    private const int ProseWidth = 80;

    // With more, rows of several lines would hide the table.
    private const int MostRowsWrapped = 3;

    // Below this, the decimals of a sum matter.
    private const double LargeSum = 1000;

    public static async Task<byte[]> WriteAsync(Handover handover)
    {
        var columns = ForPeople(handover.Flat());
        Sheet[] sheets =
        [
            SheetOf("Plan", columns),
            WorthFindingOut(handover),
            InputsSheet.Of(handover.Study),
            About(handover, columns),
        ];
        using var bytes = new MemoryStream();
        await using var book = await Spreadsheet.CreateNewAsync(bytes);
        foreach (var sheet in sheets)
        {
            await sheet.AddToAsync(book, CancellationToken.None);
        }

        await book.FinishAsync();
        return bytes.ToArray();
    }

    private static List<FlatColumn> ForPeople(FlatTable table) =>
        [
            .. table
                .Columns.Where(column => column.Title is not null && column.Values.Any(value => value is not null))
                .OrderBy(column => (!column.Leads, column.IsProse)),
        ];

    // The titles are in the first row, where pandas and R look for them.
    private static Sheet SheetOf(string name, List<FlatColumn> columns)
    {
        var count = columns[0].Values.Count;
        var formats = columns.ConvertAll(FormatOf);
        SheetCell Heading(FlatColumn column, string? format) =>
            SheetCell.Heading(column.Title!) with
            {
                Alignment = SideOf(format),
            };
        IEnumerable<SheetCell> Row(int row) =>
            columns.Zip(formats, (column, format) =>
                new SheetCell(ValuesOf(column)[row], format)
                {
                    Wraps = format is null && count <= MostRowsWrapped,
                    Alignment = SideOf(format),
                }
            );

        var rows = Enumerable.Range(0, count).Select(Row).Prepend(columns.Zip(formats, Heading));
        return new(name, columns.ConvertAll(WidthOf), rows) { IsFrozen = columns[0].Leads };
    }

    private static HorizontalAlignment SideOf(string? format) =>
        format is null ? HorizontalAlignment.Left : HorizontalAlignment.Right;

    private static IReadOnlyList<object?> ValuesOf(FlatColumn column) => column.InWords ?? column.Values;

    private static int WidthOf(FlatColumn column)
    {
        var longest = ValuesOf(column).Max(value => (value as string)?.Length ?? 0);
        return column.IsProse
            ? ProseWidth
            : Math.Clamp((int)(longest / Sheet.FilledShare) + 2, NumberWidth, WidestText);
    }

    /// <summary>Null for text.</summary>
    private static string? FormatOf(FlatColumn column)
    {
        var numbers = ValuesOf(column).Where(value => value is double or long or int).Select(Convert.ToDouble).ToList();
        if (numbers.Count == 0)
        {
            return column.Values.Any(value => value is DateOnly) ? Sheet.DateFormat : null;
        }

        var isLarge = numbers.Max(Math.Abs) >= LargeSum;
        return column.Unit switch
        {
            { IsShownAsPercent: true } => "0.00%",
            _ when isLarge || numbers.TrueForAll(double.IsInteger) => "#,##0",
            { IsMoney: true } => "#,##0.00",
            { IsCount: true } => "#,##0.0",
            _ => "#,##0.0##",
        };
    }

    private static Sheet WorthFindingOut(Handover handover)
    {
        const string Name = "Worth finding out";
        if (GainTable.Of(handover.Study.Vocabulary, handover.Content.Gains) is { } gains)
        {
            return SheetOf(Name, ForPeople(gains));
        }

        var why = handover.Study is { Sample: null, Model.Live: null }
            ? "No input is uncertain, so there is nothing to find out."
            : "What finding out would gain is not worked out for this answer.";
        return new(
            Name,
            [ProseWidth],
            [
                [SheetCell.Prose(why)],
            ]
        );
    }

    private static Sheet About(Handover handover, List<FlatColumn> columns)
    {
        var memo = handover.Content.Memo();
        return new AboutSheet(handover.Study, handover.Provenance)
            .With("Decision", [memo.Decision, .. memo.Remarks])
            .With("Warnings", handover.Warnings)
            .With("What it leans on", memo.LeansOn)
            .With("What the rows are", [handover.Content.WhatRowsAre])
            .With("Only rows where", handover.Where)
            .Finish(
                columns.Select(column => (column.Title!, $"{column.Meaning}. In CSV and SQL it is {column.Name}."))
            );
    }
}
