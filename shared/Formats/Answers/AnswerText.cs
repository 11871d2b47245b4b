using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Answers;

/// <summary>A study's answer for a terminal.</summary>
internal static class AnswerText
{
    /// <summary>The answer, and one line that says how to see more.</summary>
    public static List<IBlock> Brief(StudyAnswer answer)
    {
        var (study, _, overview, parts) = answer;
        HashSet<string> said = [];
        IEnumerable<IBlock> Lead(AnswerView view)
        {
            var heading = said.Count == 0 ? "What it leans on" : "What else it leans on";
            return view.LeansOn().Where(said.Add).ToList() is [_, ..] news
                ? [.. view.Brief(), new Subheading(heading), new Sentences(news)]
                : view.Brief();
        }

        List<IBlock> blocks = [.. parts.SelectMany(part => Of(part, Lead))];
        if (answer.HasDecision)
        {
            return [.. blocks, new Subheading("`--full` adds all the figures, and what drives them.")];
        }

        if (overview.Rows is { } rows && GridSection.Suits(study))
        {
            blocks.Add(new Sentences(Warnings.Among(overview.Summary.Findings)));
            blocks.AddRange(Titled(GridSection.Leading(GridSection.TablesOf(study, rows))));
        }
        else
        {
            blocks.AddRange(SummaryBlocks.Brief(study, overview.Summary));
            var drivers = SensitivityTable.IsAskedFor(study) ? Drivers(answer, onlyHeadline: true, mostPlaces: 1) : [];
            blocks.AddRange(drivers);
        }

        var more = new Subheading($"`--full` adds the other figures, and what drives `{study.Headline.Name}`.");
        return study.Scenarios == 1 ? [.. blocks, .. Rules(study)] : [.. blocks, .. Rules(study), more];
    }

    /// <param name="onlyHeadline">Whether to say what drives only the study's main output.</param>
    public static List<IBlock> Full(StudyAnswer answer, bool onlyHeadline)
    {
        var (study, _, overview, parts) = answer;
        List<IBlock> blocks = [.. parts.SelectMany(part => Of(part, view => InFull(study, view)))];
        if (answer.HasPlan && CommonSentences.NotOfThePlan(study).ToList() is [_, ..] cautions)
        {
            blocks.AddRange(new Subheading("The study's scenarios"), new Sentences(cautions));
        }

        if (overview.Rows is { } rows)
        {
            blocks.AddRange(Titled(GridSection.TablesOf(study, rows)));
            if (study.Scenarios == 1)
            {
                return [.. blocks, .. Rules(study)];
            }
        }

        blocks.AddRange(SummaryBlocks.Full(study, overview.Summary, besideRows: overview.Rows is not null));
        blocks.AddRange(Drivers(answer, onlyHeadline, mostPlaces: int.MaxValue));
        if (overview.Discovery is { } found)
        {
            blocks.Add(new Subheading($"Where `{found.Condition}`"));
            blocks.AddRange(found.Boxes.Count > 0 ? [Tables.Boxes("Other limits", found.TradeOff)] : []);
            blocks.Add(new Sentences(found.Findings));
        }

        return [.. WithHindsightExplainedOnce(blocks), .. Rules(study), Names(study)];
    }

    private static IEnumerable<IBlock> Of(AnswerPart part, Func<AnswerView, IEnumerable<IBlock>> show) =>
        part.View is { } view ? [new Subheading(part.Kind.Heading), .. show(view)] : [new Sentences([part.Refusal!])];

    private static IEnumerable<IBlock> InFull(Study study, AnswerView view)
    {
        IEnumerable<IBlock> At(Dictionary<string, object?> at, int place) =>
            [.. Subheading.For(study, at), .. view.At(place)];

        List<IBlock> blocks = [.. view.AllPlaces(int.MaxValue), .. view.Places.SelectMany(At)];
        return [.. blocks, new Subheading("Assumptions"), new Sentences(study.Model.Declaration.Assumptions)];
    }

    private static IEnumerable<IBlock> Titled(List<Table> tables) =>
        tables.SelectMany(table =>
            table.Across is null && table == tables[0] ? (IBlock[])[table] : [new Subheading(table.Title), table]
        );

    private static List<IBlock> Drivers(StudyAnswer answer, bool onlyHeadline, int mostPlaces)
    {
        var study = answer.Study;
        if (answer.Overview.Sensitivity is not { } report)
        {
            return [new Sentences([$"No sensitivity analysis. {answer.Overview.Refusal}"])];
        }

        List<IBlock> blocks = [];
        var results = report.Results.FindAll(result => !onlyHeadline || result.Output == study.Headline.Name);
        foreach (var result in results.Take(mostPlaces))
        {
            var place = result.At.Count > 0 ? $", for “{study.Vocabulary.Place(result.At)}”" : "";
            blocks.Add(new Subheading($"What drives {study.Vocabulary[result.Output].MeanTitle}{place}"));
            blocks.AddRange(result.Inputs.Count > 0 ? [SensitivityTable.Of(study, result)] : []);
            blocks.Add(new Sentences(result.Findings));
        }

        return [.. blocks, new Sentences([.. report.NotesOn(results)])];
    }

    // Each marked column and each sentence still says that it is with hindsight.
    private static IEnumerable<IBlock> WithHindsightExplainedOnce(List<IBlock> blocks)
    {
        HashSet<string> said = [];
        bool IsNew(string text) => !CommonSentences.ExplainsHindsight(text) || said.Add(text);
        return blocks.Select(block =>
            block switch
            {
                Sentences sentences => sentences with { Items = [.. sentences.Items.Where(IsNew)] },
                Table table => table with { Notes = [.. table.Notes.Where(IsNew)] },
                _ => block,
            }
        );
    }

    private static IEnumerable<IBlock> Rules(Study study) =>
        Glossary.Rules(study) is [_, ..] rules ? [new Subheading("In practice"), new Sentences(rules)] : [];

    // Columns are shown by their titles, but options and files take only their names.
    private static Table Names(Study study)
    {
        var shown = study.Columns.Select(column => column.Quantity).OfType<Quantity>();
        var rows = shown.Select(quantity => new object?[] { quantity.Heading, new Code(quantity.Name) });
        return new("Names", ["Shown as", "Typed as"], [.. rows]);
    }
}
