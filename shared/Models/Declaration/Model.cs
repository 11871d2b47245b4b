using VaxPlan.Models.Calculators;
using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Declaration;

/// <summary>All that the rest of the product knows about a model.</summary>
internal abstract class Model
{
    /// <summary>As in files, JSON, SQL and the name of its queue.</summary>
    public abstract string Name { get; }

    /// <summary>For people, inside a sentence: "a {Title} study", "the {Title} calculator".</summary>
    public abstract string Title { get; }

    /// <summary>The title as a heading or a link.</summary>
    public string Heading => Titles.Heading(Title);

    public abstract string Question { get; }

    public abstract IReadOnlyList<Input> Inputs { get; }

    public abstract IReadOnlyList<Output> Outputs { get; }

    /// <summary>How forms group the inputs. Each is in one topic, unless it belongs to a member of the group.</summary>
    public virtual IReadOnlyList<InputTopic> Topics =>
        [new("Inputs", Main: [.. Inputs.Where(input => Group?.Locate(input) is null)], More: [])];

    /// <summary>What a reader of the results must know, a sentence or two each.</summary>
    public abstract IReadOnlyList<string> Assumptions { get; }

    /// <summary>Outputs in the order that a planner cares about them.</summary>
    public abstract IReadOnlyList<Output> Headlines { get; }

    /// <summary>Picks one plan for many draws. Null if the model has no goal to plan for.</summary>
    public virtual Planner? Planner => null;

    /// <summary>Null if no study of this model leads with a comparison.</summary>
    public virtual LeadingComparison? Comparison => null;

    /// <summary>
    /// Inputs that repeat. A model with these or a <see cref="Series"/> is in the catalogue as a template, from which
    /// each study gets an instance of its own.
    /// </summary>
    public virtual InputGroup? Group => null;

    public virtual InputSeries? Series => null;

    /// <summary>The columns of <see cref="Periods"/>. None if the model has no periods.</summary>
    public virtual IReadOnlyList<Output> PeriodColumns => [];

    /// <summary>An instance with a member of <see cref="Group"/> for each name, and so with its own inputs.</summary>
    public virtual Model WithMembers(IReadOnlyList<string?> names) => throw new NotSupportedException();

    /// <summary>An instance with these legal values of <see cref="Series"/>, and the same inputs and outputs.</summary>
    public virtual Model WithSeries(IReadOnlyList<double> values, PeriodCalendar? calendar) =>
        throw new NotSupportedException();

    /// <summary>
    /// An instance with the same inputs and outputs, for a study in which these inputs are uncertain. Each has its
    /// value at a probability in (0, 1). A rule that acts inside a scenario may know that much, but never the draw.
    /// </summary>
    public virtual Model Believing(IReadOnlyDictionary<Input, Func<double, double>> quantiles) => this;

    /// <summary>One scenario, with a row for each period and a value for each of <see cref="PeriodColumns"/>.</summary>
    /// <exception cref="ImpossibleScenarioException">The inputs are impossible together.</exception>
    public virtual IReadOnlyList<double[]> Periods(WhatIf scenario) => throw new NotSupportedException();

    /// <summary>Finds inputs that are missing, or that exclude each other in every scenario.</summary>
    public IEnumerable<InputMistake> FindMistakes(IGivenInputs given) =>
        Inputs
            .Where(input => input.Required && !given.Has(input))
            .Select(input => new InputMistake(input, $"is missing. Give it a value, such as {input.Example}."))
            .Concat(FindMistakesOfCombination(given));

    /// <summary>
    /// How an option makes people wait where another does not, at no cost to its score. Each is a clause, such as
    /// "opens tier 2 later".
    /// </summary>
    /// <param name="option">Its value of each input.</param>
    /// <param name="other">The same of the other.</param>
    /// <param name="counted">The outputs that they are judged by.</param>
    public virtual IEnumerable<string> Delays(
        Func<Input, double> option,
        Func<Input, double> other,
        IReadOnlyList<Output> counted
    ) => [];

    /// <summary>A rough time for one scenario of a study on one core. It sizes the work and changes no row.</summary>
    public abstract double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf);

    /// <summary>Sentences on inputs that a study gives, and that none of the options it chose would read.</summary>
    /// <param name="given">The whole study.</param>
    /// <param name="isTyped">Whether it gives an input itself, and not by default.</param>
    public virtual IEnumerable<string> FindIgnored(IGivenInputs given, Func<Input, bool> isTyped) => [];

    /// <summary>An evaluator owns scratch memory, so each thread needs its own.</summary>
    public abstract IEvaluator CreateEvaluator();

    /// <summary>What its calculator shows for one scenario.</summary>
    /// <exception cref="ImpossibleScenarioException">The inputs are impossible together.</exception>
    public virtual CalculatorAnswer Answer(WhatIf scenario) => PlainAnswer.Of(this, scenario);

    /// <summary>
    /// Runs code that is slow to compile on a scenario that is quick to compute. The CLI calls it on a spare core while
    /// it reads a study, before it knows which model that needs.
    /// </summary>
    public virtual void WarmUp() { }

    protected abstract IEnumerable<InputMistake> FindMistakesOfCombination(IGivenInputs given);
}

internal sealed record InputMistake(Input Input, string Message);

internal interface IEvaluator
{
    /// <summary>Fills every row's wanted outputs and problem. A row's result depends on that row alone.</summary>
    void Evaluate(ModelBatch batch, CancellationToken cancellation);
}

/// <summary>An evaluator whose scenarios may be too long to time whole.</summary>
internal interface IPilot
{
    /// <summary>Does the start of a scenario, and says how many times longer all of it would take.</summary>
    /// <param name="valueOf">The scenario.</param>
    /// <param name="draws">How many scenarios share what is prepared for a grid point.</param>
    double Pilot(Func<Input, double> valueOf, long draws);
}

internal interface IGivenInputs
{
    bool Has(Input input);

    /// <summary>Whether some scenario gives a word-valued input this word, by default or otherwise.</summary>
    bool MayBe(Input input, int word);

    /// <summary>The value that an input has in every scenario, by default or otherwise, if that is known.</summary>
    double? OnlyValueOf(Input input) => null;
}

internal interface IStudyShape : IGivenInputs
{
    bool Wants(Output output);

    /// <summary>How many scenarios in a row leave this input and all before it unchanged.</summary>
    long RunLength(Input input);
}
