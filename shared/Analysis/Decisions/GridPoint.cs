using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions;

/// <summary>An input that a list or a range varies, at one of its values.</summary>
internal readonly record struct Listed(Input Input, double Value);

/// <summary>One case with a value of each list and range.</summary>
internal sealed class GridPoint(Study study, int row, IReadOnlyList<Listed> listed)
{
    /// <summary>Its row of the cases.</summary>
    public int Case => row;

    public string? Label => study.Cases.Labels?[row];

    /// <summary>NaN for an input that is uncertain or not given.</summary>
    public double this[Input input]
    {
        get
        {
            foreach (var each in listed)
            {
                if (each.Input.Index == input.Index)
                {
                    return each.Value;
                }
            }

            return study.CaseValue(input, row);
        }
    }

    /// <summary>The point with the values that name a group, and otherwise those of a case.</summary>
    public static GridPoint Named(Study study, int row, Dictionary<string, object?> at)
    {
        double ValueOf(Input input) =>
            at[input.Name] switch
            {
                null => double.NaN,
                string word => input.Words.ToList().IndexOf(word),
                var number => Convert.ToDouble(number),
            };

        var named = study.Model.Inputs.Where(input => at.ContainsKey(input.Name));
        return new(study, row, [.. named.Select(input => new Listed(input, ValueOf(input)))]);
    }

    /// <summary>The same point with another value, which the study need not list.</summary>
    public GridPoint With(Input input, double value) => new(study, row, [new(input, value), .. listed]);

    /// <summary>Null if it is certain in this point's case.</summary>
    public UncertainInput? UncertaintyOf(Input input) => study.UncertaintyOf(input, row);

    /// <summary>Draws of its case's uncertain inputs, with every other input as it is at this point.</summary>
    public Draws Complete(Draws uncertain)
    {
        var certain = study.Model.Inputs.Where(input => UncertaintyOf(input) is null);
        return certain.Aggregate(uncertain.OfCase(Label), (draws, input) => draws.With(input, this[input]));
    }
}

/// <summary>Grid points that one decision covers, as a model sees them.</summary>
internal sealed class GivenAtPoints(Study study, IReadOnlyList<GridPoint> points) : IGivenInputs
{
    public bool Has(Input input) =>
        points[0].UncertaintyOf(input) is not null
        || !double.IsNaN(points[0][input])
        || study.Model.TablesGive(input, points[0].Label);

    public double? OnlyValueOf(Input input) =>
        points.All(point => point[input] == points[0][input]) ? points[0][input] : null;

    public bool MayBe(Input input, int word) =>
        points[0].UncertaintyOf(input)?.Choices?.Contains(word) ?? points.Any(point => point[input] == word);
}
