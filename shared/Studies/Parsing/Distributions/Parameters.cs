using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing.Distributions;

/// <summary>The keys of one distribution, checked to make exactly one of its family's forms.</summary>
internal sealed class Parameters(Family family, Node node, string field, Checker check)
{
    public Family Family => family;

    /// <summary>Names a key in a mistake, where that is not the field and then the key.</summary>
    public Func<string, string>? Locate { get; init; }

    public Dictionary<string, Entry> Given { get; private set; } = [];

    /// <summary>The form's keys, with percentiles in rising order, and then the optional ones that are given.</summary>
    public List<string> Keys { get; } = [];

    public bool ArePercentiles { get; private set; }

    public bool NameAFile { get; private set; }

    /// <summary>False after a mistake.</summary>
    public bool Read()
    {
        var before = check.ErrorCount;
        ReadKeys();
        if (check.ErrorCount > before)
        {
            return false;
        }

        var own = Given.Keys.Except(["distribution", .. family.Optional]).ToList();
        ArePercentiles = own.Exists(PercentileKey.Matches);
        NameAFile = family.Name == "observed" && Given.ContainsKey("file");
        if (ArePercentiles)
        {
            ReadPercentiles(own);
        }
        else if (NameAFile)
        {
            RefuseBeside(own.Except(ColumnFile.Keys), "file");
        }
        else
        {
            ReadForm(own);
        }

        Keys.AddRange(family.Optional.Where(Given.ContainsKey));
        return check.ErrorCount == before;
    }

    public string FieldOf(string key) => Locate?.Invoke(key) ?? (key is "" ? field : $"{field}.{key}");

    /// <summary>An empty key blames the distribution as a whole.</summary>
    public void Fail(string key, string message)
    {
        var line = Given.TryGetValue(key, out var entry) ? entry.Line : node.Line;
        check.Fail(FieldOf(key), line, message);
    }

    private void ReadKeys()
    {
        List<string> known = ["distribution", .. family.Keys()];
        if (family.Name == "observed")
        {
            known.AddRange(ColumnFile.Keys);
        }

        if (family.TakesPercentiles)
        {
            known.Add("median");
            known.AddRange(node.Entries!.Select(entry => MessageText.Name(entry.Key)).Where(PercentileKey.Matches));
        }

        // The checker has the right words for a misspelling, and for the digits after a comma in a number.
        bool IsForeign(Entry entry) =>
            !known.Contains(MessageText.Name(entry.Key))
            && MessageText.Misspelt(entry.Key, known) is null
            && !(entry.Key is [>= '0' and <= '9', ..] && entry.Value.IsEmpty);
        var foreign = node.Entries!.ToLookup(IsForeign);
        Given = check.Mapping(Node.Of([.. foreign[false]], node.Line), field, known);
        foreach (var entry in foreign[true])
        {
            var advice = PercentileKey.Matches(MessageText.Name(entry.Key))
                ? " Percentiles go with normal, lognormal, gamma or beta, or with `distribution: percentiles`."
                : "";
            var path = FieldOf(MessageText.Printable(entry.Key));
            check.Fail(path, entry.Line, $"is not a parameter of {family.Name}. {family.Needs()}{advice}");
        }
    }

    private void ReadForm(List<string> own)
    {
        var form = family.Forms.MaxBy(form => form.Count(own.Contains))!;
        Keys.AddRange(form);
        if (form.Any(own.Contains) && own.Except(form).Any())
        {
            RefuseBeside(own.Except(form), MessageText.List(form.Where(own.Contains)));
            return;
        }

        foreach (var missing in form.Except(own))
        {
            Fail(missing, $"is missing. {family.Needs()}");
        }
    }

    private void ReadPercentiles(List<string> own)
    {
        Keys.AddRange(own.Where(PercentileKey.Matches).OrderBy(PercentileKey.PercentOf));
        var before = check.ErrorCount;
        RefuseBeside(own.Except(Keys), MessageText.List(Keys));
        foreach (var key in Keys)
        {
            var first = Keys.Find(other => PercentileKey.PercentOf(other) == PercentileKey.PercentOf(key));
            if (PercentileKey.Mistake(key) is { } mistake)
            {
                Fail(key, mistake);
            }
            else if (first != key)
            {
                Fail(key, $"is the same percentile as {first}. Give another.");
            }
        }

        if (check.ErrorCount == before && MistakeOfPercentiles() is { } ofAll)
        {
            Fail(Keys[^1], ofAll);
        }
    }

    private string? MistakeOfPercentiles()
    {
        var percents = Keys.ConvertAll(PercentileKey.PercentOf);
        return percents switch
        {
            [_, .., < 1] => "counts in percent, so it is below the 1st percentile. For 0.05 and 0.95 write p5 and p95.",
            { Count: < 3 } when family.IsThroughPercentiles =>
                $"leaves only {MessageText.Count(Keys.Count, "percentile")}. Give three or more, such as p10, p50 and "
                    + "p90, or give two to normal, lognormal, gamma or beta.",
            [_] => "is the only percentile. Give a second one, as in p5 and p95.",
            { Count: > 2 } when !family.IsThroughPercentiles =>
                $"is one of {Keys.Count} percentiles, but two already fix a {family.Name} distribution. "
                    + "To pass through them all, write `distribution: percentiles`.",
            _ => null,
        };
    }

    private void RefuseBeside(IEnumerable<string> extra, string kept)
    {
        foreach (var key in extra)
        {
            Fail(key, $"cannot go with {kept}. {family.Needs()}");
        }
    }
}
