using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Studies.Parsing;

/// <summary>Checks that correlations which are each legal can hold together.</summary>
internal static class CopulaCheck
{
    public static void Check(Copula copula, int line, Checker check)
    {
        if (!CorrelationMatrix.IsPossible(copula.Asked))
        {
            Refuse(copula, Culprits(copula), "contradict each other: no distribution has them all", line, check);
        }
        else if (!copula.Fits)
        {
            const string Why = "are too near the edge of what is possible for a Gaussian copula to have them all";
            Refuse(copula, [.. Enumerable.Range(0, copula.Inputs.Count)], Why, line, check);
        }
        else
        {
            NoteTies(copula, check);
        }
    }

    // Leaves out each input without which the rest still contradict each other.
    private static List<int> Culprits(Copula copula)
    {
        var culprits = Enumerable.Range(0, copula.Inputs.Count).ToList();
        foreach (var member in culprits.ToList())
        {
            var rest = culprits.FindAll(other => other != member);
            if (
                !CorrelationMatrix.IsPossible(
                    CorrelationMatrix.Build(rest.Count, (i, j) => copula.Asked[rest[i], rest[j]])
                )
            )
            {
                culprits = rest;
            }
        }

        return culprits;
    }

    private static void Refuse(Copula copula, List<int> members, string why, int line, Checker check)
    {
        var names = MessageText.List(members.Select(member => copula.Inputs[member].Input.Name));
        var cure = "Bring them closer to 0, or bring a joint sample as draws.";
        foreach (var (i, j) in Pairs(members).Where(pair => copula.Asked[pair.First, pair.Second] == 0).Take(1))
        {
            cure =
                $"A pair that is not listed has a correlation of 0, so give one for {Both(copula, i, j)}, "
                + "or bring the others closer to 0.";
        }

        check.Fail("correlations", line, $"among {names} {why}. {cure}");
    }

    private static void NoteTies(Copula copula, Checker check)
    {
        var weakened = Pairs([.. Enumerable.Range(0, copula.Inputs.Count)])
            .Where(pair => copula.IsOutOfReach(pair.First, pair.Second))
            .Select(pair =>
                $"{copula.Reachable[pair.First, pair.Second]:0.00} for {Both(copula, pair.First, pair.Second)}"
            )
            .ToList();
        if (weakened.Count > 0)
        {
            check.Notes.Add(
                $"Equal values limit the rank correlation to {MessageText.List(weakened)}, "
                    + "so they move together as closely as they can."
            );
        }
    }

    private static IEnumerable<(int First, int Second)> Pairs(List<int> members) =>
        members.SelectMany(first => members.Where(second => second > first).Select(second => (first, second)));

    private static string Both(Copula copula, int i, int j) =>
        $"{copula.Inputs[i].Input.Name} and {copula.Inputs[j].Input.Name}";
}
