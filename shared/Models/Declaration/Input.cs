namespace VaxPlan.Models.Declaration;

/// <summary>One input of a model. Validation, columns, the catalogue and the docs all read this.</summary>
internal sealed record Input(string Name, Unit Unit, string Meaning) : Quantity(Name, Unit, Meaning)
{
    public Interval Range { get; init; }

    public IReadOnlyList<Alias> Aliases { get; init; } = [];

    public double? Default { get; init; }

    public bool Required { get; init; }

    /// <summary>A plausible value, for starter files and for the cure in an error.</summary>
    public required string Example { get; init; }

    /// <summary>Whether a starter file gives this input or only mentions it.</summary>
    public bool InStarter { get; init; } = true;

    /// <summary>Whether it is right only on <see cref="Binding.AsOf"/>, as a counted stock is.</summary>
    public bool HoldsOneDay { get; init; }

    /// <inheritdoc cref="Unit.IsProportion"/>
    public bool IsProportion => Unit.IsProportion;

    /// <inheritdoc cref="Unit.IsCount"/>
    public bool IsCount => Unit.IsCount;

    /// <summary>The legal values, in words that follow "must be".</summary>
    public string Allowed =>
        Kind switch
        {
            ValueKind.Word => $"one of {string.Join(", ", Words)}",
            ValueKind.Text => "text",
            ValueKind.Date => "a date with its year first, such as 2021-01-04",
            ValueKind.Whole => $"a whole number, {Range}",
            _ when Aliases.Count > 0 => $"{Range}, or one of {string.Join(", ", Aliases.Select(alias => alias.Word))}",
            _ => Range.ToString(),
        };

    public bool Allows(double value) =>
        Kind switch
        {
            ValueKind.Word => double.IsInteger(value) && value >= 0 && value < Words.Count,
            ValueKind.Date => value >= 0 && PeriodCalendar.IsPlausible(DateOnly.FromDayNumber((int)value)),
            ValueKind.Whole => double.IsInteger(value) && Range.Contains(value),
            _ => Range.Contains(value),
        };

    /// <summary>A value from a typed call, or else the default. NaN if there is neither.</summary>
    /// <exception cref="ArgumentException">The value is illegal.</exception>
    public double Checked(double? value)
    {
        if (value is not { } given)
        {
            return Default ?? double.NaN;
        }

        if (Allows(given))
        {
            return given;
        }

        throw new ArgumentException($"{Name} is {given.ToString(CultureInfo.InvariantCulture)} but must be {Allowed}.");
    }

    /// <summary>A value as it would be typed in a study.</summary>
    public string Show(double value) =>
        Kind switch
        {
            ValueKind.Word => Words[(int)value],
            ValueKind.Date => PeriodCalendar.Show(DateOnly.FromDayNumber((int)value)),
            _ => value.ToString(CultureInfo.InvariantCulture),
        };
}
