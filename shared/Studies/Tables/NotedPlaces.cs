namespace VaxPlan.Studies.Tables;

/// <summary>The cells, rows or columns that one note names: the first few, and a count of the rest.</summary>
internal sealed class NotedPlaces(int most = NotedPlaces.Usual)
{
    /// <summary>Enough to name every gap in a table of regions, and few enough for a note to be read.</summary>
    public const int Usual = 12;

    private readonly List<string> names = [];

    public int Count { get; private set; }

    public static NotedPlaces Of(IEnumerable<string> names, int most = Usual)
    {
        var mentions = new NotedPlaces(most);
        foreach (var name in names)
        {
            mentions.Add(name);
        }

        return mentions;
    }

    public void Add(string name)
    {
        Count++;
        if (names.Count < most)
        {
            names.Add(name);
        }
    }

    /// <summary>Such as "cell B2", or "cells B2 and B3".</summary>
    public string As(string noun) => Count == 1 ? $"{noun} {this}" : $"{noun}s {this}";

    public override string ToString() =>
        MessageText.List(Count > names.Count ? names.Append($"{Count - names.Count:N0} more") : names);
}
