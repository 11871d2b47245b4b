namespace VaxPlan.Models.Declaration;

/// <summary>What a number measures, and all that follows from that for reading and showing it.</summary>
internal sealed class Unit(string name)
{
    // The models reach probabilities and doses by subtraction, so their error has an absolute part as well as a
    // relative one. These floors are inside the accuracy that docs/models.md promises for each.
    private const double ProportionFloor = 1e-11;
    private const double DosesFloor = 1e-7;

    /// <summary>For words, truth values and exponents.</summary>
    public static Unit None { get; } = new("");

    public static Unit Doses { get; } =
        new("doses")
        {
            IsCount = true,
            FollowsNumbers = true,
            Singular = "dose",
            Floor = DosesFloor,
        };

    public static Unit People { get; } =
        new("people")
        {
            IsCount = true,
            FollowsNumbers = true,
            Singular = "person",
        };

    public static Unit PeopleADay { get; } =
        new("people a day")
        {
            IsCount = true,
            FollowsNumbers = true,
            Singular = "person a day",
        };

    public static Unit Days { get; } = new("days") { FollowsNumbers = true, Singular = "day" };

    public static Unit PerYear { get; } = new("a year") { FollowsNumbers = true };

    public static Unit Money { get; } = new("money") { IsMoney = true };

    public static Unit Share { get; } =
        new("share")
        {
            IsProportion = true,
            IsShownAsPercent = true,
            Floor = ProportionFloor,
        };

    public static Unit Probability { get; } =
        new("probability")
        {
            IsProportion = true,
            IsShownAsPercent = true,
            Floor = ProportionFloor,
        };

    public static Unit Ratio { get; } = new("ratio") { IsProportion = true };

    /// <summary>A share of what was planned or expected, which may pass 100%, as an uptake does in a surge.</summary>
    public static Unit OpenShare { get; } = new("ratio") { IsProportion = true, IsShownAsPercent = true };

    /// <summary>The released <c>unit</c> of the catalogue's JSON. It is for showing, never for deciding.</summary>
    public string Name { get; } = name;

    /// <summary>Whether a value may be typed as a percentage.</summary>
    public bool IsProportion { get; init; }

    /// <summary>Whether people read it best as a percentage. A ratio may be typed as one, but reads as 1.1.</summary>
    public bool IsShownAsPercent { get; init; }

    /// <summary>Whether it counts doses or people, and so often runs to thousands.</summary>
    public bool IsCount { get; init; }

    /// <summary>Whether it goes by the name of the study's currency.</summary>
    public bool IsMoney { get; init; }

    /// <summary>Whether a value may be typed with a word for its size, as in 3.1 M.</summary>
    public bool TakesMillions => IsCount || IsMoney;

    /// <summary>Whether a sentence names it after a number: "120 days", but not "0.7 share".</summary>
    public bool FollowsNumbers { get; init; }

    /// <summary>Its name after the number 1, if that differs.</summary>
    public string? Singular { get; init; }

    /// <summary>Differences smaller than this come from the arithmetic and not from the inputs.</summary>
    public double Floor { get; init; }

    /// <summary>The text after a number in a sentence, with its leading space, or nothing.</summary>
    public string Suffix => FollowsNumbers ? $" {Name}" : "";

    /// <summary>A number in words with the unit after it, if a sentence names it: "1 day", "120 days".</summary>
    public string After(string number) =>
        number is "1" or "under 1" or "<1" && Singular is not null ? $"{number} {Singular}" : number + Suffix;

    public override string ToString() => Name;
}
