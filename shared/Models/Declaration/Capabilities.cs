using VaxPlan.Models.Calculators;

namespace VaxPlan.Models.Declaration;

/// <summary>What a model's calculator shows for one scenario.</summary>
/// <exception cref="ImpossibleScenarioException">The inputs are impossible together.</exception>
internal delegate CalculatorAnswer Calculator(WhatIf scenario);

/// <summary>One scenario, period by period.</summary>
/// <param name="Columns">Declared in a list of their own.</param>
/// <param name="RowsOf">A row for each period. It throws <see cref="ImpossibleScenarioException"/>.</param>
/// <param name="Show">Those rows for people, in tables narrow enough for a page. Each begins with the period.</param>
internal sealed record PeriodTable(
    IReadOnlyList<Output> Columns,
    Func<WhatIf, IReadOnlyList<double[]>> RowsOf,
    Func<IReadOnlyList<double[]>, IEnumerable<AnswerTable>> Show
);

/// <summary>For a model in which an option can score well by making people wait.</summary>
internal interface IDelays
{
    /// <summary>How it does so where another does not, as clauses such as "opens tier 2 later".</summary>
    /// <param name="option">Its value of each input.</param>
    /// <param name="other">The same of the other.</param>
    /// <param name="counted">The outputs that they are judged by.</param>
    IEnumerable<string> Between(Func<Input, double> option, Func<Input, double> other, IReadOnlyList<Output> counted);

    /// <summary>
    /// Where the score does count the wait: why the option may lead all the same, to follow its name. Null if it has
    /// nothing to explain.
    /// </summary>
    string? Despite(Func<Input, double> option, Func<Input, double> other, IReadOnlyList<Output> counted);
}

/// <summary>What a model asks of its inputs together, beyond each one's own range.</summary>
internal interface IInputChecks
{
    /// <summary>Inputs that exclude or need each other in every scenario.</summary>
    IEnumerable<InputMistake> FindMistakes(IGivenInputs given);

    /// <summary>Sentences on inputs that a study gives, and that none of the options it chose would read.</summary>
    /// <param name="isTyped">Whether it gives an input itself, and not by default.</param>
    IEnumerable<string> FindIgnored(IGivenInputs given, Func<Input, bool> isTyped) => [];

    /// <summary>What is wrong with one case's rows of the model's tables.</summary>
    /// <param name="label">The case's.</param>
    /// <param name="isTyped">Whether the study gives that case an input itself, and not by default.</param>
    IEnumerable<RowMistake> FindRowMistakes(string? label, Func<Input, bool> isTyped) => [];
}

/// <summary>For a model whose tables can take the place of an input, as dated lots do of the stock in hand.</summary>
internal interface ITableInputs
{
    /// <summary>Whether they do so for the case with this label.</summary>
    bool Give(Input input, string? label);
}

/// <param name="Input">The one to change.</param>
/// <param name="Message">Follows its name, and gives the cure.</param>
internal sealed record InputMistake(Input Input, string Message);

/// <param name="Table">Where it is.</param>
/// <param name="Row">Counted from 0.</param>
/// <param name="Column">The cell to change.</param>
/// <param name="Message">Follows the cell's name, and gives the cure.</param>
internal sealed record RowMistake(InputTable Table, int Row, Input Column, string Message)
{
    /// <summary>Whether the study runs all the same.</summary>
    public bool IsWarning { get; init; }
}
