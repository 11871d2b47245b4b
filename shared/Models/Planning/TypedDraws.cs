namespace VaxPlan.Models.Planning;

/// <summary>Lets the typed library calls share the checks and the planners of studies.</summary>
internal sealed class TypedDraws : IGivenInputs
{
    /// <exception cref="ArgumentException">There is no draw, or an input is missing or illegal in one.</exception>
    public TypedDraws(Model model, IEnumerable<(Input Input, double? Value)[]> scenarios, string? label = null)
    {
        var rows = scenarios.ToList();
        if (rows.Count == 0)
        {
            throw new ArgumentException("There are no draws. Give at least one scenario.");
        }

        Draws = new(model, rows.Count) { Label = label };
        foreach (var (position, (input, _)) in rows[0].Index())
        {
            double[] values = [.. rows.Select(row => input.Checked(row[position].Value))];
            if (Array.TrueForAll(values, values[0].Equals))
            {
                Draws = Draws.With(input, values[0]);
            }
            else if (Array.Exists(values, double.IsNaN))
            {
                throw new ArgumentException($"{input.Name} is missing from some draws. Give it in all or in none.");
            }
            else
            {
                Draws = Draws.With(input, values);
            }
        }

        if (model.FindMistakes(this).FirstOrDefault() is { } mistake)
        {
            throw new ArgumentException($"{mistake.Input.Name} {mistake.Message}");
        }

        if (model.Planner!.GoalInputs.FirstOrDefault(Draws.Varies) is { } uncertain)
        {
            throw new ArgumentException($"{uncertain.Name} differs between the draws. Give it one value in all.");
        }
    }

    public Draws Draws { get; }

    public bool Has(Input input) => Draws.Has(input);

    public bool MayBe(Input input, int word) => Draws[input].Values?.Contains(word) ?? Draws[input].Constant == word;

    /// <exception cref="ArgumentException">Every draw is impossible.</exception>
    public static SiftedDraws WithSomePossible(SiftedDraws sifted) =>
        sifted.Possible.Count > 0
            ? sifted
            : throw new ArgumentException($"Every draw is impossible: {sifted.Problems.Keys.First()}.");
}
