using VaxPlan.Analysis.Sensitivity;

namespace VaxPlan.Analysis.Findings;

/// <summary>The inputs' effects, the most important first.</summary>
internal sealed class Ranking(IEnumerable<InputEffect> effects, Vocabulary vocabulary)
{
    // Effects this close differ only by rounding.
    private const double Level = 1 - 1e-9;

    public List<InputEffect> All { get; } = [.. effects.OrderByDescending(effect => effect.Importance)];

    public InputEffect Top => All[0];

    public InputEffect? Second => All.ElementAtOrDefault(1);

    /// <summary>The leaders, if several are exactly level, as they are when each switches a risk from 0 to 1.</summary>
    public string? LevelLeaders
    {
        get
        {
            var leaders = TitlesOf(effect => effect.Importance >= Top.Importance * Level);
            return leaders.Count > 1 ? MessageText.List(leaders) : null;
        }
    }

    public string TitleOf(InputEffect effect) => vocabulary.Title(effect.Input);

    public List<string> TitlesOf(Func<InputEffect, bool> chosen) => [.. All.Where(chosen).Select(TitleOf)];
}
