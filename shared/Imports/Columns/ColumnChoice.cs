using Quickenshtein;

namespace VaxPlan.Imports.Columns;

/// <summary>Decides which column gives which input: as <c>use</c> says, or by the headings' own names.</summary>
internal sealed class ColumnChoice(TableLayout layout, TableRequest request)
{
    // A wide table's other columns are all named, so that none goes unused unseen.
    private const int MostUnusedNamed = 20;

    // Two slips turn a name this short into another word, as they turn doses into notes or dates.
    private const int ShortName = 5;

    private string Wanted => request.HasLabels ? "an input" : MessageText.List(request.Names, "or");

    /// <exception cref="InputException">A heading is missing, repeated, or a near miss of an input's name.</exception>
    public List<UsedColumn> Choose(List<string> notes)
    {
        List<InputError> errors = [];
        var used = request.Use.Count > 0 ? AsListed(errors) : ByOwnNames(errors);
        if (errors.Count > 0)
        {
            throw new InputException(errors);
        }

        // Of a file from which one column was asked, the others are plainly not wanted.
        var unused = layout.Columns.Where(column => !used.Exists(use => use.Column == column)).ToList();
        if (unused.Count > 0 && !request.IsOneColumn)
        {
            var named = NotedPlaces.Of(unused.Select(column => column.Shown), MostUnusedNamed);
            var inputs = unused
                .Select(column => column.OwnName(request))
                .Except([
                    null,
                    .. used.Select(use => use.Name),
                    .. request.Distributions.Select(each => each.Input.Name),
                ]);
            var advice = inputs.FirstOrDefault() is { } input ? $" To use {input}, list it under `use`." : "";
            notes.Add($"In {request.Subject}, no input is taken from the {named.As("column")}.{advice}");
        }

        return used;
    }

    private static bool IsMisspelt(string heading, string name)
    {
        if (name.Length > ShortName)
        {
            return Levenshtein.GetDistance(heading, name) <= Math.Max(2, name.Length / 3);
        }

        var hasSameLetters = heading.Order().SequenceEqual(name.Order());
        return Levenshtein.GetDistance(heading, name) <= (hasSameLetters ? 2 : 1);
    }

    // As "Total doses" holds doses, and as "Demand" is most of high_demand.
    private static bool Overlaps(string heading, string name)
    {
        var words = string.Concat(heading.Select(letter => char.IsLetter(letter) ? letter : '_'));
        var isMostOfName = 2 * heading.Length >= name.Length && $"_{name}_".Contains($"_{heading}_");
        return isMostOfName || $"_{words}_".Contains($"_{name}_");
    }

    private List<UsedColumn> AsListed(List<InputError> errors)
    {
        List<UsedColumn> used = [];
        foreach (var use in request.Use)
        {
            if ((use.Heading is null ? layout.Obvious(use.Name) : layout.Find(use.Heading)) is { } column)
            {
                if (used.Exists(other => other.Gives == use.Input && other.Column == column))
                {
                    errors.AddRange(use.Heading!.Wrong("which is in the sum twice. Remove one.").Errors);
                }

                used.Add(new(column, use.Input, use.Times, use.Sign, isOfLog: request.Log is not null));
            }
            else if (use.MayBeAbsent)
            {
                continue;
            }
            else if (use.Heading is { } heading)
            {
                var nearest = Nearest(heading.Text) is { } near ? $"Did you mean {near.Shown}? " : "";
                var listed = errors.Count == 0 ? layout.HeadingsNear(heading.Text) : "";
                errors.AddRange(heading.Wrong($"which is no column of the file. {nearest}{listed}".TrimEnd()).Errors);
            }
            else
            {
                errors.Add(new(request.Field, $"needs `column`. {layout.ListedHeadings}", request.Line));
            }
        }

        var label = layout.Columns.Find(column => column.OwnName(request) == TableRequest.Label);
        if (label is not null && !request.IsOneColumn && used.TrueForAll(use => use.Input is not null))
        {
            used.Add(new(label, null));
        }

        return used;
    }

    private Column? Nearest(string heading)
    {
        var key = Headings.Key(heading);
        bool Holds(Column column) => key is not "" && Headings.Key(column.Heading).Contains(key);
        return layout.Columns.Find(column => IsMisspelt(key, Headings.Key(column.Heading)))
            ?? layout.Columns.Find(Holds);
    }

    private List<UsedColumn> ByOwnNames(List<InputError> errors)
    {
        List<UsedColumn> used = [];
        List<Column> others = [];
        foreach (var column in layout.Columns)
        {
            var name = column.OwnName(request);
            if (name is null)
            {
                others.Add(column);
            }
            else if (used.Exists(use => use.Name == name))
            {
                errors.Add(new(FieldOf(column), $"is a second column for {name}. Delete one, or choose with `use`."));
            }
            else
            {
                used.Add(new(column, request.Inputs.FirstOrDefault(input => input.Name == name)));
            }
        }

        var misses = others.Select(column => (Column: column, Meant: NearMiss(column, used)));
        foreach (var (column, meant) in misses.Where(miss => miss.Meant is not null).DistinctBy(miss => miss.Meant))
        {
            var listed = errors.Count == 0 ? $" {layout.ListedHeadings}" : "";
            var cure = CureOfNearMiss(column, meant!);
            errors.Add(new(FieldOf(column), $"is {column.Shown}, which matches no input. {cure}{listed}"));
        }

        if (errors.Count == 0 && used.Count == 0)
        {
            var example = request.Inputs.FirstOrDefault(input => input.Required && input.IsNumeric)
                ?? request.Inputs[0];
            var use = request.Written($"use: {{{request.Names.First()}: HEADING, {example.Name}: HEADING}}");
            var message = $"has no column named after {Wanted}. Say which gives which, as in {use}.";
            errors.Add(new(request.Field, $"{message} {layout.ListedHeadings}"));
        }

        return used;
    }

    // A heading that only resembles a name may hold something else, as weeks do beside days.
    private string CureOfNearMiss(Column column, string name)
    {
        var use = request.Written($"use: {{{name}: {TableRequest.Scalar(column.Heading)}, …}}");
        if (MessageText.Misspelt(column.Heading, [name]) is not null)
        {
            return $"Did you mean {name}? Rename the column, or list the columns to take, as in {use}.";
        }

        var meaning = request.Inputs.FirstOrDefault(input => input.Name == name)?.Title ?? "a row's name";
        return $"It resembles {name} ({meaning}) but may mean something else. List the columns to take, and this one "
            + $"only if it holds the same thing in the same unit, as in {use}.";
    }

    private string? NearMiss(Column column, List<UsedColumn> used)
    {
        var heading = MessageText.Name(column.Heading);
        var misspelt = request.Names.Where(name => IsMisspelt(heading, name));
        var unclaimed = request.Names.Except(used.Select(use => use.Name));
        return misspelt.MinBy(name => Levenshtein.GetDistance(heading, name))
            ?? unclaimed.Where(name => Overlaps(heading, name)).MaxBy(name => name.Length);
    }

    private string FieldOf(Column column) => $"{request.Field} cell {column.Letter}{layout.HeadingRow}";
}
