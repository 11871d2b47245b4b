using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Ledgers;

/// <summary>
/// Finds the tier or region that each name in a log stands for. Capitals, accents and spacing make no difference, and
/// any other mismatch is a mistake, so that no group is dropped or counted twice.
/// </summary>
internal sealed class NameMatcher(Checker check)
{
    // Two files may name all their thousands of regions in different ways.
    private const int MostReported = 5;

    private const int ShortestCode = 3;

    private readonly List<string> respelt = [];

    /// <summary>From each name as it is typed to the one that the study uses.</summary>
    public Dictionary<string, string> Spellings { get; } = [];

    /// <summary>Takes names that are alike for one, which is spelt as the first in order.</summary>
    public void Merge(IEnumerable<NameAt> names)
    {
        foreach (var alike in names.Select(name => name.Typed).Distinct().GroupBy(Headings.Key))
        {
            var chosen = alike.Min(StringComparer.Ordinal)!;
            alike.ToList().ForEach(typed => Take(typed, chosen));
        }
    }

    /// <param name="known">The names to choose from.</param>
    /// <param name="listedIn">The key that lists them, such as <c>tiers</c>.</param>
    public void Match(IEnumerable<NameAt> names, List<string> known, string listedIn)
    {
        var exact = known.ToLookup(name => name);
        var alike = known.ToLookup(Headings.Key);
        List<NameAt> unknown = [];
        foreach (var name in names)
        {
            var meant = exact.Contains(name.Typed) ? exact[name.Typed] : alike[Headings.Key(name.Typed)];
            if (meant.Count() > 1)
            {
                name.Fail($"which is the name of several {listedIn}. Give each of them a name of its own.");
            }
            else if (meant.Any())
            {
                Take(name.Typed, meant.First());
            }
            else
            {
                unknown.Add(name);
            }
        }

        foreach (var name in unknown.Take(MostReported))
        {
            var cure = SummaryNames.Of(name.Typed) is SummaryHint.Total or SummaryHint.MayBeTotal
                ? "It looks like a row of totals, which would count every dose twice. Remove its rows"
                : $"{Suggest(name.Typed, known)} Spell it as there, add it to the {listedIn}, or remove its rows";
            name.Fail($"which is not among the {listedIn}. {cure}; in a file, `where` leaves them out.");
        }
    }

    /// <summary>Where only the logs name the regions, each is checked against the other.</summary>
    /// <param name="gaveAny">Whether a name, as it is typed, has any doses in <c>given</c>.</param>
    public void CrossCheck(List<NameAt> received, List<NameAt> given, Predicate<string> gaveAny)
    {
        List<NameAt> Only(List<NameAt> names, List<NameAt> others) =>
            [.. names.ExceptBy(others.Select(name => Spellings[name.Typed]), name => Spellings[name.Typed])];
        var (unsupplied, idle) = (Only(given, received), Only(received, given));
        var supplied = received.ConvertAll(name => name.Typed);
        List<string> Likely(NameAt name) =>
            IsSlip(name, supplied) ? supplied
            : idle.Count > 0 ? idle.ConvertAll(each => each.Typed)
            : gaveAny(name.Typed) ? supplied.FindAll(other => DifferInOneLetter(name.Typed, other))
            : [];
        var suspects = unsupplied.Take(MostReported).Where(name => Likely(name).Count > 0).ToList();
        foreach (var name in suspects)
        {
            var likely = Likely(name);
            name.Fail(
                $"which gave doses but has no row in `received`. {Suggest(name.Typed, likely)} Spell it alike in both "
                    + "logs. If it is a region of its own, list them all under `regions`."
            );
        }

        var active = given.ConvertAll(name => name.Typed);
        foreach (var name in idle.Take(suspects.Count == 0 ? MostReported : 0).Where(name => IsSlip(name, active)))
        {
            name.Fail(
                $"which has no row in `given`. {Suggest(name.Typed, active)} Spell it alike in both logs. If it is a "
                    + "region of its own, list them all under `regions`."
            );
        }
    }

    public void WriteNote()
    {
        if (respelt.Count > 0)
        {
            check.Notes.Add(
                "Names that differ only in capitals, accents or spacing are taken as one: "
                    + $"{ValueFormat.FewOf(respelt)}."
            );
        }
    }

    private static bool IsSlip(NameAt name, List<string> known) => MessageText.Misspelt(name.Typed, known) is not null;

    // Codes such as LON and LOM are too short to pass for misspellings. R01 and R02 are two regions.
    private static bool DifferInOneLetter(string one, string other) =>
        one.Length == other.Length
        && one.Length >= ShortestCode
        && one.Zip(other).Where(pair => pair.First != pair.Second).ToList() is [var only]
        && char.IsLetter(only.First);

    private static string Suggest(string typed, List<string> known) =>
        MessageText.Suggest(typed, known.Select(name => MessageText.Printable(name)));

    private void Take(string typed, string meant)
    {
        if (Spellings.TryAdd(typed, meant) && typed != meant)
        {
            respelt.Add($"{MessageText.Quote(typed)} as {MessageText.Quote(meant)}");
        }
    }
}
